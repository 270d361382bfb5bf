package io.github.s2spring.autoconfigure.fusion;

import java.sql.SQLException;
import java.util.Objects;
import java.util.function.Supplier;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.util.function.SingletonSupplier;

import io.github.s2spring.fusion.FusionCommand;
import io.github.s2spring.fusion.FusionInterceptor;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;

/**
 * Records each run of a command as a Micrometer observation.
 */
final class FusionObserver implements FusionInterceptor {

	private static final String SQL_STATE = "sqlstate";

	private final Supplier<ObservationRegistry> registry;

	FusionObserver(ObjectProvider<ObservationRegistry> registry) {
		// Asked for on first use: meter binders depend on the data source.
		this.registry = SingletonSupplier.of(() -> registry.getIfUnique(() -> ObservationRegistry.NOOP));
	}

	@Override
	public FusionSQLResult intercept(FusionCommand command, FusionParams params, Chain chain) throws SQLException {
		ObservationRegistry registry = this.registry.get();
		if (registry.isNoop()) {
			return chain.proceed();
		}
		Observation observation = Observation.createNotStarted("singlestore.fusion.command", registry)
			.contextualName(command.key())
			.lowCardinalityKeyValue("command", command.key())
			.lowCardinalityKeyValue(SQL_STATE, "HY000");
		return observation.<FusionSQLResult, SQLException>observeChecked(() -> {
			try {
				FusionSQLResult result = chain.proceed();
				observation.lowCardinalityKeyValue(SQL_STATE, "00000");
				return result;
			}
			catch (SQLException ex) {
				observation.lowCardinalityKeyValue(SQL_STATE, Objects.requireNonNullElse(ex.getSQLState(), "HY000"));
				throw ex;
			}
		});
	}

}
