package io.github.s2spring.functions;

import io.micrometer.common.KeyValues;
import io.micrometer.observation.Observation;

/**
 * Names the observation of a batch {@code singlestore.function}, and gives it the
 * low-cardinality tag {@code function} with the function's name in SQL. Extend this class
 * and declare it as a bean to change the name or add tags.
 */
public class DefaultExternalFunctionObservationConvention implements ExternalFunctionObservationConvention {

	// Repeats the default method, which japicmp overlooks and reports as unimplemented
	@Override
	public boolean supportsContext(Observation.Context context) {
		return context instanceof ExternalFunctionObservationContext;
	}

	@Override
	public String getName() {
		return "singlestore.function";
	}

	@Override
	public KeyValues getLowCardinalityKeyValues(ExternalFunctionObservationContext context) {
		return KeyValues.of("function", context.getFunctionName());
	}

}
