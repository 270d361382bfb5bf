package io.github.s2spring.test.internal.dialect;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNodes;
import io.github.s2spring.test.internal.value.PackedVectorType;

/**
 * The triggers that pack a table's vectors and fill its computed columns. The engine's
 * own generated columns cannot call stored functions or be part of a primary key.
 */
final class TableTriggers {

	private static final int UNKNOWN_FUNCTION = 1305;

	private static final List<String> EVENTS = List.of("INSERT", "UPDATE");

	private TableTriggers() {
	}

	static boolean areNeeded(TrackedTable table) {
		return !assignments(table).isEmpty();
	}

	/**
	 * Return the SQL that evaluates a computed column's expression for the new row.
	 */
	static TrackedColumn.Computation computation(TableDefinition definition, SqlNodes expression) {
		Set<String> inputs = new LinkedHashSet<>();
		expression.forEachLevel((nodes) -> IntStream.range(0, nodes.size())
			.filter((i) -> nodes.at(i).isName() && !nodes.at(i + 1).isGroup() && !nodes.is(i - 1, "::|::$|::%|:>|!:>"))
			.mapToObj((i) -> nodes.at(i).value().toLowerCase(Locale.ROOT))
			.filter((name) -> definition.table.column(name) != null)
			.forEach(inputs::add));
		ExpressionRules.rewrite(definition.statement, expression);
		String row = inputs.stream()
			.map((name) -> inRow(name) + " AS " + SqlLiterals.name(name))
			.collect(Collectors.joining(", "));
		return new TrackedColumn.Computation(
				"(SELECT " + expression.sql()
						+ (inputs.isEmpty() ? ""
								: " FROM (SELECT " + row + ") AS " + SqlLiterals.name(definition.name.object()))
						+ ")",
				inputs);
	}

	/**
	 * Plan the triggers of a new table, which is dropped again if they cannot be made.
	 */
	static void create(TableDefinition definition) {
		if (areNeeded(checked(definition.table))) {
			ClientSession session = definition.statement.session;
			definition.statement.plan.then(() -> {
				try {
					checkComputations(definition, definition.name);
					install(session, definition.name, definition.table);
				}
				catch (SqlError ex) {
					session.engine.run("DROP TABLE " + definition.name.sql());
					throw ex.explained();
				}
			});
		}
	}

	/**
	 * Plan the triggers of an altered table, and the filling of its new computed columns.
	 */
	static void update(TableDefinition definition, @Nullable TrackedTable before, QualifiedName name) {
		TrackedTable table = definition.table;
		if (assignments(table).equals((before != null) ? assignments(before) : "")) {
			return;
		}
		checked(table);
		ClientSession session = definition.statement.session;
		definition.statement.plan.then(() -> {
			try {
				checkComputations(definition, name);
				install(session, name, table);
				fill(session, name, table);
			}
			catch (SqlError ex) {
				dropNewColumns(session, name, table, before);
				throw ex.explained();
			}
		});
	}

	static void install(ClientSession session, QualifiedName name, TrackedTable table) {
		String assignments = assignments(table);
		for (String event : table.temporary ? List.<String>of() : EVENTS) {
			String trigger = new QualifiedName(name.database(), "memsql_" + table.id + "_" + event).sql();
			session.engine.run(
					assignments.isEmpty() ? "DROP TRIGGER IF EXISTS " + trigger : "CREATE OR REPLACE TRIGGER " + trigger
							+ " BEFORE " + event + " ON " + name.sql() + " FOR EACH ROW BEGIN " + assignments + "END");
		}
	}

	private static TrackedTable checked(TrackedTable table) {
		if (table.temporary && areNeeded(table)) {
			throw SqlError.unsupported("a VECTOR or computed column in a temporary table that is not GLOBAL");
		}
		return table;
	}

	/**
	 * A trigger's names are only looked up when it fires. One unknown function should not
	 * keep a whole schema from loading, so it fails the table's writes instead.
	 */
	private static void checkComputations(TableDefinition definition, QualifiedName name) {
		ClientSession session = definition.statement.session;
		for (SqlNodes expression : definition.computations()) {
			try {
				session.engine.run("SELECT " + expression.sql() + " FROM " + name.sql() + " LIMIT 0");
			}
			catch (SqlError ex) {
				if (ex.code() != UNKNOWN_FUNCTION) {
					throw ex;
				}
				session.cluster.warnOnce(name.database(), "computed " + name.object(), "Writes to table '"
						+ name.object() + "' will fail because of a computed column: " + ex.explained().getMessage());
			}
		}
	}

	/**
	 * Fire the trigger for every row. Setting a timestamp to itself keeps it as it is. A
	 * new vector that cannot be NULL starts as zeros, as other types do.
	 */
	private static void fill(ClientSession session, QualifiedName name, TrackedTable table) {
		if (!areNeeded(table)) {
			return;
		}
		StringJoiner assignments = new StringJoiner(", ");
		for (TrackedColumn column : table.columns) {
			String same = SqlLiterals.name(column.name());
			if (column.type() instanceof PackedVectorType vector) {
				assignments.add(same + " = IF(" + same + " = '', REPEAT(x'00', "
						+ vector.dimensions() * vector.element().size() + "), " + same + ")");
			}
			else if (column.isComputed() || column.stamped()) {
				assignments.add(same + " = " + same);
			}
		}
		session.engine.run("SET STATEMENT sql_safe_updates = 0 FOR UPDATE " + name.sql() + " SET " + assignments);
		session.engine.run("COMMIT");
	}

	private static void dropNewColumns(ClientSession session, QualifiedName name, TrackedTable table,
			@Nullable TrackedTable before) {
		if (before != null) {
			for (TrackedColumn column : table.columns) {
				if (column.isComputed() && before.column(column.name()) == null) {
					session.engine.run("ALTER TABLE " + name.sql() + " DROP COLUMN " + SqlLiterals.name(column.name()));
				}
			}
			install(session, name, before);
		}
	}

	/**
	 * Return the trigger's statements, in which a column comes after those that it reads.
	 */
	private static String assignments(TrackedTable table) {
		StringBuilder assignments = new StringBuilder();
		Set<String> done = new HashSet<>();
		table.columns.forEach((column) -> assign(table, column, done, assignments));
		return assignments.toString();
	}

	private static void assign(TrackedTable table, TrackedColumn column, Set<String> done, StringBuilder assignments) {
		TrackedColumn.Computation computation = column.computation();
		if (!done.add(column.name()) || (computation == null && !column.isVector())) {
			return;
		}
		for (String name : (computation != null) ? computation.inputs() : Set.<String>of()) {
			TrackedColumn input = table.column(name);
			if (input == null) {
				throw SqlError.invalid("Column '" + name + "' is needed by the computed column '" + column.name()
						+ "'. Drop that first");
			}
			if (name.equals(table.counter)) {
				throw SqlError.unsupported("a computed column that reads an AUTO_INCREMENT column");
			}
			assign(table, input, done, assignments);
		}
		String value = (computation != null) ? computation.sql() : inRow(column.name());
		assignments.append("SET " + inRow(column.name()) + " = "
				+ ((column.type() instanceof PackedVectorType vector) ? VectorRules.checked(value, vector) : value)
				+ "; ");
	}

	private static String inRow(String column) {
		return "NEW." + SqlLiterals.name(column);
	}

}
