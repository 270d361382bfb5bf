package io.github.s2spring.management;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

import org.jspecify.annotations.Nullable;

/**
 * The organization's usage.
 */
public final class Billing {

	private final ApiContext api;

	Billing(ApiContext api) {
		this.api = api;
	}

	/**
	 * Read the usage between two times, which are rounded down to whole seconds.
	 * @param metric the one metric wanted, or {@code null} for all
	 * @param aggregation the period that each item of the result covers
	 */
	public List<BillingUsage> usage(Instant start, Instant end, @Nullable Metric metric, Aggregation aggregation) {
		return this.api.get(this.api.versioned("/billing/usage"))
			.query("startTime", start.truncatedTo(ChronoUnit.SECONDS))
			.query("endTime", end.truncatedTo(ChronoUnit.SECONDS))
			.query("metric", (metric != null) ? metric.spelling : null)
			.query("aggregateBy", aggregation.name().toLowerCase(Locale.ROOT))
			.list(BillingUsage.class, "billingUsage");
	}

	/**
	 * What is measured.
	 */
	public enum Metric {

		/** Compute credits. */
		COMPUTE_CREDIT("ComputeCredit"),

		/** Average bytes stored. */
		STORAGE_AVG_BYTE("StorageAvgByte");

		private final String spelling;

		Metric(String spelling) {
			this.spelling = spelling;
		}

	}

	/**
	 * The period that one item covers.
	 */
	public enum Aggregation {

		/** One item for each hour. */
		HOUR,

		/** One item for each day. */
		DAY,

		/** One item for each month. */
		MONTH

	}

}
