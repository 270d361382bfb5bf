package io.github.s2spring.fusion.observation;

import java.util.Objects;

import io.micrometer.common.KeyValues;
import io.micrometer.observation.Observation;

/**
 * Names the observation {@code singlestore.fusion.command}, and tags it with the
 * {@code command}'s key and its {@code sqlstate}.
 */
public class DefaultFusionObservationConvention implements FusionObservationConvention {

	/**
	 * Create the convention. It has no state, and can be shared.
	 */
	public DefaultFusionObservationConvention() {
	}

	// Repeated, because japicmp takes the inherited default for a missing method
	@Override
	public boolean supportsContext(Observation.Context context) {
		return FusionObservationConvention.super.supportsContext(context);
	}

	@Override
	public String getName() {
		return "singlestore.fusion.command";
	}

	@Override
	public String getContextualName(FusionObservationContext context) {
		return context.getCommand().key();
	}

	@Override
	public KeyValues getLowCardinalityKeyValues(FusionObservationContext context) {
		return KeyValues.of("command", context.getCommand().key(), "sqlstate",
				Objects.requireNonNullElse(context.getSqlState(), "HY000"));
	}

}
