package io.github.s2spring.management;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * The use of one metric over time.
 */
public record BillingUsage(String metric, @Nullable String description, List<Item> usage) {

	public BillingUsage {
		usage = ApiJson.listOrEmpty(usage);
	}

	/**
	 * What one resource used in one period.
	 */
	public record Item(@Nullable Instant startTime, @Nullable Instant endTime, @Nullable String ownerId,
			@Nullable String resourceId, @Nullable String resourceName, @Nullable String resourceType,
			BigDecimal value) {
	}

}
