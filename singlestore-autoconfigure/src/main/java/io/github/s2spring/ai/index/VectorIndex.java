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
 * The records of one namespace of an index, obtained from {@link VectorIndexes}.
 * Immutable and thread-safe: {@link #inNamespace} returns a new instance.
 * <p>
 * Its statements join Spring's transactions, and database errors are thrown as
 * {@code DataAccessException}s. An ID that is blank, is longer than 255 characters or
 * ends with a space causes an {@link IllegalArgumentException}. An instance keeps the
 * definition that the index had when it was opened, so open the index again after
 * {@link VectorIndexes#configure configuring} it.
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

	/**
	 * Return the definition that the index had when it was opened, without asking the
	 * database. {@link VectorIndexes#describe} returns the current one.
	 */
	public VectorIndexDefinition definition() {
		return this.table.definition();
	}

	/**
	 * Tell whether records can have content, which the Python package's tables lack.
	 * @hidden
	 */
	@Internal
	public boolean storesContent() {
		return !this.table.python();
	}

	/**
	 * Return a view of the same index in another namespace, which need not be created
	 * first. The default namespace is the empty string.
	 * @throws IllegalArgumentException if the namespace is longer than 255 characters or
	 * ends with a space
	 */
	public VectorIndex inNamespace(String namespace) {
		return new VectorIndex(this.jdbc, this.table, IndexKeys.namespace(namespace));
	}

	/**
	 * Store records, replacing any with the same IDs in this namespace. If the list has
	 * an ID twice, the later record wins. All records are checked before any is written,
	 * but they are then sent in statements of up to 500: use a transaction to make the
	 * write all or nothing.
	 * @throws IllegalArgumentException if a record does not suit the index, for example
	 * because its vector has other dimensions
	 * @throws org.springframework.dao.DuplicateKeyException if the Python package made
	 * the index and a record would overwrite one of another namespace, or one whose ID
	 * differs only in case or accents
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
	 * Replace a record's vector, and keep its content and metadata.
	 * @return whether there is such a record; if not, nothing is written
	 * @throws IllegalArgumentException if the vector does not suit the index
	 */
	public boolean updateVector(String id, float... vector) {
		return !withoutLookalikes(List.of(id)).isEmpty() && this.writer.updateVector(id, SqlVector.of(vector));
	}

	/**
	 * Replace all of a record's metadata. Fields that the map lacks are removed.
	 * @return whether there is such a record; if not, nothing is written
	 */
	public boolean updateMetadata(String id, Map<String, ? extends @Nullable Object> metadata) {
		MetadataJson.requireWellFormed(metadata, "The metadata of '" + IndexKeys.id(id) + "'");
		return !withoutLookalikes(List.of(id)).isEmpty()
				&& this.writer.updateMetadata(id, MetadataJson.copyOf(metadata));
	}

	/**
	 * Return the records that have these IDs, in an unmodifiable map sorted by ID. IDs
	 * that do not exist are left out.
	 */
	public Map<String, VectorRecord> fetch(Collection<String> ids) {
		Map<String, VectorRecord> records = new TreeMap<>();
		for (SqlFragment someIds : RecordWriter.idBatches(ids)) {
			SqlFragment
				.of("SELECT " + this.table.recordColumns() + ", " + IndexTable.VECTOR + " FROM " + this.table.quoted())
				.where(List.of(inThisNamespace(), someIds))
				.query(this.jdbc, VectorIndex::readRecord)
				.forEach((record) -> records.put(record.id(), record));
		}
		// A Python index also finds IDs that differ in case
		records.keySet().retainAll(new HashSet<>(ids));
		return Collections.unmodifiableMap(records);
	}

	/**
	 * Return the IDs that start with a prefix, sorted. The prefix has no wildcards, and
	 * an empty one gives every ID of this namespace.
	 */
	public List<String> ids(String prefix) {
		WellFormedText.require(prefix, "The prefix");
		SqlFragment startsWith = SqlFragment.of("LEFT(id, ?) = ?", prefix.codePointCount(0, prefix.length()), prefix);
		return SqlFragment.of("SELECT id FROM " + this.table.quoted())
			.where(List.of(inThisNamespace(), startsWith))
			.query(this.jdbc, (row, number) -> row.getString(1))
			.stream()
			// The server's comparison ignores trailing spaces
			.filter((id) -> id.startsWith(prefix))
			.sorted()
			.toList();
	}

	/**
	 * Search, and return the best matches first. Only this namespace is searched, unless
	 * the query names others.
	 * @throws IllegalArgumentException if the query's vector does not suit the index
	 * @throws EmptyResultDataAccessException if the query is
	 * {@link VectorQuery#nearRecord near a record} that this namespace lacks
	 * @throws org.springframework.dao.InvalidDataAccessApiUsageException if the query is
	 * hybrid and the index has no full-text index
	 */
	public List<VectorMatch> query(VectorQuery query) {
		VectorQuery.QuerySettings settings = query.settings();
		SqlVector vector = (settings.vector != null) ? settings.vector : vectorOf(settings.id);
		return new VectorSearch(this.jdbc, this.table, this.namespace, settings, vector).run();
	}

	/**
	 * Permanently delete the records of this namespace that have these IDs. IDs that do
	 * not exist are ignored.
	 * @return the number of records deleted
	 */
	public long delete(Collection<String> ids) {
		return RecordWriter.idBatches(withoutLookalikes(ids))
			.stream()
			.mapToLong((someIds) -> deleteWhere(inThisNamespace(), someIds))
			.sum();
	}

	/**
	 * Permanently delete the records of this namespace that match a filter.
	 * @return the number of records deleted
	 */
	public long delete(MetadataFilter filter) {
		return deleteWhere(inThisNamespace(), filter.sql());
	}

	/**
	 * Permanently delete every record of this namespace, even if the index has deletion
	 * protection. The index and its other namespaces stay.
	 * @return the number of records deleted
	 */
	public long deleteAll() {
		return deleteWhere(inThisNamespace());
	}

	/**
	 * Count the records in each namespace of the index, not only in this one.
	 */
	public VectorIndexStats stats() {
		return count(List.of());
	}

	/**
	 * Count the records that match a filter in each namespace of the index, not only in
	 * this one.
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
				.where(List.of(inThisNamespace(), someIds))
				.query(this.jdbc, (row, number) -> row.getString(1)));
		}
		return ids.stream().filter(stored::contains).toList();
	}

	private long deleteWhere(SqlFragment... conditions) {
		return SqlFragment.of("DELETE FROM " + this.table.quoted()).where(List.of(conditions)).update(this.jdbc);
	}

	private SqlFragment inThisNamespace() {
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
