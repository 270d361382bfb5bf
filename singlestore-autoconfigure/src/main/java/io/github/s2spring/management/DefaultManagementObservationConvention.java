package io.github.s2spring.management;

import java.util.OptionalInt;

import io.micrometer.common.KeyValues;
import io.micrometer.observation.Observation;

/**
 * Names observations {@code singlestore.management.requests}, and spans like {@code GET
 * /v2/clusters/{id}}. The low-cardinality tags are {@code method}, {@code uri} (the
 * template) and {@code status} ({@code NONE} without a reply).
 */
public class DefaultManagementObservationConvention implements ManagementObservationConvention {

	/**
	 * Create the convention, which has no state and can be shared.
	 */
	public DefaultManagementObservationConvention() {
	}

	// Repeated, because japicmp takes the inherited default for a missing method
	@Override
	public boolean supportsContext(Observation.Context context) {
		return ManagementObservationConvention.super.supportsContext(context);
	}

	@Override
	public String getName() {
		return "singlestore.management.requests";
	}

	@Override
	public String getContextualName(ManagementObservationContext context) {
		return context.getMethod() + " " + context.getUriTemplate();
	}

	@Override
	public KeyValues getLowCardinalityKeyValues(ManagementObservationContext context) {
		OptionalInt status = context.getStatus();
		return KeyValues.of("method", context.getMethod().name(), "uri", context.getUriTemplate(), "status",
				status.isPresent() ? String.valueOf(status.getAsInt()) : "NONE");
	}

}
