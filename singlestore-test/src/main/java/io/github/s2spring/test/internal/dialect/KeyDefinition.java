package io.github.s2spring.test.internal.dialect;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * Translates one key or constraint of a table.
 */
final class KeyDefinition {

	private static final int MAX_KEY_BYTES = 3072;

	private static final Set<String> VECTOR_INDEX_TYPES = Set.of("AUTO", "FLAT", "IVF_FLAT", "IVF_PQ", "IVF_PQFS",
			"HNSW_FLAT", "HNSW_PQ");

	private static final Pattern VECTOR_INDEX_TYPE = Pattern.compile("\"index_type\"\\s*:\\s*\"([^\"]*)\"");

	private final TableDefinition definition;

	private final TrackedTable table;

	private final SqlNodes item;

	/** The index of the word that says what kind of key it is. */
	private final int kind;

	private final List<SqlNodes> parts;

	private final List<String> columns;

	private KeyDefinition(TableDefinition definition, SqlNodes item) {
		this.definition = definition;
		this.table = definition.table;
		this.item = item;
		this.kind = item.is(0, "CONSTRAINT") ? item.find(1, "PRIMARY|UNIQUE|FOREIGN|CHECK") : 0;
		this.parts = item.at(item.findGroup(0)).content().items();
		this.columns = this.parts.stream().map((part) -> part.at(0).value().toLowerCase(Locale.ROOT)).toList();
	}

	/**
	 * Tell a key from a column, which may well be called {@code shard} or {@code vector}.
	 */
	static boolean isKey(SqlNodes item) {
		if (item.is(0, "SHARD")) {
			return item.is(1, "KEY|INDEX") || item.at(1).isGroup()
					|| (!item.is(1, "AS") && item.at(2).isGroup() && item.at(2).content().at(0).isName());
		}
		return item.is(0, "PRIMARY|UNIQUE|KEY|INDEX|FULLTEXT|SPATIAL|CONSTRAINT|FOREIGN|CHECK|PARTITION|LIKE")
				|| item.is(0, "SORT|VECTOR|CLUSTERED", "KEY|INDEX") || item.is(0, "MULTI", "VALUE")
				|| item.is(0, "COLUMN", "GROUP") || item.is(0, "PERIOD", "FOR") || item.is(0, "SYSTEM", "VERSIONING");
	}

	/**
	 * Translate a key. One that the engine has no use for is emptied.
	 */
	static void translate(TableDefinition definition, SqlNodes item) {
		new KeyDefinition(definition, item).translate();
	}

	/**
	 * Return a column with a prefix length, or null if a key can hold all of it.
	 */
	static @Nullable String prefixed(TrackedTable table, String name) {
		TrackedColumn column = table.column(name);
		return (column != null) ? prefixed(column, MAX_KEY_BYTES) : null;
	}

	private static @Nullable String prefixed(TrackedColumn column, int bytes) {
		int length = bytes / column.keyBytes();
		return (column.length() > length) ? SqlLiterals.name(column.name()) + "(" + length + ")" : null;
	}

	private void translate() {
		if (is("SHARD") || is("FOREIGN", "SHARD")) {
			DialectRestrictions.shardKey(this.definition);
			this.table.declaredShardKey = this.columns;
			dropChecked();
		}
		else if (is("SORT|CLUSTERED|COLUMN") || this.item.has("USING", "CLUSTERED")) {
			dropSortKey();
		}
		else if (is("VECTOR") || is("MULTI")) {
			checkVectorIndexType();
			keepOnlyName(is("VECTOR") ? 2 : 3);
		}
		else if (is("FULLTEXT")) {
			translateFullText();
		}
		else if (is("FOREIGN") && !DialectRestrictions.keepsForeignKey(this.definition)) {
			drop();
		}
		else if (is("CHECK")) {
			DialectRestrictions.check(this.definition);
		}
		else if (is("PRIMARY|UNIQUE|KEY|INDEX")) {
			translateOrdinary();
		}
	}

	private void dropSortKey() {
		this.table.rowstore = false;
		if (is("PRIMARY|UNIQUE")) {
			this.item.remove(this.item.find(0, "USING", "CLUSTERED"), this.item.size());
			translateOrdinary();
		}
		else {
			dropChecked();
		}
	}

	/**
	 * Leave a small index that does nothing, so that it can be listed and dropped. Its
	 * comment shows the options.
	 */
	private void keepOnlyName(int name) {
		if (this.parts.isEmpty()) {
			throw SqlError.syntax("the index's column");
		}
		SqlNode column = this.parts.get(0).at(0);
		TrackedColumn known = this.table.column(column.value());
		if (is("VECTOR") && known != null && !known.isVector()) {
			throw SqlError.invalid("A vector index needs a VECTOR column, and '" + known.name() + "' is not one");
		}
		String options = indexOptions();
		this.item.replaceAll("KEY " + this.item.sql(name, this.item.findGroup(0)) + " (" + column.sql() + "(1))"
				+ (options.isEmpty() ? "" : " COMMENT " + SqlLiterals.string(options.replace("\\", ""))));
	}

	private String indexOptions() {
		return this.item.at(this.item.skip(this.item.find(0, "INDEX_OPTIONS") + 1, "=")).value();
	}

	private void checkVectorIndexType() {
		Matcher type = VECTOR_INDEX_TYPE.matcher(indexOptions());
		if (is("VECTOR") && type.find() && !VECTOR_INDEX_TYPES.contains(type.group(1).toUpperCase(Locale.ROOT))) {
			throw SqlError.unsupported("the vector index type '" + type.group(1) + "'");
		}
	}

	/**
	 * A search names its columns one by one, and the engine needs an index for each.
	 */
	private void translateFullText() {
		int version = this.item.find(0, "USING", "VERSION");
		if (version < this.item.size()) {
			this.item.remove(version, version + 3);
			this.item.remove(this.item.find(0, "INDEX_OPTIONS"), this.item.size());
			this.table.fullTextColumns = this.columns;
			for (String column : (this.columns.size() > 1) ? this.columns : List.<String>of()) {
				this.definition.extraKeys.add("FULLTEXT memsql_" + this.definition.statement.cluster.nextId() + " ("
						+ SqlLiterals.name(column) + ")");
			}
		}
	}

	private void translateOrdinary() {
		int afterColumns = this.item.findGroup(0) + 1;
		boolean unenforced = this.item.from(afterColumns).has("UNENFORCED");
		this.item.remove(this.item.find(afterColumns, "WITH|UNENFORCED|BUCKET_COUNT"), this.item.size());
		if (this.parts.isEmpty()) {
			drop();
			return;
		}
		this.table.indexed.add(this.columns.get(0));
		// This is how SHOW CREATE TABLE prints a columnstore table's primary key
		boolean printedPrimary = is("UNIQUE") && this.item.at(afterColumns - 2).value().equalsIgnoreCase("PRIMARY");
		if (is("UNIQUE") && !unenforced && !printedPrimary) {
			// To the engine, these words ask for an index that is slow and has limits. It
			// uses one unasked if the columns are too long for any other.
			this.item.removeWords(0, "USING", "HASH");
			SqlNode name = this.item.at(this.item.findGroup(0) - 1);
			SqlNode constraint = this.item.at(this.kind - 1);
			this.definition.addUniqueKey(name.is("UNIQUE|KEY|INDEX|BTREE")
					? ((this.kind > 1) ? constraint.value() : this.columns.get(0)) : name.value(), this.columns);
			return;
		}
		shortenLongParts();
		if (unenforced) {
			this.item.replace(0, this.item.skip(this.kind + 1, "KEY|INDEX"), "KEY");
		}
		else if (is("PRIMARY") || printedPrimary) {
			if (printedPrimary) {
				this.item.replace(0, afterColumns - 1, "PRIMARY KEY");
			}
			this.table.primaryKey = this.columns;
			this.definition.addUniqueKey("PRIMARY", this.columns);
		}
	}

	/**
	 * Share the bytes of a key among its columns, the shortest first.
	 */
	private void shortenLongParts() {
		List<TrackedColumn> strings = this.parts.stream()
			.filter((part) -> !part.at(1).isGroup())
			.flatMap((part) -> Stream.ofNullable(this.table.column(part.at(0).value())))
			.filter((column) -> column.length() > 0)
			.sorted(Comparator.comparingInt(TrackedColumn::length))
			.toList();
		int bytes = MAX_KEY_BYTES - this.parts.stream().mapToInt(this::fixedBytes).sum();
		Map<String, String> prefixes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
		for (int i = 0; i < strings.size(); i++) {
			TrackedColumn column = strings.get(i);
			int share = bytes / (strings.size() - i);
			bytes -= (int) Math.min(share, (long) column.length() * column.keyBytes());
			prefixes.put(column.name(), prefixed(column, share));
		}
		this.item.at(this.item.findGroup(0)).content().editItems(0, (part) -> {
			String prefixed = prefixes.get(part.at(0).value());
			if (prefixed != null) {
				part.replace(0, 1, prefixed);
			}
		});
	}

	/**
	 * Return the bytes of a part that cannot be shortened, or zero if it can.
	 */
	private int fixedBytes(SqlNodes part) {
		TrackedColumn column = this.table.column(part.at(0).value());
		String prefix = part.at(1).content().sql();
		if (column == null || column.length() == 0) {
			return (column != null) ? column.keyBytes() : 0;
		}
		return prefix.matches("\\d{1,4}") ? Integer.parseInt(prefix) * column.keyBytes() : 0;
	}

	/**
	 * The engine never sees this key, so it cannot check its columns.
	 */
	private void dropChecked() {
		for (SqlNodes part : this.table.reference ? List.<SqlNodes>of() : this.parts) {
			if (part.at(0).isName() && this.table.column(part.at(0).value()) == null
					&& !this.definition.statement.nodes.has("AS|SELECT")) {
				throw new SqlError(1072, "42000", "Key column '" + part.at(0).value() + "' doesn't exist in table");
			}
		}
		drop();
	}

	private void drop() {
		this.item.remove(0, this.item.size());
	}

	private boolean is(String... words) {
		return this.item.is(this.kind, words);
	}

}
