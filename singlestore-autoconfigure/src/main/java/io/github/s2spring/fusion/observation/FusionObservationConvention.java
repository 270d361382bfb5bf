package io.github.s2spring.fusion.observation;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationConvention;

/**
 * Names and tags the observations of Fusion commands. Define one as a bean to replace
 * {@link DefaultFusionObservationConvention}, which is also the class to extend.
 */
public interface FusionObservationConvention extends ObservationConvention<FusionObservationContext> {

	@Override
	default boolean supportsContext(Observation.Context context) {
		return context instanceof FusionObservationContext;
	}

}
