package io.github.s2spring.functions;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationConvention;

/**
 * Names and tags the observation of each batch of an {@link ExternalFunction}. A bean of
 * this type replaces {@link DefaultExternalFunctionObservationConvention}.
 */
public interface ExternalFunctionObservationConvention
		extends ObservationConvention<ExternalFunctionObservationContext> {

	@Override
	default boolean supportsContext(Observation.Context context) {
		return context instanceof ExternalFunctionObservationContext;
	}

}
