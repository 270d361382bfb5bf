package io.github.s2spring.commands.exports;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.commands.CommandInvocation;
import io.github.s2spring.commands.SharedClause;
import io.github.s2spring.management.NewExport;

/**
 * The clauses that say where an export goes and how it is laid out.
 */
final class ExportClauses {

	static final String[] SECRETS = { "catalog_config", "catalog_credentials", "link_config", "link_credentials" };

	static final SharedClause PLACES = new SharedClause("""
			catalog_config = CONFIG '<json>'
			catalog_credentials = CREDENTIALS '<json>'
			link_config = S3 CONFIG '<json>'
			link_credentials = CREDENTIALS '<json>'
			""",
			"""
					* `CATALOG`, `LINK`: the Iceberg catalog and the S3 storage. Each `<json>` is a JSON object in a string; bind credentials to `?`.
					""");

	static final SharedClause EXPORT = PLACES.and(new SharedClause("""
			from_table = FROM <table>
			catalog = CATALOG [ catalog_config ] [ catalog_credentials ]
			link = LINK [ link_config ] [ link_credentials ]
			partition_by = PARTITION BY transform,...
			sort_by = ORDER BY sort_key,...
			sort_key = transform
			    & [ direction ] [ nulls ]
			transform = {
			    & { VOID | IDENTITY | YEAR | MONTH | DAY | HOUR } ( <column> )
			    & | { BUCKET | TRUNCATE } ( <column> <comma> <integer> ) }
			direction = { ASC | ASCENDING | DESC | DESCENDING }
			nulls = { NULLS_FIRST | NULLS_LAST }
			properties = PROPERTIES '<json>'
			""",
			"""
					* `<table>`: the table, as `database.table`.
					* `PARTITION BY`, `ORDER BY`: Iceberg transforms of columns. Sorting is ascending and has nulls first unless it says otherwise.
					* `PROPERTIES`: the Iceberg table's properties.
					"""));

	static final SharedClause ID = new SharedClause("export_id = '<export-id>'\n", """
			* `<export-id>`: the `ExportID` that `START EXPORT` returned.
			""");

	private ExportClauses() {
	}

	static Map<String, @Nullable Object> catalog(CommandInvocation call) {
		Map<String, @Nullable Object> catalog = object(call, "catalog_config", "CATALOG CONFIG");
		catalog.putAll(object(call, "catalog_credentials", "CATALOG CREDENTIALS"));
		return catalog;
	}

	static Map<String, @Nullable Object> storage(CommandInvocation call) {
		Map<String, @Nullable Object> storage = object(call, "link_config", "LINK S3 CONFIG");
		storage.putAll(object(call, "link_credentials", "LINK CREDENTIALS"));
		storage.put("provider", "S3");
		return storage;
	}

	static NewExport export(CommandInvocation call) {
		List<String> table = call.params().list("from_table", String.class);
		Assert.isTrue(table.size() == 2, "An export needs the table's database. Write FROM database.table.");
		NewExport export = NewExport.of(table.get(0), table.get(1))
			.catalog(catalog(call))
			.storage(storage(call))
			.properties(call.has("properties") ? object(call, "properties", "PROPERTIES") : null);
		for (Map<?, ?> partition : call.params().list("partition_by", Map.class)) {
			Transform transform = Transform.in(partition);
			export.partitionBy(transform.function(), transform.column());
		}
		for (Map<?, ?> item : call.params().list("sort_by", Map.class)) {
			Map<?, ?> key = (Map<?, ?>) Objects.requireNonNull(item.get("sort_key"));
			Transform transform = Transform.in(key);
			export.orderBy(transform.function(), transform.column(), keyword(key.get("direction")).startsWith("desc"),
					keyword(key.get("nulls")).equals("nulls_last"));
		}
		return export;
	}

	private static Map<String, @Nullable Object> object(CommandInvocation call, String rule, String clause) {
		Map<String, @Nullable Object> members = new LinkedHashMap<>();
		if (call.has(rule)) {
			if (!(parse(call.string(rule)) instanceof Map<?, ?> json)) {
				throw new IllegalArgumentException(clause + " must be a JSON object, such as '{\"name\": \"value\"}'.");
			}
			json.forEach((name, value) -> members.put(name.toString(), value));
		}
		return members;
	}

	private static @Nullable Object parse(String json) {
		try {
			// Read as doubles, long decimals would reach the API with changed digits
			return JsonMapper.shared()
				.readerFor(Object.class)
				.with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
				.readValue(json);
		}
		catch (JacksonException ex) {
			// Jackson's message quotes the text, which may hold credentials
			return null;
		}
	}

	private static String keyword(@Nullable Object asTyped) {
		return Objects.toString(asTyped, "").toLowerCase(Locale.ROOT);
	}

	/**
	 * A column and its transform as Iceberg spells it, such as {@code bucket[16]}.
	 */
	private record Transform(String function, String column) {

		static Transform in(Map<?, ?> entries) {
			List<?> items = (List<?>) Objects.requireNonNull(entries.get("transform"));
			String function = keyword(items.get(0));
			String column = (items.get(1) instanceof List<?> parts)
					? StringUtils.collectionToDelimitedString(parts, ".") : items.get(1).toString();
			if (items.size() == 2) {
				return new Transform(function, column);
			}
			long size = (Long) items.get(2);
			Assert.isTrue(size > 0, () -> "The number in " + function + "(" + column + ") must be positive.");
			return new Transform(function + "[" + size + "]", column);
		}

	}

}
