package io.github.s2spring.functions;

import io.micrometer.common.KeyValues;

/**
 * Names the observation of a batch {@code singlestore.function}, and gives it the
 * low-cardinality tag {@code function} with the function's name in SQL. Extend this class
 * and declare it as a bean to change the name or add tags.
 */
public class DefaultExternalFunctionObservationConvention implements ExternalFunctionObservationConvention {

	@Override
	public String getName() {
		return "singlestore.function";
	}

	@Override
	public KeyValues getLowCardinalityKeyValues(ExternalFunctionObservationContext context) {
		return KeyValues.of("function", context.getFunctionName());
	}

}
