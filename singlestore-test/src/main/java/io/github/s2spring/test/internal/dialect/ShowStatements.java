package io.github.s2spring.test.internal.dialect;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * The {@code SHOW} statements that the engine lacks or answers differently, as queries.
 */
final class ShowStatements {

	private final ClientStatement statement;

	private final SqlNodes nodes;

	/** Where the {@code LIKE} or {@code WHERE} is, or else the size. */
	private final int filter;

	private ShowStatements(ClientStatement statement) {
		this.statement = statement;
		this.nodes = statement.nodes;
		this.filter = this.nodes.find(1, "LIKE|WHERE");
	}

	static void translate(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		if (!nodes.is(0, "SHOW")) {
			if (nodes.endOfName(1) == nodes.size()) {
				new ShowStatements(statement).columns(statement.name(1), false);
			}
			return;
		}
		int extended = nodes.find(1, "EXTENDED");
		if (!nodes.is(extended - 1, "FROM|IN|ON|TABLE|VIEW|WHERE")) {
			nodes.remove(extended, extended + 1);
		}
		if (nodes.is(1, "CLUSTER") && nodes.has("VARIABLES")) {
			nodes.remove(1, 2);
		}
		new ShowStatements(statement).translate();
	}

	private void translate() {
		int subject = this.nodes.skip(1, "FULL|GLOBAL|SESSION|LOCAL");
		switch (this.nodes.at(subject).key()) {
			case "VARIABLES" -> variables(this.nodes.is(1, "GLOBAL"));
			case "COLUMNS", "FIELDS" -> columns(tableAt(subject + 2), this.nodes.is(1, "FULL"));
			case "PARTITIONS" -> rows("Ordinal, Host, Port, Role, Locked", partitions());
			case "FUNCTIONS" -> routines("Functions", "FUNCTION", "IF(ROUTINE_COMMENT = '"
					+ RoutineStatements.TABLE_VALUED
					+ "', 'Table Valued Function', 'User Defined Function') AS `Function Type`, DEFINER AS Definer, "
					+ "'' AS `Data Format`, 'PSQL' AS `Runtime Type`, '' AS Link, '' AS Options", "<>");
			case "PROCEDURES" ->
				routines("Procedures", "PROCEDURE", "'Stored Procedure' AS `Routine Type`, DEFINER AS Definer", "<>");
			case "AGGREGATES" -> routines("Aggregates", "FUNCTION", "'PSQL' AS `Runtime Type`", "=");
			case "PIPELINES" ->
				recorded(this.statement.cluster.pipelines, "Pipelines_in_" + database() + ", State, Scheduled",
						(name, running) -> List.of(name, PipelineRules.state(running), "False"));
			case "LINKS" -> recorded(this.statement.cluster.links, "Link, Type, Description",
					(name, type) -> List.of(name, type, ""));
			case "PLANCACHE" ->
				rows("Database, QueryText, PlanId, Commits, Rollbacks, RowCount, ExecutionTime", List.of());
			case "DATABASE" -> databaseStatus();
			default -> {
			}
		}
	}

	private void variables(boolean global) {
		SqlNode pattern = this.nodes.at(this.filter + 1);
		List<List<String>> rows = new ArrayList<>();
		SystemVariables.all(this.statement.session, global).forEach((name, value) -> {
			if (!this.nodes.is(this.filter, "LIKE") || !pattern.isString() || isLike(name, pattern.value())) {
				rows.add(List.of(name, (value instanceof Boolean on) ? (on ? "ON" : "OFF") : value.toString()));
			}
		});
		if (!rows.isEmpty()) {
			show("Variable_name",
					SqlLiterals.rows("Variable_name, Value", rows)
							+ " UNION ALL SELECT LOWER(VARIABLE_NAME), VARIABLE_VALUE FROM information_schema."
							+ (global ? "GLOBAL" : "SESSION") + "_VARIABLES WHERE VARIABLE_NAME <> 'VERSION_COMMENT'",
					" ORDER BY 1");
		}
	}

	private void columns(QualifiedName name, boolean full) {
		TrackedTable table = this.statement.session.table(name);
		if (table == null || table.temporary || table.columns.stream().noneMatch(CatalogViews::differs)) {
			return;
		}
		show("Field", "SELECT COLUMN_NAME AS Field, COLUMN_TYPE AS Type, "
				+ (full ? "COLLATION_NAME AS Collation, " : "")
				+ "IS_NULLABLE AS `Null`, COLUMN_KEY AS `Key`, IF(COLUMN_DEFAULT LIKE '''%', "
				+ "REPLACE(MID(COLUMN_DEFAULT, 2, CHAR_LENGTH(COLUMN_DEFAULT) - 2), '''''', ''''), NULLIF(COLUMN_DEFAULT, 'NULL')) AS `Default`, EXTRA AS Extra"
				+ (full ? ", PRIVILEGES AS Privileges, COLUMN_COMMENT AS Comment" : "") + " FROM ("
				+ CatalogViews.columns(Map.of(name, table)) + ") AS c WHERE TABLE_SCHEMA = "
				+ SqlLiterals.string(name.database()) + " AND TABLE_NAME = " + SqlLiterals.string(name.object())
				+ " ORDER BY ORDINAL_POSITION LIMIT 4096", "");
	}

	private QualifiedName tableAt(int index) {
		QualifiedName name = this.statement.name(index);
		int in = this.nodes.endOfName(index);
		return this.nodes.is(in, "FROM|IN") ? new QualifiedName(this.nodes.at(in + 1).value(), name.object()) : name;
	}

	private static List<List<Object>> partitions() {
		return IntStream.range(0, ServerState.PARTITIONS)
			.mapToObj((i) -> List.<Object>of(i, "127.0.0.1", 3307, "Master", 0))
			.toList();
	}

	private void databaseStatus() {
		if (this.nodes.is(2, "STATUS")) {
			rows("Variable_name, Value", List.of(List.of("database", database())));
		}
	}

	private void routines(String heading, String type, String otherColumns, String aggregateTest) {
		String first = heading + "_in_" + database();
		show(first,
				"SELECT ROUTINE_NAME AS " + SqlLiterals.name(first) + ", " + otherColumns
						+ " FROM information_schema.ROUTINES WHERE ROUTINE_SCHEMA = " + SqlLiterals.string(database())
						+ " AND ROUTINE_TYPE = '" + type + "' AND ROUTINE_COMMENT " + aggregateTest + " '"
						+ RoutineStatements.AGGREGATE + "'",
				" ORDER BY 1");
	}

	private <T> void recorded(Map<QualifiedName, T> objects, String columns, BiFunction<String, T, List<String>> row) {
		Map<String, List<String>> rows = new TreeMap<>();
		objects.forEach((name, value) -> {
			if (name.database().equals(database())) {
				rows.put(name.object(), row.apply(name.object(), value));
			}
		});
		rows(columns, List.copyOf(rows.values()));
	}

	private void rows(String columns, List<? extends List<?>> rows) {
		show(columns.substring(0, columns.indexOf(", ")), SqlLiterals.rows(columns, rows), "");
	}

	private void show(String firstColumn, String query, String order) {
		String filter = this.nodes.sql(this.filter, this.nodes.size());
		this.nodes.replaceAll("SELECT * FROM (" + query + ") AS shown "
				+ (this.nodes.is(this.filter, "LIKE") ? "WHERE " + SqlLiterals.name(firstColumn) + " " : "") + filter
				+ order);
	}

	private String database() {
		int in = this.nodes.find(2, "FROM|IN|ON");
		return (in < this.filter) ? this.nodes.at(in + 1).value() : this.statement.session.database();
	}

	/**
	 * Return whether a name might match a {@code LIKE} pattern. A false match is
	 * harmless, as the engine applies the pattern again.
	 */
	private static boolean isLike(String name, String pattern) {
		return Stream.of(pattern.toLowerCase(Locale.ROOT).split("[%_\\\\]", -1)).allMatch(name::contains);
	}

}
