package io.github.s2spring.test.internal.dialect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNode.Kind;
import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * The statements that make, read and drop result tables.
 */
final class ResultTableStatements {

	private static final String ROW_NUMBER = "memsql_row";

	private ResultTableStatements() {
	}

	static void create(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		ClientSession session = statement.session;
		int nameAt = nodes.find(0, "TABLE") + 1;
		QualifiedName name = statement.name(nameAt);
		int as = nodes.find(nameAt, "AS");
		SqlNodes options = nodes.range(nameAt, as);
		String hashed = options.has("PARTITION", "BY")
				? "CRC32(UPPER(CONCAT_WS(',', " + options.last().content().sql() + ")))" : ROW_NUMBER;
		StoredResultTable table = new StoredResultTable(session,
				new QualifiedName(StoredFunctions.DATABASE, "result_" + statement.cluster.nextId()),
				"(" + hashed + " % " + ServerState.PARTITIONS + ")", nodes.is(1, "MATERIALIZED"));
		ClientStatement query = statement.part(nodes.from(as + 1));
		query.rewriteExpressions();
		nodes.replaceAll("CREATE TABLE " + table.storage.sql() + " (" + ROW_NUMBER
				+ " BIGINT AUTO_INCREMENT PRIMARY KEY INVISIBLE) AS " + query.nodes.sql());
		statement.plan.first(() -> {
			if (session.inTransaction()) {
				throw SqlError.unsupported("CREATE RESULT TABLE in a transaction, which it would commit");
			}
			if (statement.cluster.resultTables.containsKey(name)) {
				throw new SqlError(1050, "42S01", "Result table '" + name.object() + "' already exists");
			}
		});
		statement.plan.include(query.plan);
		statement.plan.then(() -> {
			SchemaStatements.describe(query, table.storage, table.columns);
			for (SqlNodes column : options.last().content().items()) {
				if (table.columns.column(column.last().value()) == null) {
					drop(session, name, table);
					throw new SqlError(1054, "42S22",
							"Unknown column '" + column.last().value() + "' in 'PARTITION BY'");
				}
			}
			statement.cluster.resultTables.put(name, table);
		});
	}

	static void drop(ClientStatement statement) {
		int nameAt = statement.nodes.skip(3, "IF", "EXISTS");
		QualifiedName name = statement.name(nameAt);
		statement.answer(() -> {
			if (nameAt == 3 || statement.cluster.resultTables.containsKey(name)) {
				drop(statement.session, name, existing(statement.session, name));
			}
		});
	}

	/**
	 * A result table ends with the connection that made it.
	 */
	static void dropAllOf(ClientSession session) {
		Map<QualifiedName, StoredResultTable> own = new HashMap<>(session.cluster.resultTables);
		own.values().removeIf((table) -> !table.creator.equals(session));
		// The engine's connection may be gone, so first make sure that nobody waits
		own.forEach(session.cluster.resultTables::remove);
		own.forEach((name, table) -> drop(session, name, table));
	}

	/**
	 * Rewrite {@code ::name}.
	 */
	static int read(ClientStatement statement, SqlNodes nodes, int at) {
		QualifiedName name = statement.session.name(nodes, at + 1);
		StoredResultTable table = existing(statement.session, name);
		List<Integer> partitions = partitions(nodes);
		statement.plan.first(() -> table.awaitTurn(statement.session, name, partitions));
		int end = nodes.endOfName(at + 1);
		return nodes.replace(at, end, table.storage.sql()
				+ (QueryClauses.hasAlias(nodes, end) ? "" : " AS " + SqlLiterals.name(name.object())));
	}

	static String partitionId(SqlFunctionCall call) {
		List<QualifiedName> names = new ArrayList<>();
		call.statement().nodes.forEachLevel((nodes) -> {
			for (int at = nodes.find(0, "::"); at < nodes.size(); at = nodes.find(at + 1, "::")) {
				if (at == 0 || nodes.is(at - 1, "FROM|JOIN|,")) {
					names.add(call.statement().session.name(nodes, at + 1));
				}
			}
		});
		if (names.size() != 1) {
			throw SqlError.unsupported("PARTITION_ID() anywhere but in a query of one result table");
		}
		return existing(call.statement().session, names.get(0)).partition;
	}

	/**
	 * Drop the aggregator's ID from a {@code KILL}. Its target may be waiting for a
	 * result table in the front, where the engine cannot reach it.
	 */
	static void kill(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		int idAt = nodes.skip(1, "QUERY|CONNECTION");
		if (nodes.at(idAt + 1).kind() == Kind.NUMBER && nodes.at(idAt).kind() == Kind.NUMBER) {
			nodes.remove(idAt + 1, idAt + 2);
		}
		String id = nodes.at(idAt).text();
		ClientSession target = id.matches("\\d{1,9}") ? statement.cluster.sessions.get(Integer.valueOf(id)) : null;
		if (target != null) {
			statement.plan.note(() -> target.interrupted = true);
		}
	}

	static StoredResultTable existing(ClientSession session, QualifiedName name) {
		StoredResultTable table = session.cluster.resultTables.get(name);
		if (table == null) {
			throw new SqlError(2318, "HY000", "Result table '" + name.object() + "' does not exist");
		}
		return table;
	}

	/**
	 * Return the partition that a query asks for, or all of them if it names none.
	 */
	private static List<Integer> partitions(SqlNodes nodes) {
		int call = nodes.find(nodes.find(0, "WHERE"), "PARTITION_ID");
		if (call == nodes.size()) {
			return IntStream.range(0, ServerState.PARTITIONS).boxed().toList();
		}
		String number = nodes.is(call + 2, "=") ? nodes.at(call + 3).text() : "";
		if (!number.matches("\\d{1,9}")) {
			throw SqlError.unsupported("a result table's PARTITION_ID() compared with anything but a literal number");
		}
		return Stream.of(Integer.valueOf(number)).filter((partition) -> partition < ServerState.PARTITIONS).toList();
	}

	private static void drop(ClientSession session, QualifiedName name, StoredResultTable table) {
		session.cluster.resultTables.remove(name, table);
		// DROP TABLE would commit an open transaction
		if (!session.inTransaction()) {
			try {
				session.engine.run("DROP TABLE IF EXISTS " + table.storage.sql() + " NOWAIT");
			}
			catch (SqlError ex) {
				// A reader still has the table, which then stays until the server is
				// closed
			}
		}
	}

}
