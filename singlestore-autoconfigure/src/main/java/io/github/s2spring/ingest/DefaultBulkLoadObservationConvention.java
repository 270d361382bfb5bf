package io.github.s2spring.ingest;

import io.micrometer.common.KeyValues;
import io.micrometer.observation.Observation;

/**
 * Names the observation {@code singlestore.bulk.load}, and tags it with the {@code table}
 * and the {@code method}, which is {@code none} after a failure. Traces also get the
 * number of {@code rows}.
 */
public class DefaultBulkLoadObservationConvention implements BulkLoadObservationConvention {

	/**
	 * Create the convention. It has no state, and can be shared.
	 */
	public DefaultBulkLoadObservationConvention() {
	}

	// Repeated, because japicmp takes the inherited default for a missing method
	@Override
	public boolean supportsContext(Observation.Context context) {
		return BulkLoadObservationConvention.super.supportsContext(context);
	}

	@Override
	public String getName() {
		return "singlestore.bulk.load";
	}

	@Override
	public String getContextualName(BulkLoadObservationContext context) {
		return "load " + context.getTable();
	}

	@Override
	public KeyValues getLowCardinalityKeyValues(BulkLoadObservationContext context) {
		LoadResult result = context.getResult();
		return KeyValues.of("table", context.getTable(), "method", (result != null) ? result.method().name() : "none");
	}

	@Override
	public KeyValues getHighCardinalityKeyValues(BulkLoadObservationContext context) {
		LoadResult result = context.getResult();
		return (result != null) ? KeyValues.of("rows", Long.toString(result.rows())) : KeyValues.empty();
	}

}
