package io.github.s2spring.test.internal.dialect;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

import org.jspecify.annotations.Nullable;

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
		if (table != null && table.columns.stream().anyMatch(Column::isVector)) {
			packLiterals(nodes, listAt, table);
		}
		if (table != null && table.columns.stream().anyMatch(Column::isComputed)) {
			listWritableColumns(nodes, listAt, table);
		}
		statement.rewriteExpressions();
	}

	/**
	 * The trigger would pack these too, but takes milliseconds for each.
	 */
	private static void packLiterals(Nodes nodes, int listAt, Table table) {
		List<@Nullable ValueType> types = new ArrayList<>();
		if (nodes.at(listAt).isGroup()) {
			nodes.at(listAt).content().items().forEach((column) -> types.add(table.typeOf(column.last().value())));
		}
		else {
			table.columns.stream()
				.filter((column) -> !column.isComputed())
				.forEach((column) -> types.add(column.type()));
		}
		int values = nodes.at(listAt).isGroup() ? listAt + 1 : listAt;
		for (int row = values + 1; nodes.is(values, "VALUES|VALUE") && nodes.at(row).isGroup(); row += 2) {
			Iterator<@Nullable ValueType> type = types.iterator();
			nodes.at(row).content().editItems(0, (value) -> {
				if (type.hasNext() && type.next() instanceof VectorType vector && value.size() == 1
						&& value.at(0).isString()) {
					value.replaceAll(VectorRules.cast(value, vector, false));
				}
			});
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
			nodes.editItems(set + 1, (item) -> JsonRules.assignment(statement, item));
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
		Restrictions.change(statement.part(nodes.from(verb)), statement.name(verb + afterModifiers(nodes.from(verb))));
		statement.rewriteExpressions();
		String with = nodes.sql(0, verb);
		Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
		nodes.range(nodes.skip(1, "RECURSIVE"), verb).items().forEach((table) -> names.add(table.at(0).value()));
		nodes.remove(0, verb);
		distribute(with, names, nodes);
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
			else if (nodes.is(i - 1, "JOIN|,") && !nodes.is(i + 1, ".|=") && names.contains(node.value())) {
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
					table.columns.stream()
						.filter((column) -> !column.isComputed())
						.map((column) -> SqlText.name(column.name()))
						.collect(Collectors.joining(", ", "(", ")")));
		}
	}

}
