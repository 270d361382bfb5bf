package io.github.s2spring.test.internal.dialect;

import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

import io.github.s2spring.test.internal.syntax.Node;
import io.github.s2spring.test.internal.syntax.Nodes;
import io.github.s2spring.test.internal.syntax.SqlText;
import io.github.s2spring.test.internal.value.ValueType;
import io.github.s2spring.test.internal.value.VectorType;

/**
 * Translates the statements that write rows.
 */
final class Writes {

	private static final String MODIFIERS = "LOW_PRIORITY|HIGH_PRIORITY|DELAYED|QUICK|IGNORE|INTO|FROM";

	private Writes() {
	}

	/**
	 * Without a list of columns, SingleStore expects no values for computed ones.
	 */
	static void insert(Statement statement) {
		Nodes nodes = statement.nodes;
		boolean load = nodes.is(0, "LOAD");
		if (load && nodes.range(0, nodes.find(0, "INTO")).has("S3|FS|GCS|AZURE|HDFS|KAFKA|LINK")) {
			throw SqlError.unsupported("LOAD DATA " + nodes.at(2).key());
		}
		if (load && nodes.has("FORMAT", "JSON|AVRO|PARQUET")) {
			throw SqlError.unsupported(
					"LOAD DATA ... FORMAT " + nodes.at(nodes.find(0, "FORMAT", "JSON|AVRO|PARQUET") + 1).key());
		}
		int nameAt = load ? nodes.find(0, "INTO", "TABLE") + 2 : afterModifiers(nodes);
		Table table = statement.session.table(statement.name(nameAt));
		int listAt = load ? endOfLoadOptions(nodes, nameAt) : nodes.endOfName(nameAt);
		translateAssignments(statement, nodes.find(0, "DUPLICATE", "KEY", "UPDATE") + 3);
		statement.rewriteExpressions();
		if (table != null && !load) {
			convertValues(statement, listAt, table);
		}
		if (table != null && table.columns.stream().anyMatch(Column::isComputed)) {
			listWritableColumns(nodes, listAt, table);
		}
	}

	static void change(Statement statement) {
		Nodes nodes = statement.nodes;
		Name name = statement.name(afterModifiers(nodes));
		Restrictions.change(statement, name);
		if (nodes.is(0, "UPDATE")) {
			int set = nodes.find(0, "SET");
			Table table = statement.session.table(name);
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
	static void with(Statement statement) {
		Nodes nodes = statement.nodes;
		int verb = nodes.find(1, "SELECT|UPDATE|DELETE");
		if (!nodes.is(verb, "UPDATE|DELETE")) {
			statement.rewriteExpressions();
			return;
		}
		Nodes clause = nodes.range(0, verb);
		Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
		clause.from(clause.skip(1, "RECURSIVE")).items().forEach((table) -> names.add(table.at(0).value()));
		Expressions.rewrite(statement, clause);
		nodes.remove(0, verb);
		distribute(clause.sql(), names, nodes);
		change(statement);
	}

	private static void translateAssignments(Statement statement, int from) {
		statement.nodes.editItems(from, (item) -> JsonRules.assignment(statement, item));
	}

	/**
	 * Convert the values for vector columns. The table's trigger packs text too, but it
	 * takes milliseconds for each vector and cannot convert from another element type.
	 */
	private static void convertValues(Statement statement, int listAt, Table table) {
		Nodes nodes = statement.nodes;
		boolean listed = nodes.at(listAt).isGroup() && !nodes.at(listAt).isSubquery();
		List<Column> targets = listed ? ScopeReader.names(nodes.at(listAt))
			.stream()
			.map((name) -> Column.of(name, table.typeOf(name)))
			.toList() : table.writableColumns();
		if (targets.stream().noneMatch((column) -> column.type() != null && column.type().isBinary())) {
			return;
		}
		int values = listed ? listAt + 1 : listAt;
		for (int row = values + 1; nodes.is(values, "VALUES|VALUE") && nodes.at(row).isGroup(); row += 2) {
			Iterator<Column> target = targets.iterator();
			if (nodes.at(row).content().items().size() == targets.size()) {
				nodes.at(row).content().editItems(0, (value) -> convertValue(statement, value, target.next()));
			}
		}
		List<Column> selected = statement.types.result();
		for (int i = 0; i < targets.size() && selected.size() == targets.size(); i++) {
			if (selected.get(i).type() instanceof VectorType from && targets.get(i).type() instanceof VectorType to
					&& from.element() != to.element()) {
				throw SqlError.unsupported("INSERT ... SELECT of a " + from.columnType() + " into a " + to.columnType()
						+ " without a cast");
			}
		}
	}

	private static void convertValue(Statement statement, Nodes value, Column target) {
		if (target.type() instanceof VectorType vector) {
			VectorCoercions.coerce(statement, value, 0, value.size(), vector);
		}
		else if (target.type() == ValueType.Simple.BSON && value.size() == 1 && value.at(0).isString()
				&& value.at(0).value().matches("(?s)\\s*(\\{.*}|\\[.*])\\s*")) {
			throw SqlError.unsupported("JSON text for a BSON column without :> BSON");
		}
	}

	private static void distribute(String with, Set<String> names, Nodes nodes) {
		for (int i = 0; i < nodes.size(); i++) {
			Node node = nodes.at(i);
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
				Clauses.replaceTable(nodes, i, i + 1, with + " SELECT * FROM " + node.sql());
			}
		}
	}

	private static int afterModifiers(Nodes nodes) {
		int index = 1;
		while (nodes.is(index, MODIFIERS)) {
			index++;
		}
		return index;
	}

	private static int endOfLoadOptions(Nodes nodes, int nameAt) {
		int set = nodes.find(nameAt, "SET");
		return Math.min(nodes.findGroup(nameAt), nodes.is(set - 1, "CHARACTER") ? nodes.find(set + 1, "SET") : set);
	}

	/**
	 * Check a list of columns or of assignments. The trigger would silently undo a write.
	 */
	private static void requireWritable(Nodes list, Table table) {
		for (Nodes item : list.items()) {
			Column column = table.column(item.at(item.find(0, "=") - 1).value());
			if (column != null && column.isComputed()) {
				throw SqlError.invalid("Column '" + column.name() + "' is computed and cannot be given a value");
			}
		}
	}

	private static void listWritableColumns(Nodes nodes, int listAt, Table table) {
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
						.map((column) -> SqlText.name(column.name()))
						.collect(Collectors.joining(", ", "(", ")")));
		}
	}

}
