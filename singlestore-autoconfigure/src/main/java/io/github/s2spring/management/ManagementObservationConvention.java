package io.github.s2spring.management;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationConvention;

/**
 * Names and tags the observations of a {@link ManagementClient}. Declare one as a bean,
 * or pass it to {@link ManagementClient.Builder#observationConvention}. To change only a
 * part, extend {@link DefaultManagementObservationConvention}.
 */
public interface ManagementObservationConvention extends ObservationConvention<ManagementObservationContext> {

	@Override
	default boolean supportsContext(Observation.Context context) {
		return context instanceof ManagementObservationContext;
	}

}
