package io.github.s2spring.management;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * The request for {@link Exports#start}. Each method changes this object and returns it,
 * so it is not thread-safe. Transforms are spelled as in Iceberg: {@code identity},
 * {@code month}, {@code bucket[16]}.
 */
public final class NewExport {

	private final JsonRequestBody body = new JsonRequestBody();

	private final List<Map<String, String>> partitions = new ArrayList<>();

	private final List<Map<String, String>> sortKeys = new ArrayList<>();

	private NewExport(String database, String table) {
		this.body.set("databaseName", database)
			.set("tableName", table)
			.set("catalogInfo", Map.of())
			.set("storageInfo", Map.of());
	}

	/**
	 * Start a request to export one table.
	 */
	public static NewExport of(String database, String table) {
		return new NewExport(database, table);
	}

	/**
	 * Set the catalog's settings and credentials. Their strings are masked in error
	 * messages.
	 */
	public NewExport catalog(Map<String, ?> catalog) {
		this.body.secret("catalogInfo", new LinkedHashMap<>(catalog));
		return this;
	}

	/**
	 * Set the storage's settings and credentials, including its {@code provider}. Their
	 * strings are masked in error messages.
	 */
	public NewExport storage(Map<String, ?> storage) {
		this.body.secret("storageInfo", new LinkedHashMap<>(storage));
		return this;
	}

	/**
	 * Add a partition field, after those already added.
	 */
	public NewExport partitionBy(String transform, String column) {
		this.partitions.add(Map.of("transform", transform, "name", column));
		return this;
	}

	/**
	 * Add a sort key, after those already added.
	 */
	public NewExport orderBy(String transform, String column, boolean descending, boolean nullsLast) {
		this.sortKeys.add(Map.of("transform", transform, "name", column, "direction",
				descending ? "descending" : "ascending", "null_order", nullsLast ? "nulls_last" : "nulls_first"));
		return this;
	}

	/**
	 * Set the Iceberg table's properties, or {@code null} for none.
	 */
	public NewExport properties(@Nullable Map<String, ?> properties) {
		this.body.set("properties", (properties != null) ? new LinkedHashMap<>(properties) : null);
		return this;
	}

	/**
	 * Keep exporting changes after the first export.
	 * @param refreshInterval the time between refreshes, rounded down to whole seconds,
	 * or {@code null} for the service's default
	 * @throws IllegalArgumentException if the interval is less than a second
	 */
	public NewExport incremental(@Nullable Duration refreshInterval) {
		Assert.isTrue(refreshInterval == null || refreshInterval.toSeconds() > 0,
				"The refresh interval must be at least one second");
		this.body.set("incremental", true)
			.set("refreshInterval", (refreshInterval != null) ? refreshInterval.toSeconds() : null);
		return this;
	}

	JsonRequestBody toBody() {
		return this.body.copy()
			.set("partitionSpec", this.partitions.isEmpty() ? null : Map.of("partitions", this.partitions))
			.set("sortOrderSpec", this.sortKeys.isEmpty() ? null : Map.of("keys", this.sortKeys));
	}

}
