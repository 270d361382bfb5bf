package io.github.s2spring.fusion;

import java.sql.SQLException;

import io.github.s2spring.Internal;

/**
 * Surrounds each run of a handler. A statement that is fenced or does not parse never
 * gets this far.
 *
 * @hidden
 */
@Internal
public interface FusionInterceptor {

	FusionSQLResult intercept(FusionCommand command, FusionParams params, Chain chain) throws SQLException;

	/**
	 * The remaining interceptors and the handler. Its failures hold no secrets.
	 *
	 * @hidden
	 */
	@Internal
	interface Chain {

		FusionSQLResult proceed() throws SQLException;

	}

}
