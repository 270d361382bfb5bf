package io.github.s2spring.fusion;

import java.sql.Connection;
import java.sql.SQLException;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;

/**
 * The connection that a command came through.
 *
 * @hidden
 */
@Internal
public interface FusionCaller {

	Connection connection() throws SQLException;

	void connectTo(@Nullable String endpoint, @Nullable String database) throws SQLException;

	/**
	 * Cancels the SQL that the handler is running on the connection, if any. Called from
	 * another thread.
	 */
	void cancelHandlerSql();

}
