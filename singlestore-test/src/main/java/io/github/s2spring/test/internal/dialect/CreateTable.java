package io.github.s2spring.test.internal.dialect;

import java.util.List;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.Nodes;

/**
 * Translates {@code CREATE TABLE}.
 */
final class CreateTable {

	private CreateTable() {
	}

	static void translate(Statement statement) {
		Nodes nodes = statement.nodes;
		Nodes kind = nodes.range(0, nodes.find(0, "TABLE"));
		removeKind(nodes, kind);
		int nameAt = nodes.skip(nodes.find(0, "TABLE") + 1, "IF", "NOT", "EXISTS");
		Name name = statement.name(nameAt);
		boolean existed = nodes.is(nameAt - 1, "EXISTS") && statement.session.table(name) != null;
		int bodyAt = nodes.endOfName(nameAt);
		Table original = copied(statement, bodyAt);
		Table table = (original != null) ? original.copy(statement.cluster.nextId())
				: new Table(statement.cluster.nextId());
		table.rowstore |= kind.has("ROWSTORE|GLOBAL")
				|| (original == null && Variables.value(statement.session, "default_table_type").equals("ROWSTORE"));
		table.reference |= kind.has("REFERENCE");
		table.temporary = kind.has("TEMPORARY") && !kind.has("GLOBAL");
		int queryAt = startOfQuery(nodes, bodyAt);
		boolean filled = queryAt < nodes.size();
		table.characterSize = TableDefinition.characterSize(nodes.range(bodyAt, queryAt),
				(original != null) ? original.characterSize : statement.cluster.characterSizes
					.getOrDefault(new Name(name.database(), ""), Table.LARGEST_CHARACTER));
		TableDefinition.removeOptions(nodes, bodyAt, queryAt);
		TableDefinition definition = new TableDefinition(statement, name, table);
		if (nodes.at(bodyAt).isGroup() && bodyAt < queryAt) {
			translateBody(definition, nodes, bodyAt);
		}
		Restrictions.newTable(definition);
		if (filled) {
			translateQuery(definition, startOfQuery(nodes, bodyAt));
		}
		if (!existed) {
			Triggers.create(definition);
			statement.plan.note(() -> statement.session.putTable(name, table));
		}
	}

	/**
	 * A global temporary table is shared, and so becomes an ordinary one.
	 */
	private static void removeKind(Nodes nodes, Nodes kind) {
		for (int i = kind.size() - 1; i > 0; i--) {
			if (kind.is(i, "ROWSTORE|COLUMNSTORE|REFERENCE|GLOBAL")
					|| (kind.is(i, "TEMPORARY") && kind.has("GLOBAL"))) {
				nodes.remove(i, i + 1);
			}
		}
	}

	private static @Nullable Table copied(Statement statement, int bodyAt) {
		Nodes nodes = statement.nodes;
		Nodes like = nodes.at(bodyAt).isGroup() ? nodes.at(bodyAt).content() : nodes.from(bodyAt);
		if (like.is(0, "LIKE") && like.has("WITH", "DEEP|SHALLOW")) {
			throw SqlError.unsupported("CREATE TABLE ... LIKE ... WITH DEEP COPY or SHALLOW COPY");
		}
		return like.is(0, "LIKE") ? statement.session.table(statement.session.name(like, 1)) : null;
	}

	private static int startOfQuery(Nodes nodes, int from) {
		int index = from;
		while (index < nodes.size() && !nodes.is(index, "AS|SELECT") && !nodes.at(index).isSubquery()) {
			index++;
		}
		return index;
	}

	private static void translateBody(TableDefinition definition, Nodes nodes, int bodyAt) {
		Nodes body = nodes.at(bodyAt).content();
		// Columns first, as a key can come before its columns
		body.editItems(0, (item) -> {
			if (!item.isEmpty() && !KeyDefinition.isKey(item)) {
				definition.addColumn(item, definition.table.columns.size());
			}
		});
		WideRows.narrow(definition.table, body);
		body.editItems(0, (item) -> {
			if (KeyDefinition.isKey(item)) {
				KeyDefinition.translate(definition, item);
			}
		});
		definition.finish();
		definition.extraKeys.forEach((key) -> body.append(", " + key));
		if (body.isEmpty()) {
			nodes.remove(bodyAt, bodyAt + 1);
		}
	}

	private static void translateQuery(TableDefinition definition, int queryAt) {
		Statement statement = definition.statement;
		if (Triggers.areNeeded(definition.table)) {
			throw SqlError.unsupported("CREATE TABLE ... AS SELECT that declares a VECTOR or computed column");
		}
		Statement query = statement.part(statement.nodes.from(queryAt));
		query.rewriteExpressions();
		statement.nodes.replace(queryAt, statement.nodes.size(), query.nodes.sql());
		statement.plan.include(query.plan);
		List<Column> result = query.types.result();
		if (result.stream().noneMatch(Column::isVector)) {
			// Asking the engine would cost the client the statement's warnings
			result.stream()
				.filter((column) -> definition.table.column(column.name()) == null)
				.forEach(definition.table.columns::add);
			return;
		}
		statement.plan.then(() -> {
			SchemaStatements.describe(query, definition.name, definition.table);
			Triggers.install(statement.session, definition.name, definition.table);
		});
	}

}
