package io.github.s2spring.test.internal.dialect;

import java.util.List;
import java.util.Objects;

import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * The smaller statements about databases, tables and views.
 */
final class SchemaStatements {

	private SchemaStatements() {
	}

	static void use(ClientStatement statement) {
		String database = statement.nodes.at(1).value();
		statement.plan.note(() -> statement.session.use(database));
	}

	/**
	 * Partitions, replication and remote storage mean nothing to the engine.
	 */
	static void createDatabase(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		int nameAt = nodes.skip(nodes.find(0, "DATABASE|SCHEMA") + 1, "IF", "NOT", "EXISTS");
		int partitions = nodes.find(nameAt + 1, "PARTITIONS|SUB_PARTITIONS");
		while (partitions < nodes.size()) {
			nodes.remove(partitions, nodes.skip(partitions + 1, "=") + 1);
			partitions = nodes.find(nameAt + 1, "PARTITIONS|SUB_PARTITIONS");
		}
		nodes.remove(nodes.find(nameAt + 1, "WITH|ON"), nodes.size());
		String database = nodes.at(nameAt).value();
		if (nodes.is(1, "OR")) {
			statement.plan.note(() -> statement.cluster.dropDatabase(database));
		}
		int characterSize = TableDefinition.characterSize(nodes.from(nameAt + 1), TrackedTable.LARGEST_CHARACTER);
		statement.plan
			.note(() -> statement.cluster.characterSizes.putIfAbsent(new QualifiedName(database, ""), characterSize));
	}

	static void dropDatabase(ClientStatement statement) {
		String database = statement.nodes.at(statement.nodes.skip(2, "IF", "EXISTS")).value();
		statement.plan.note(() -> statement.cluster.dropDatabase(database));
	}

	static void dropTables(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		if (nodes.is(1, "GLOBAL")) {
			nodes.remove(1, 3);
		}
		boolean onlyTemporary = nodes.is(1, "TEMPORARY");
		for (SqlNodes item : nodes.from(nodes.skip(onlyTemporary ? 3 : 2, "IF", "EXISTS")).items()) {
			QualifiedName name = statement.session.name(item, 0);
			TrackedTable table = statement.session.table(name);
			if (table != null && (table.temporary || !onlyTemporary)) {
				statement.plan.note(() -> statement.session.removeTable(name));
			}
		}
	}

	static void renameTables(ClientStatement statement) {
		ClientSession session = statement.session;
		for (SqlNodes item : statement.nodes.from(statement.nodes.skip(2, "IF", "EXISTS")).items()) {
			statement.plan.note(() -> {
				TrackedTable table = session.removeTable(session.name(item, 0));
				if (table != null) {
					session.putTable(session.name(item, item.find(0, "TO") + 1), table);
				}
			});
		}
	}

	static void createView(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		int binding = nodes.find(0, "SCHEMA_BINDING", "=");
		nodes.remove(binding, binding + 3);
		int nameAt = nodes.skip(nodes.find(0, "VIEW") + 1, "IF", "NOT", "EXISTS");
		QualifiedName name = statement.name(nameAt);
		boolean existed = nodes.is(nameAt - 1, "EXISTS") && statement.session.table(name) != null;
		TrackedTable view = TrackedTable.ofResult(TypeInference.renamed(statement.types.result(),
				QueryScopeReader.names(nodes.at(nodes.endOfName(nameAt)))));
		statement.rewriteExpressions();
		if (!existed) {
			statement.plan.note(() -> statement.session.putTable(name, view));
		}
	}

	/**
	 * The engine's indexes are never behind, so all that is left is to commit.
	 */
	static void optimize(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		int option = nodes.endOfName(2);
		if (nodes.is(option, "FLUSH|FULL|INDEX|WARM")) {
			nodes.replaceAll("BEGIN NOT ATOMIC DO (SELECT 1 FROM " + nodes.sql(2, option) + " LIMIT 0); COMMIT; END");
		}
	}

	/**
	 * Record the columns that a query gave a new table, as the engine lists them.
	 */
	static void describe(ClientStatement query, QualifiedName name, TrackedTable table) {
		List<String> names = query.session.engine
			.run("SET STATEMENT sql_select_limit = 4096 FOR SHOW COLUMNS FROM " + name.sql());
		List<TrackedColumn> columns = names.stream()
			.map((column) -> Objects.requireNonNullElseGet(table.column(column),
					() -> TrackedColumn.of(column,
							query.types.ofResult(Integer.MAX_VALUE, column, new QualifiedName("", ""), column))))
			.toList();
		table.columns.clear();
		table.columns.addAll(columns);
	}

}
