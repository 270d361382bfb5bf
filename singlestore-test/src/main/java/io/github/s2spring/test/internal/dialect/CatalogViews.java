package io.github.s2spring.test.internal.dialect;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * The views of {@code information_schema} that the engine lacks or fills differently. No
 * view can be added there, so a subquery takes the place of each name.
 */
final class CatalogViews {

	private static final String USER_DATABASES = " FROM information_schema.SCHEMATA WHERE SCHEMA_NAME NOT IN "
			+ "('information_schema', 'mysql', 'performance_schema', '" + StoredFunctions.DATABASE + "')";

	private static final String COLUMNS = "SELECT TABLE_CATALOG, TABLE_SCHEMA, TABLE_NAME, COLUMN_NAME, ORDINAL_POSITION, "
			+ "NULLIF(%s, 'computed') AS COLUMN_DEFAULT, IS_NULLABLE, %s AS DATA_TYPE, CHARACTER_MAXIMUM_LENGTH, CHARACTER_OCTET_LENGTH, "
			+ "NUMERIC_PRECISION, NUMERIC_SCALE, DATETIME_PRECISION, CHARACTER_SET_NAME, COLLATION_NAME, %s AS COLUMN_TYPE, "
			+ "COLUMN_KEY, %s AS EXTRA, PRIVILEGES, COLUMN_COMMENT, IS_GENERATED, GENERATION_EXPRESSION "
			+ "FROM information_schema.COLUMNS";

	private CatalogViews() {
	}

	static void replace(ClientStatement statement, SqlNodes nodes, int at) {
		QualifiedName name = statement.session.name(nodes, at).inLowerCase();
		if (!name.database().equals("information_schema")) {
			return;
		}
		int end = nodes.endOfName(at);
		boolean isTable = end == at + 3 || (end == at + 1 && !nodes.is(at - 1, ","));
		String query = isTable ? query(statement, name.object()) : null;
		if (query != null) {
			QueryClauses.replaceTable(nodes, at, end, query);
		}
	}

	/**
	 * Drop the database from {@code information_schema.view.column}, as the subquery that
	 * replaces the view is in no database.
	 */
	static void shortenColumn(ClientStatement statement, SqlNodes nodes, int at) {
		QualifiedName name = statement.session.name(nodes, at).inLowerCase();
		if (name.database().equals("information_schema") && query(statement, name.object()) != null) {
			nodes.remove(at, at + 2);
		}
	}

	/**
	 * Return whether the engine would describe a column wrongly.
	 */
	static boolean differs(TrackedColumn column) {
		return column.type() != null || column.isComputed();
	}

	static String columns(Map<QualifiedName, TrackedTable> tables) {
		Function<TrackedColumn, @Nullable String> computed = (column) -> column.isComputed() ? "computed" : null;
		return COLUMNS.formatted(corrected("COLUMN_DEFAULT", tables, computed),
				corrected("DATA_TYPE", tables, (column) -> (column.type() != null) ? column.type().dataType() : null),
				corrected("COLUMN_TYPE", tables,
						(column) -> (column.type() != null) ? column.type().columnType() : null),
				corrected("EXTRA", tables, computed));
	}

	private static @Nullable String query(ClientStatement statement, String view) {
		ServerState cluster = statement.cluster;
		return switch (view) {
			case "columns" -> columns(cluster.tables);
			case "tables" -> mentions(statement, "flags|storage_type") ? tables(cluster) : null;
			case "distributed_databases" -> "SELECT SCHEMA_NAME AS DATABASE_NAME, " + ServerState.PARTITIONS
					+ " AS NUM_PARTITIONS" + USER_DATABASES;
			case "distributed_databases_on_sites" -> "SELECT SCHEMA_NAME AS DATABASE_NAME" + USER_DATABASES;
			case "aggregate_functions" -> "SELECT ROUTINE_SCHEMA AS AGGREGATE_SCHEMA, ROUTINE_NAME AS AGGREGATE_NAME "
					+ "FROM information_schema.ROUTINES WHERE ROUTINE_COMMENT = '" + RoutineStatements.AGGREGATE + "'";
			case "user_variables" ->
				"SELECT CONCAT('@', VARIABLE_NAME) AS VARIABLE_NAME, VARIABLE_VALUE, VARIABLE_TYPE, "
						+ "CHARACTER_SET_NAME FROM information_schema.USER_VARIABLES WHERE LEFT(VARIABLE_NAME, 7) <> 'memsql_'";
			case "lmv_connection_attributes", "mv_connection_attributes" -> connectionAttributes(cluster);
			case "pipelines" -> "SELECT *, 0 AS SKIPPED_BATCH_PARTITIONS FROM ("
					+ recorded(cluster.pipelines, "DATABASE_NAME, PIPELINE_NAME, STATE", PipelineRules::state)
					+ ") AS recorded";
			case "pipelines_cursors" ->
				SqlLiterals.rows("DATABASE_NAME, PIPELINE_NAME, SOURCE_TYPE, SOURCE_PARTITION_ID, "
						+ "EARLIEST_OFFSET, LATEST_OFFSET, CURSOR_OFFSET, SUCCESSFUL_CURSOR_OFFSET", List.of());
			case "links" -> recorded(cluster.links, "DATABASE_NAME, LINK, TYPE", (type) -> type);
			case "pipelines_errors" ->
				SqlLiterals.rows("DATABASE_NAME, PIPELINE_NAME, ERROR_UNIX_TIMESTAMP, ERROR_TYPE, "
						+ "ERROR_CODE, ERROR_MESSAGE, ERROR_KIND, BATCH_ID", List.of());
			case "pipelines_files" -> SqlLiterals
				.rows("DATABASE_NAME, PIPELINE_NAME, SOURCE_TYPE, FILE_NAME, FILE_SIZE, FILE_STATE", List.of());
			default -> null;
		};
	}

	private static String corrected(String field, Map<QualifiedName, TrackedTable> tables,
			Function<TrackedColumn, @Nullable String> value) {
		StringBuilder cases = new StringBuilder();
		tables.forEach((name, table) -> table.columns.forEach((column) -> {
			String text = value.apply(column);
			if (text != null) {
				cases.append(" WHEN " + key(name.database(), name.object(), column.name()) + " THEN "
						+ SqlLiterals.string(text));
			}
		}));
		return cases.isEmpty() ? field
				: "CASE CONCAT_WS('.', TABLE_SCHEMA, TABLE_NAME, COLUMN_NAME)" + cases + " ELSE " + field + " END";
	}

	private static String tables(ServerState cluster) {
		StringJoiner rowstores = new StringJoiner(", ").add("''");
		cluster.tables.forEach((name, table) -> {
			if (table.rowstore) {
				rowstores.add(key(name.database(), name.object()));
			}
		});
		return "SELECT *, 0 AS FLAGS, IF(TABLE_TYPE LIKE '%VIEW', NULL, IF(CONCAT_WS('.', TABLE_SCHEMA, TABLE_NAME) IN ("
				+ rowstores + "), 'INMEMORY_ROWSTORE', 'COLUMNSTORE')) AS STORAGE_TYPE FROM information_schema.TABLES";
	}

	/**
	 * Return a dotted name as a hex literal. Another client may have written the name in
	 * a character set that this client does not use.
	 */
	private static String key(String... names) {
		return SqlLiterals.bytes(String.join(".", names).getBytes(StandardCharsets.ISO_8859_1));
	}

	private static String connectionAttributes(ServerState cluster) {
		List<List<Object>> rows = new ArrayList<>();
		cluster.sessions
			.forEach((id, session) -> session.attributes.forEach((name, value) -> rows.add(List.of(id, name, value))));
		return SqlLiterals.rows("CONNECTION_ID, ATTRIBUTE_NAME, ATTRIBUTE_VALUE", rows);
	}

	private static <T> String recorded(Map<QualifiedName, T> objects, String columns, Function<T, String> detail) {
		List<List<String>> rows = new ArrayList<>();
		objects.forEach((name, value) -> rows.add(List.of(name.database(), name.object(), detail.apply(value))));
		return SqlLiterals.rows(columns, rows);
	}

	private static boolean mentions(ClientStatement statement, String names) {
		List<SqlNode> nodes = new ArrayList<>();
		statement.nodes.forEachLevel((level) -> nodes.addAll(level.list()));
		return nodes.stream().anyMatch((node) -> node.isName() && node.value().toLowerCase(Locale.ROOT).matches(names));
	}

}
