package io.github.s2spring.test.internal.dialect;

import java.util.List;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * Translates {@code CREATE TABLE}.
 */
final class CreateTable {

	private CreateTable() {
	}

	static void translate(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		SqlNodes kind = nodes.range(0, nodes.find(0, "TABLE"));
		removeKind(nodes, kind);
		int nameAt = nodes.skip(nodes.find(0, "TABLE") + 1, "IF", "NOT", "EXISTS");
		QualifiedName name = statement.name(nameAt);
		boolean existed = nodes.is(nameAt - 1, "EXISTS") && statement.session.table(name) != null;
		int bodyAt = nodes.endOfName(nameAt);
		TrackedTable original = copied(statement, bodyAt);
		TrackedTable table = (original != null) ? original.copy(statement.cluster.nextId())
				: new TrackedTable(statement.cluster.nextId());
		table.rowstore |= kind.has("ROWSTORE|GLOBAL") || (original == null
				&& SystemVariables.value(statement.session, "default_table_type").equals("ROWSTORE"));
		table.reference |= kind.has("REFERENCE");
		table.temporary = kind.has("TEMPORARY") && !kind.has("GLOBAL");
		int queryAt = startOfQuery(nodes, bodyAt);
		boolean filled = queryAt < nodes.size();
		table.characterSize = TableDefinition.characterSize(nodes.range(bodyAt, queryAt),
				(original != null) ? original.characterSize : statement.cluster.characterSizes
					.getOrDefault(new QualifiedName(name.database(), ""), TrackedTable.LARGEST_CHARACTER));
		TableDefinition.removeOptions(nodes, bodyAt, queryAt);
		TableDefinition definition = new TableDefinition(statement, name, table);
		if (nodes.at(bodyAt).isGroup() && bodyAt < queryAt) {
			translateBody(definition, nodes, bodyAt);
		}
		DialectRestrictions.newTable(definition);
		if (filled) {
			translateQuery(definition, startOfQuery(nodes, bodyAt));
		}
		if (!existed) {
			TableTriggers.create(definition);
			statement.plan.note(() -> statement.session.putTable(name, table));
		}
	}

	/**
	 * A global temporary table is shared, and so becomes an ordinary one.
	 */
	private static void removeKind(SqlNodes nodes, SqlNodes kind) {
		for (int i = kind.size() - 1; i > 0; i--) {
			if (kind.is(i, "ROWSTORE|COLUMNSTORE|REFERENCE|GLOBAL")
					|| (kind.is(i, "TEMPORARY") && kind.has("GLOBAL"))) {
				nodes.remove(i, i + 1);
			}
		}
	}

	private static @Nullable TrackedTable copied(ClientStatement statement, int bodyAt) {
		SqlNodes nodes = statement.nodes;
		SqlNodes like = nodes.at(bodyAt).isGroup() ? nodes.at(bodyAt).content() : nodes.from(bodyAt);
		if (like.is(0, "LIKE") && like.has("WITH", "DEEP|SHALLOW")) {
			throw SqlError.unsupported("CREATE TABLE ... LIKE ... WITH DEEP COPY or SHALLOW COPY");
		}
		return like.is(0, "LIKE") ? statement.session.table(statement.session.name(like, 1)) : null;
	}

	private static int startOfQuery(SqlNodes nodes, int from) {
		int index = from;
		while (index < nodes.size() && !nodes.is(index, "AS|SELECT") && !nodes.at(index).isSubquery()) {
			index++;
		}
		return index;
	}

	private static void translateBody(TableDefinition definition, SqlNodes nodes, int bodyAt) {
		SqlNodes body = nodes.at(bodyAt).content();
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
		ClientStatement statement = definition.statement;
		if (TableTriggers.areNeeded(definition.table)) {
			throw SqlError.unsupported("CREATE TABLE ... AS SELECT that declares a VECTOR or computed column");
		}
		ClientStatement query = statement.part(statement.nodes.from(queryAt));
		query.rewriteExpressions();
		statement.nodes.replace(queryAt, statement.nodes.size(), query.nodes.sql());
		statement.plan.include(query.plan);
		List<TrackedColumn> result = query.types.result();
		if (result.stream().noneMatch(TrackedColumn::isVector)) {
			// Asking the engine would cost the client the statement's warnings
			result.stream()
				.filter((column) -> definition.table.column(column.name()) == null)
				.forEach(definition.table.columns::add);
			return;
		}
		statement.plan.then(() -> {
			SchemaStatements.describe(query, definition.name, definition.table);
			TableTriggers.install(statement.session, definition.name, definition.table);
		});
	}

}
