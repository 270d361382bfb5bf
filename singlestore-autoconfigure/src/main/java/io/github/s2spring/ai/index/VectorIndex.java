package io.github.s2spring.ai.index;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

import org.jspecify.annotations.Nullable;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.jdbc.core.JdbcOperations;

import io.github.s2spring.Internal;
import io.github.s2spring.internal.sql.WellFormedText;
import io.github.s2spring.sql.SqlVector;
import io.github.s2spring.sql.VectorType;

/**
 * The records of one namespace of an index. Immutable and thread-safe; it joins Spring's
 * transactions. It knows the definition that the index had when it was opened, so open it
 * again after {@link VectorIndexes#configure configuring} it.
 */
public final class VectorIndex {

	private final JdbcOperations jdbc;

	private final IndexTable table;

	private final String namespace;

	private final RecordWriter writer;

	VectorIndex(JdbcOperations jdbc, IndexTable table, String namespace) {
		this.jdbc = jdbc;
		this.table = table;
		this.namespace = namespace;
		this.writer = new RecordWriter(jdbc, table, namespace);
	}

	public VectorIndexDefinition definition() {
		return this.table.definition();
	}

	/**
	 * Tell whether records can have content, which the Python package's tables lack.
	 */
	@Internal
	public boolean storesContent() {
		return !this.table.python();
	}

	/**
	 * Return the same index in another namespace. The default one is the empty string.
	 */
	public VectorIndex inNamespace(String namespace) {
		return new VectorIndex(this.jdbc, this.table, IndexKeys.namespace(namespace));
	}

	/**
	 * Store records, replacing those with the same IDs. All are checked before any is
	 * written, and then sent in batches: use a transaction to make that all or nothing.
	 */
	public void upsert(List<VectorRecord> records) {
		for (VectorRecord record : records) {
			String ofRecord = " of '" + IndexKeys.id(record.id()) + "'";
			WellFormedText.require(Objects.requireNonNullElse(record.content(), ""), "The content" + ofRecord);
			MetadataJson.requireWellFormed(record.metadata(), "The metadata" + ofRecord);
		}
		if (this.table.python()) {
			PythonKeys.requireApart(records, definition().name());
		}
		this.writer.upsert(records);
	}

	/**
	 * Replace a record's vector.
	 * @return whether there is such a record
	 */
	public boolean updateVector(String id, float... vector) {
		return !withoutLookalikes(List.of(id)).isEmpty() && this.writer.updateVector(id, SqlVector.of(vector));
	}

	/**
	 * Replace all of a record's metadata.
	 * @return whether there is such a record
	 */
	public boolean updateMetadata(String id, Map<String, ? extends @Nullable Object> metadata) {
		MetadataJson.requireWellFormed(metadata, "The metadata of '" + IndexKeys.id(id) + "'");
		return !withoutLookalikes(List.of(id)).isEmpty()
				&& this.writer.updateMetadata(id, MetadataJson.copyOf(metadata));
	}

	/**
	 * Return those of the records that exist, by ID.
	 */
	public Map<String, VectorRecord> fetch(Collection<String> ids) {
		Map<String, VectorRecord> records = new TreeMap<>();
		for (SqlFragment someIds : RecordWriter.idBatches(ids)) {
			SqlFragment
				.of("SELECT " + this.table.recordColumns() + ", " + IndexTable.VECTOR + " FROM " + this.table.quoted())
				.where(List.of(here(), someIds))
				.query(this.jdbc, VectorIndex::readRecord)
				.forEach((record) -> records.put(record.id(), record));
		}
		// A Python index also finds IDs that differ in case
		records.keySet().retainAll(new HashSet<>(ids));
		return Collections.unmodifiableMap(records);
	}

	/**
	 * Return the IDs that start with a prefix, sorted. The prefix has no wildcards.
	 */
	public List<String> ids(String prefix) {
		WellFormedText.require(prefix, "The prefix");
		SqlFragment startsWith = SqlFragment.of("LEFT(id, ?) = ?", prefix.codePointCount(0, prefix.length()), prefix);
		return SqlFragment.of("SELECT id FROM " + this.table.quoted())
			.where(List.of(here(), startsWith))
			.query(this.jdbc, (row, number) -> row.getString(1))
			.stream()
			// The server's comparison ignores trailing spaces
			.filter((id) -> id.startsWith(prefix))
			.sorted()
			.toList();
	}

	/**
	 * Search, and return the best matches first.
	 */
	public List<VectorMatch> query(VectorQuery query) {
		VectorQuery.Settings settings = query.settings();
		SqlVector vector = (settings.vector != null) ? settings.vector : vectorOf(settings.id);
		return new VectorSearch(this.jdbc, this.table, this.namespace, settings, vector).run();
	}

	/**
	 * Delete records by ID.
	 * @return how many there were
	 */
	public long delete(Collection<String> ids) {
		return RecordWriter.idBatches(withoutLookalikes(ids))
			.stream()
			.mapToLong((someIds) -> deleteWhere(here(), someIds))
			.sum();
	}

	/**
	 * Delete the records that match a filter.
	 * @return how many there were
	 */
	public long delete(MetadataFilter filter) {
		return deleteWhere(here(), filter.sql());
	}

	/**
	 * Delete every record of this namespace.
	 * @return how many there were
	 */
	public long deleteAll() {
		return deleteWhere(here());
	}

	/**
	 * Count the records of every namespace.
	 */
	public VectorIndexStats stats() {
		return count(List.of());
	}

	/**
	 * Count the matching records of every namespace.
	 */
	public VectorIndexStats stats(MetadataFilter filter) {
		return count(List.of(filter.sql()));
	}

	private VectorIndexStats count(List<SqlFragment> conditions) {
		Map<String, Long> counts = new HashMap<>();
		SqlFragment.of("SELECT " + this.table.namespaceColumn() + ", COUNT(*) FROM " + this.table.quoted())
			.where(conditions)
			.then(SqlFragment
				.of(" GROUP BY 1" + (this.table.python() ? ", HEX(" + this.table.namespaceColumn() + ")" : "")))
			.query(this.jdbc, (row, number) -> Map.entry(row.getString(1), row.getLong(2)))
			.forEach((count) -> counts.put(count.getKey(), count.getValue()));
		return new VectorIndexStats(definition().dimensions(), counts);
	}

	/**
	 * Leave out the IDs for which a Python index would find another record, such as
	 * {@code A} when only {@code a} is stored.
	 */
	private Collection<String> withoutLookalikes(Collection<String> ids) {
		if (!this.table.python()) {
			return ids;
		}
		Set<String> stored = new HashSet<>();
		for (SqlFragment someIds : RecordWriter.idBatches(ids)) {
			stored.addAll(SqlFragment.of("SELECT id FROM " + this.table.quoted())
				.where(List.of(here(), someIds))
				.query(this.jdbc, (row, number) -> row.getString(1)));
		}
		return ids.stream().filter(stored::contains).toList();
	}

	private long deleteWhere(SqlFragment... conditions) {
		return SqlFragment.of("DELETE FROM " + this.table.quoted()).where(List.of(conditions)).update(this.jdbc);
	}

	private SqlFragment here() {
		return this.table.inNamespaces(List.of(this.namespace));
	}

	private SqlVector vectorOf(String id) {
		VectorRecord record = fetch(List.of(id)).get(id);
		if (record == null) {
			throw new EmptyResultDataAccessException("There is no record '" + id + "' in namespace '" + this.namespace
					+ "' of index '" + definition().name() + "'", 1);
		}
		return record.vector();
	}

	private static VectorRecord readRecord(ResultSet row, int number) throws SQLException {
		return new VectorRecord(row.getString("id"),
				Objects.requireNonNull(SqlVector.read(row, "vector", VectorType.F32)), row.getString("content"),
				MetadataJson.readObject(row.getString("metadata")));
	}

}
