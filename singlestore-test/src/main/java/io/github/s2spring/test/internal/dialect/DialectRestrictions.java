package io.github.s2spring.test.internal.dialect;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.Operands;
import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * What SingleStore refuses and the engine allows. Each is logged once for a database.
 * Those that are well attested are errors in strict mode; a wrong refusal would block a
 * valid schema, so the others never are.
 */
final class DialectRestrictions {

	private static final int FEATURE = 1706;

	private static final String ISOLATION_VARIABLES = "tx_isolation|transaction_isolation";

	private DialectRestrictions() {
	}

	static void uniqueKey(TableDefinition definition, String key, List<String> columns) {
		List<String> shardKey = definition.table.shardKey();
		if (!columns.containsAll(shardKey)) {
			enforce(definition.statement, 1895,
					"The unique key named: '" + key + "' of table '" + definition.name.object()
							+ "' cannot be created because unique keys must contain all columns of the shard key ("
							+ String.join(", ", shardKey)
							+ "). Add them to the key, or shard the table by the key's columns");
		}
	}

	static void shardKey(TableDefinition definition) {
		if (definition.table.declaredShardKey != null) {
			enforce(definition.statement, 1805,
					"Table '" + definition.name.object() + "' cannot have more than one shard key. Remove one");
		}
	}

	static void newTable(TableDefinition definition) {
		if (definition.table.reference && definition.table.primaryKey.isEmpty()) {
			enforce(definition.statement, FEATURE, feature("Reference Table without a Primary Key") + ". Give table '"
					+ definition.name.object() + "' a primary key");
		}
	}

	/**
	 * Report a foreign key.
	 * @return false if SingleStore would accept it and drop it
	 */
	static boolean keepsForeignKey(TableDefinition definition) {
		if (SystemVariables.isOn(definition.statement.session, "ignore_foreign_keys")) {
			return false;
		}
		enforce(definition.statement, 2752, feature("FOREIGN KEY") + ". Remove it from table '"
				+ definition.name.object() + "', or SET GLOBAL ignore_foreign_keys = ON");
		return true;
	}

	static void check(TableDefinition definition) {
		warn(definition.statement,
				feature("Check constraints") + ", and table '" + definition.name.object() + "' has one");
	}

	static void alteration(TableDefinition definition, SqlNodes action, @Nullable TrackedTable table) {
		boolean columnstore = table != null && !table.rowstore;
		String change = null;
		if (action.is(0, "CHANGE") && action.size() > action.skip(1, "COLUMN") + 2) {
			change = "CHANGE to modify column type";
		}
		else if (action.is(0, "RENAME", "INDEX|KEY")) {
			change = "RENAME INDEX";
		}
		else if (action.is(0, "ADD|DROP") && (action.has("PRIMARY", "KEY") || action.has("SHARD", "KEY"))) {
			change = "which changes the primary or shard key";
		}
		else if (columnstore && action.is(0, "ADD") && action.has("UNIQUE") && !action.has("UNENFORCED")) {
			change = "which adds a unique key to a columnstore table";
		}
		else if (columnstore && action.is(0, "MODIFY")) {
			change = "which changes the type of a columnstore table's column";
		}
		if (change != null) {
			warn(definition.statement,
					feature("ALTER TABLE " + change) + " (table '" + definition.name.object() + "')");
		}
	}

	/**
	 * Check an {@code UPDATE} or a {@code DELETE}.
	 */
	static void change(ClientStatement statement, QualifiedName name) {
		SqlNodes nodes = statement.nodes;
		TrackedTable table = statement.session.table(name);
		if (nodes.has("ORDER", "BY")) {
			warn(statement, feature("ORDER BY in UPDATE or DELETE") + " (table '" + name.object() + "')");
		}
		if (table == null || table.reference || !nodes.is(0, "UPDATE")) {
			return;
		}
		int where = nodes.find(0, "WHERE");
		if (nodes.has("LIMIT") && !pinsPartition(nodes.from(where), table)) {
			enforce(statement, FEATURE,
					feature("UPDATE...LIMIT must be constrained to a single partition")
							+ ". Compare each shard key column of table '" + name.object()
							+ "' with a value, or drop the LIMIT");
		}
		for (SqlNodes assignment : nodes.range(nodes.find(0, "SET") + 1, where).items()) {
			String column = assignment.at(assignment.find(0, "=") - 1).value().toLowerCase(Locale.ROOT);
			if (table.shardKey().contains(column)) {
				warn(statement, "Column '" + column + "' of table '" + name.object()
						+ "' affects the shard key. Shard-key-affecting columns cannot be updated");
			}
		}
	}

	static void savepoint(ClientStatement statement) {
		enforce(statement, FEATURE, feature("SAVEPOINT") + ". Do without savepoints and nested transactions");
	}

	static void transaction(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		if (nodes.has("READ", "ONLY")) {
			readOnly(statement);
		}
		if (nodes.has("ISOLATION", "LEVEL") && !nodes.has("READ", "COMMITTED")) {
			isolation(statement);
		}
	}

	/**
	 * Check a system variable's new value, which is in upper case.
	 */
	static void variable(ClientStatement statement, String name, String value) {
		if (name.matches(ISOLATION_VARIABLES) && value.matches("READ-UNCOMMITTED|REPEATABLE-READ|SERIALIZABLE|0|2|3")) {
			isolation(statement);
		}
		if (name.matches("(tx|transaction)_read_only") && value.matches("1|ON|TRUE")) {
			readOnly(statement);
		}
	}

	static void xa(ClientStatement statement) {
		warn(statement, feature("XaTransactions"));
	}

	static void trigger(ClientStatement statement) {
		warn(statement, feature("TRIGGER"));
	}

	private static void readOnly(ClientStatement statement) {
		enforce(statement, FEATURE, feature("READ ONLY transactions")
				+ ". With Connector/J, set readOnlyPropagatesToServer=false, as the starter does");
	}

	private static void isolation(ClientStatement statement) {
		enforce(statement, FEATURE, feature("isolation level other than READ COMMITTED") + ". Use the default level");
	}

	private static boolean pinsPartition(SqlNodes where, TrackedTable table) {
		Set<String> pinned = new HashSet<>();
		addPinned(where, table, pinned);
		return !table.shardKey().isEmpty() && pinned.containsAll(table.shardKey());
	}

	private static void addPinned(SqlNodes condition, TrackedTable table, Set<String> pinned) {
		if (condition.list().stream().anyMatch((node) -> node.is("OR|XOR") || node.key().equals("||"))) {
			return;
		}
		for (int i = 0; i < condition.size(); i++) {
			SqlNode node = condition.at(i);
			if (node.isGroup() && !node.isSubquery() && (i == 0 || condition.is(i - 1, "WHERE|AND"))) {
				addPinned(node.content(), table, pinned);
			}
			if (node.is("=|<=>") || (node.is("IN") && condition.at(i + 1).content().size() == 1)) {
				SqlNode left = condition.at(i - 1);
				int start = Operands.start(condition, i);
				SqlNode right = condition.at(Operands.end(condition, i + 1) - 1);
				if ((start == 0 || condition.is(start - 1, "WHERE|AND|&&"))
						&& isColumn(left, table) != isColumn(right, table)) {
					pinned.add((isColumn(left, table) ? left : right).value().toLowerCase(Locale.ROOT));
				}
			}
		}
	}

	private static boolean isColumn(SqlNode node, TrackedTable table) {
		return node.isName() && table.column(node.value()) != null;
	}

	private static String feature(String feature) {
		return "Feature '" + feature + "' is not supported by SingleStore";
	}

	private static void enforce(ClientStatement statement, int code, String message) {
		String database = statement.session.database();
		if (statement.cluster.isStrict(database)) {
			throw new SqlError(code, "HY000",
					message + ". The embedded server refuses this as singlestoredb.test.strict is true");
		}
		statement.cluster.warnOnce(database, message,
				message + ". The embedded server allows this; set singlestoredb.test.strict=true to make it an error");
	}

	private static void warn(ClientStatement statement, String message) {
		statement.cluster.warnOnce(statement.session.database(), message,
				message + ". The embedded server allows this, but a real SingleStore is likely to refuse it");
	}

}
