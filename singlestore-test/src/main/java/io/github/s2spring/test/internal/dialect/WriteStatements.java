package io.github.s2spring.test.internal.dialect;

import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNodes;
import io.github.s2spring.test.internal.value.EmulatedType;
import io.github.s2spring.test.internal.value.PackedVectorType;

/**
 * Translates the statements that write rows.
 */
final class WriteStatements {

	private static final String MODIFIERS = "LOW_PRIORITY|HIGH_PRIORITY|DELAYED|QUICK|IGNORE|INTO|FROM";

	private WriteStatements() {
	}

	/**
	 * Without a list of columns, SingleStore expects no values for computed ones.
	 */
	static void insert(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		boolean load = nodes.is(0, "LOAD");
		if (load) {
			LoadDataRules.translateClauses(statement);
		}
		int nameAt = load ? nodes.find(0, "INTO", "TABLE") + 2 : afterModifiers(nodes);
		TrackedTable table = statement.session.table(statement.name(nameAt));
		int listAt = load ? endOfLoadOptions(nodes, nameAt) : nodes.endOfName(nameAt);
		translateAssignments(statement, nodes.find(0, "DUPLICATE", "KEY", "UPDATE") + 3);
		statement.rewriteExpressions();
		if (table != null && !load) {
			convertValues(statement, listAt, table);
		}
		if (table != null && table.columns.stream().anyMatch(TrackedColumn::isComputed)) {
			listWritableColumns(nodes, listAt, table);
		}
		if (load) {
			LoadDataRules.silenceNotes(statement);
		}
	}

	static void change(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		QualifiedName name = statement.name(afterModifiers(nodes));
		DialectRestrictions.change(statement, name);
		if (nodes.is(0, "UPDATE")) {
			int set = nodes.find(0, "SET");
			TrackedTable table = statement.session.table(name);
			if (table != null && !nodes.range(0, set).has("JOIN|,")) {
				requireWritable(nodes.range(set + 1, nodes.find(set, "WHERE|ORDER")), table);
			}
			translateAssignments(statement, set + 1);
		}
		statement.rewriteExpressions();
	}

	/**
	 * The engine takes {@code WITH} only before a query, so each subquery gets a copy.
	 */
	static void with(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		int verb = nodes.find(1, "SELECT|UPDATE|DELETE");
		if (!nodes.is(verb, "UPDATE|DELETE")) {
			statement.rewriteExpressions();
			return;
		}
		SqlNodes clause = nodes.range(0, verb);
		Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
		clause.from(clause.skip(1, "RECURSIVE")).items().forEach((table) -> names.add(table.at(0).value()));
		ExpressionRules.rewrite(statement, clause);
		nodes.remove(0, verb);
		distribute(clause.sql(), names, nodes);
		change(statement);
	}

	private static void translateAssignments(ClientStatement statement, int from) {
		statement.nodes.editItems(from, (item) -> JsonRules.assignment(statement, item));
	}

	/**
	 * Convert the values for vector columns. The table's trigger packs text too, but it
	 * takes milliseconds for each vector and cannot convert from another element type.
	 */
	private static void convertValues(ClientStatement statement, int listAt, TrackedTable table) {
		SqlNodes nodes = statement.nodes;
		boolean listed = nodes.at(listAt).isGroup() && !nodes.at(listAt).isSubquery();
		List<TrackedColumn> targets = listed ? QueryScopeReader.names(nodes.at(listAt))
			.stream()
			.map((name) -> TrackedColumn.of(name, table.typeOf(name)))
			.toList() : table.writableColumns();
		if (targets.stream().noneMatch((column) -> column.type() != null && column.type().isBinary())) {
			return;
		}
		int values = listed ? listAt + 1 : listAt;
		for (int row = values + 1; nodes.is(values, "VALUES|VALUE") && nodes.at(row).isGroup(); row += 2) {
			Iterator<TrackedColumn> target = targets.iterator();
			if (nodes.at(row).content().items().size() == targets.size()) {
				nodes.at(row).content().editItems(0, (value) -> convertValue(statement, value, target.next()));
			}
		}
		List<TrackedColumn> selected = statement.types.result();
		for (int i = 0; i < targets.size() && selected.size() == targets.size(); i++) {
			if (selected.get(i).type() instanceof PackedVectorType from
					&& targets.get(i).type() instanceof PackedVectorType to && from.element() != to.element()) {
				throw SqlError.unsupported("INSERT ... SELECT of a " + from.columnType() + " into a " + to.columnType()
						+ " without a cast");
			}
		}
	}

	private static void convertValue(ClientStatement statement, SqlNodes value, TrackedColumn target) {
		if (target.type() instanceof PackedVectorType vector) {
			VectorCoercions.coerce(statement, value, 0, value.size(), vector);
		}
		else if (target.type() == EmulatedType.Simple.BSON && value.size() == 1 && value.at(0).isString()
				&& value.at(0).value().matches("(?s)\\s*(\\{.*}|\\[.*])\\s*")) {
			throw SqlError.unsupported("JSON text for a BSON column without :> BSON");
		}
	}

	private static void distribute(String with, Set<String> names, SqlNodes nodes) {
		for (int i = 0; i < nodes.size(); i++) {
			SqlNode node = nodes.at(i);
			if (node.isSubquery()) {
				node.content().insert(0, with);
			}
			else if (node.isGroup()) {
				distribute(with, names, node.content());
			}
			else if (nodes.is(i - 1, "FROM|JOIN|USING|UPDATE|,") && !nodes.is(i + 1, ".|=")
					&& names.contains(node.value())) {
				if (nodes.is(0, "DELETE")) {
					throw SqlError.unsupported("a DELETE that joins a table of its WITH clause");
				}
				QueryClauses.replaceTable(nodes, i, i + 1, with + " SELECT * FROM " + node.sql());
			}
		}
	}

	private static int afterModifiers(SqlNodes nodes) {
		int index = 1;
		while (nodes.is(index, MODIFIERS)) {
			index++;
		}
		return index;
	}

	private static int endOfLoadOptions(SqlNodes nodes, int nameAt) {
		int set = nodes.find(nameAt, "SET");
		return Math.min(nodes.findGroup(nameAt), nodes.is(set - 1, "CHARACTER") ? nodes.find(set + 1, "SET") : set);
	}

	/**
	 * Check a list of columns or of assignments. The trigger would silently undo a write.
	 */
	private static void requireWritable(SqlNodes list, TrackedTable table) {
		for (SqlNodes item : list.items()) {
			TrackedColumn column = table.column(item.at(item.find(0, "=") - 1).value());
			if (column != null && column.isComputed()) {
				throw SqlError.invalid("Column '" + column.name() + "' is computed and cannot be given a value");
			}
		}
	}

	private static void listWritableColumns(SqlNodes nodes, int listAt, TrackedTable table) {
		if (nodes.at(listAt).isGroup() && !nodes.at(listAt).isSubquery()) {
			requireWritable(nodes.at(listAt).content(), table);
		}
		else if (!nodes.is(0, "LOAD") && nodes.is(listAt, "SET")) {
			requireWritable(nodes.from(listAt + 1), table);
		}
		else {
			nodes.insert(listAt,
					table.writableColumns()
						.stream()
						.map((column) -> SqlLiterals.name(column.name()))
						.collect(Collectors.joining(", ", "(", ")")));
		}
	}

}
