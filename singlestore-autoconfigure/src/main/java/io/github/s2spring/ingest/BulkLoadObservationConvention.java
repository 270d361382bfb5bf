package io.github.s2spring.ingest;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationConvention;

/**
 * Names and tags the observations of loads. Define one as a bean to replace
 * {@link DefaultBulkLoadObservationConvention}, which is also the class to extend.
 */
public interface BulkLoadObservationConvention extends ObservationConvention<BulkLoadObservationContext> {

	@Override
	default boolean supportsContext(Observation.Context context) {
		return context instanceof BulkLoadObservationContext;
	}

}
