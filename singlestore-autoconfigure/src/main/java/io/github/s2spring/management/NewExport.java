package io.github.s2spring.management;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * Builds the request for an export. Transforms are spelled as in Iceberg:
 * {@code identity}, {@code month}, {@code bucket[16]}.
 */
public final class NewExport {

	private final JsonRequestBody members = new JsonRequestBody();

	private final List<Map<String, String>> partitions = new ArrayList<>();

	private final List<Map<String, String>> sortKeys = new ArrayList<>();

	private NewExport(String database, String table) {
		this.members.set("databaseName", database)
			.set("tableName", table)
			.set("catalogInfo", Map.of())
			.set("storageInfo", Map.of());
	}

	public static NewExport of(String database, String table) {
		return new NewExport(database, table);
	}

	/**
	 * Set the catalog's settings and credentials.
	 */
	public NewExport catalog(Map<String, ?> catalog) {
		this.members.secret("catalogInfo", new LinkedHashMap<>(catalog));
		return this;
	}

	/**
	 * Set the storage's settings and credentials, including its {@code provider}.
	 */
	public NewExport storage(Map<String, ?> storage) {
		this.members.secret("storageInfo", new LinkedHashMap<>(storage));
		return this;
	}

	/**
	 * Add a partition field.
	 */
	public NewExport partitionBy(String transform, String column) {
		this.partitions.add(Map.of("transform", transform, "name", column));
		return this;
	}

	/**
	 * Add a sort key.
	 */
	public NewExport orderBy(String transform, String column, boolean descending, boolean nullsLast) {
		this.sortKeys.add(Map.of("transform", transform, "name", column, "direction",
				descending ? "descending" : "ascending", "null_order", nullsLast ? "nulls_last" : "nulls_first"));
		return this;
	}

	/**
	 * Set the Iceberg table's properties.
	 */
	public NewExport properties(@Nullable Map<String, ?> properties) {
		this.members.set("properties", (properties != null) ? new LinkedHashMap<>(properties) : null);
		return this;
	}

	/**
	 * Keep exporting changes, at the given interval or else the service's own.
	 */
	public NewExport incremental(@Nullable Duration refreshInterval) {
		Assert.isTrue(refreshInterval == null || refreshInterval.toSeconds() > 0,
				"The refresh interval must be at least one second");
		this.members.set("incremental", true)
			.set("refreshInterval", (refreshInterval != null) ? refreshInterval.toSeconds() : null);
		return this;
	}

	JsonRequestBody members() {
		return this.members.copy()
			.set("partitionSpec", this.partitions.isEmpty() ? null : Map.of("partitions", this.partitions))
			.set("sortOrderSpec", this.sortKeys.isEmpty() ? null : Map.of("keys", this.sortKeys));
	}

}
