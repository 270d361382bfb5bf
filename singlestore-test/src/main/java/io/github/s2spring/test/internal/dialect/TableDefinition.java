package io.github.s2spring.test.internal.dialect;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * Translates the columns and keys that a statement gives a table, and records them.
 */
final class TableDefinition {

	private static final String STORAGE_OPTIONS = "AUTOSTATS_ENABLED|AUTOSTATS_CARDINALITY_MODE|AUTOSTATS_HISTOGRAM_MODE"
			+ "|AUTOSTATS_SAMPLING|SQL_MODE";

	final ClientStatement statement;

	final QualifiedName name;

	final TrackedTable table;

	/**
	 * The name and the columns of each unique key. Unnamed keys can share a name here.
	 */
	private final List<Map.Entry<String, List<String>>> uniqueKeys = new ArrayList<>();

	/** Keys that the engine needs beyond those that the statement has. */
	final List<String> extraKeys = new ArrayList<>();

	private final Map<String, SqlNodes> computations = new LinkedHashMap<>();

	TableDefinition(ClientStatement statement, QualifiedName name, TrackedTable table) {
		this.statement = statement;
		this.name = name;
		this.table = table;
		statement.scope.add(name.object(), table);
	}

	/**
	 * Remove the table options that only SingleStore has.
	 */
	static void removeOptions(SqlNodes nodes, int from, int to) {
		for (int i = to - 1; i >= from; i--) {
			int value = nodes.skip(i + 1, "=");
			if (nodes.is(i, STORAGE_OPTIONS) || (nodes.is(i, "COMPRESSION") && nodes.is(value, "SPARSE"))) {
				nodes.remove(nodes.is(i - 1, ",") ? i - 1 : i, value + 1);
			}
		}
	}

	static int characterSize(SqlNodes definition, int otherwise) {
		int named = definition.find(0, "CHARSET|COLLATE|CHARACTER");
		String charset = definition.at(definition.skip(definition.skip(named + 1, "SET"), "="))
			.value()
			.toLowerCase(Locale.ROOT);
		if (charset.matches("(latin1|ascii|binary)(_.*)?")) {
			return 1;
		}
		return charset.matches("utf8(mb3)?(_.*)?") ? 3
				: (charset.isEmpty() ? otherwise : TrackedTable.LARGEST_CHARACTER);
	}

	/**
	 * Translate a column's definition and record the column at a position.
	 */
	void addColumn(SqlNodes item, int position) {
		String column = item.at(0).value();
		int persisted = item.is(1, "AS") ? item.find(2, "PERSISTED") : item.size();
		boolean computed = persisted < item.size();
		if (computed) {
			this.computations.put(column, item.range(2, persisted));
			item.remove(1, persisted + 1);
			if (item.size() == 1 || item.is(1, "AUTO")) {
				throw SqlError.unsupported("a computed column without a type");
			}
		}
		int characterSize = characterSize(item, this.table.characterSize);
		DeclaredType type = DeclaredType.translate(item, 1);
		boolean series = item.removeWords(2, "SERIES", "TIMESTAMP");
		removeColumnOptions(item, type);
		if (computed && !type.name().equals("ENUM")) {
			// A NOT NULL column needs a value before the trigger runs
			item.insert(item.find(2, "FIRST|AFTER"), "DEFAULT " + placeholder(type));
		}
		this.table.columns.add(position, new TrackedColumn(column, type.special(), type.length(),
				type.keyBytes(characterSize), null, series, item.has("ON", "UPDATE")));
		addInlineKeys(item, column.toLowerCase(Locale.ROOT), type);
	}

	void addUniqueKey(String name, List<String> columns) {
		this.uniqueKeys.add(Map.entry(name, columns));
	}

	/**
	 * Finish the columns and keys, now that all of them are known.
	 */
	void finish() {
		this.computations.forEach((column, expression) -> {
			int index = this.table.indexOf(column);
			this.table.columns.set(index,
					this.table.columns.get(index).computedBy(TableTriggers.computation(this, expression)));
		});
		// The engine wants an auto-increment column to lead some key
		if (!this.table.counter.isEmpty() && this.table.indexed.add(this.table.counter)) {
			this.extraKeys.add("KEY (" + SqlLiterals.name(this.table.counter) + ")");
		}
		this.uniqueKeys.forEach((key) -> DialectRestrictions.uniqueKey(this, key.getKey(), key.getValue()));
	}

	/**
	 * Return the rewritten expressions of the computed columns that the statement adds.
	 */
	Collection<SqlNodes> computations() {
		return this.computations.values();
	}

	private static String placeholder(DeclaredType type) {
		return type.name().matches("DATE.*|TIMESTAMP") ? "'2000-01-01'" : type.name().equals("SET") ? "''" : "0";
	}

	private static void removeColumnOptions(SqlNodes item, DeclaredType type) {
		if (!item.is(item.find(2, "SPARSE") - 1, "AFTER|REFERENCES|CONSTRAINT")) {
			item.removeWords(2, "SPARSE");
		}
		int option = item.find(2, "OPTION");
		if (item.at(option + 1).isString()) {
			item.remove(option, option + 2);
		}
		int collation = item.find(2, "COLLATE");
		if (type.special() != null) {
			item.remove(collation, collation + 2);
		}
		// The engine's SERIAL holds these words already, and takes them only once
		if (type.name().equals("SERIAL")) {
			item.removeWords(2, "AUTO_INCREMENT");
		}
		item.removeWords(2, "AS", "SEQUENCE");
	}

	private void addInlineKeys(SqlNodes item, String column, DeclaredType type) {
		int key = item.find(2, "PRIMARY|KEY");
		if (key < item.size() && !item.is(key - 1, "UNIQUE")) {
			this.table.primaryKey = List.of(column);
			addUniqueKey("PRIMARY", List.of(column));
			this.table.indexed.add(column);
			String part = KeyDefinition.prefixed(this.table, column);
			if (part != null) {
				item.remove(key, item.skip(key, "PRIMARY") + 1);
				this.extraKeys.add("PRIMARY KEY (" + part + ")");
			}
		}
		if (item.from(2).has("UNIQUE") || type.name().equals("SERIAL")) {
			addUniqueKey(column, List.of(column));
			this.table.indexed.add(column);
		}
		if (item.has("AUTO_INCREMENT") || type.name().equals("SERIAL")) {
			this.table.counter = column;
		}
		int references = item.find(2, "REFERENCES");
		if (references < item.size() && !DialectRestrictions.keepsForeignKey(this)) {
			item.remove(references, item.size());
		}
		if (item.from(2).has("CHECK")) {
			DialectRestrictions.check(this);
		}
	}

}
