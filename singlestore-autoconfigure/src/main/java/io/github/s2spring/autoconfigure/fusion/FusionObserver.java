package io.github.s2spring.autoconfigure.fusion;

import java.sql.SQLException;
import java.util.Optional;
import java.util.function.Supplier;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.util.function.SingletonSupplier;

import io.github.s2spring.fusion.FusionCommand;
import io.github.s2spring.fusion.FusionInterceptor;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.observation.DefaultFusionObservationConvention;
import io.github.s2spring.fusion.observation.FusionObservationContext;
import io.github.s2spring.fusion.observation.FusionObservationConvention;

/**
 * Records each run of a command as a Micrometer observation.
 */
final class FusionObserver implements FusionInterceptor {

	private static final FusionObservationConvention DEFAULT_CONVENTION = new DefaultFusionObservationConvention();

	private final Supplier<ObservationRegistry> registry;

	private final Supplier<Optional<FusionObservationConvention>> convention;

	FusionObserver(ObjectProvider<ObservationRegistry> registry,
			ObjectProvider<FusionObservationConvention> convention) {
		// Looked up at first use, because meter binders depend on the data source
		this.registry = SingletonSupplier.of(() -> registry.getIfUnique(() -> ObservationRegistry.NOOP));
		this.convention = SingletonSupplier.of(() -> Optional.ofNullable(convention.getIfAvailable()));
	}

	@Override
	public FusionSQLResult intercept(FusionCommand command, FusionParams params, Chain chain) throws SQLException {
		ObservationRegistry registry = this.registry.get();
		if (registry.isNoop()) {
			return chain.proceed();
		}
		FusionObservationContext context = new FusionObservationContext(command, params);
		Observation observation = Observation.createNotStarted(this.convention.get().orElse(null), DEFAULT_CONVENTION,
				() -> context, registry);
		return observation.<FusionSQLResult, SQLException>observeChecked(() -> {
			try {
				FusionSQLResult result = chain.proceed();
				context.setSqlState("00000");
				return result;
			}
			catch (SQLException ex) {
				context.setSqlState(ex.getSQLState());
				throw ex;
			}
		});
	}

}
