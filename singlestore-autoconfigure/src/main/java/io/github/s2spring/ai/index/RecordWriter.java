package io.github.s2spring.ai.index;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.Assert;

import io.github.s2spring.internal.sql.SqlText;
import io.github.s2spring.sql.SqlVector;
import io.github.s2spring.sql.VectorType;

/**
 * Writes the records of one namespace.
 */
final class RecordWriter {

	private static final Log logger = LogFactory.getLog(VectorIndex.class);

	private static final int BATCH_ROWS = 500;

	/**
	 * The most bytes of rows in one statement. It is below the Data API's limit of 1 MB
	 * for a request, and so below any packet limit too.
	 */
	private static final int BATCH_BYTES = 950_000;

	/**
	 * The longest text of a float and its comma, as in {@code -1.17549435E-38,}.
	 */
	private static final int BYTES_PER_FLOAT = 16;

	private static final int BYTES_PER_OTHER_ELEMENT = 25;

	/** A value's placeholder, quotes and commas. */
	private static final int BYTES_PER_VALUE = 10;

	private final JdbcOperations jdbc;

	private final IndexTable table;

	private final String namespace;

	RecordWriter(JdbcOperations jdbc, IndexTable table, String namespace) {
		this.jdbc = jdbc;
		this.table = table;
		this.namespace = namespace;
	}

	static List<SqlFragment> idBatches(Collection<String> ids) {
		List<String> checked = ids.stream().map(IndexKeys::id).toList();
		List<SqlFragment> batches = new ArrayList<>();
		for (int start = 0; start < checked.size(); start += BATCH_ROWS) {
			batches.add(SqlFragment.in("id", checked.subList(start, Math.min(start + BATCH_ROWS, checked.size()))));
		}
		return batches;
	}

	void upsert(List<VectorRecord> records) {
		if (records.isEmpty()) {
			return;
		}
		// If two records have the same ID, keep the later one. The server might apply
		// the rows of a statement in any order.
		Map<String, SqlFragment> rows = new LinkedHashMap<>();
		records.forEach((record) -> rows.put(record.id(), row(record)));
		if (this.table.python()) {
			requireNoOtherRecordReplaced(rows.keySet());
		}
		List<SqlFragment> batch = new ArrayList<>();
		long bytes = 0;
		for (SqlFragment row : rows.values()) {
			long size = size(row);
			if (!batch.isEmpty() && (batch.size() == BATCH_ROWS || bytes + size > BATCH_BYTES)) {
				replace(batch);
				batch.clear();
				bytes = 0;
			}
			batch.add(row);
			bytes += size;
		}
		replace(batch);
		flush();
	}

	boolean updateVector(String id, SqlVector vector) {
		SqlVector searchable = this.table.searchable(vector, "The vector of '" + id + "'");
		SqlFragment assignments = SqlFragment.of(IndexTable.VECTOR + " = ?", vector);
		return update(id, this.table.cosine()
				? assignments.then(SqlFragment.of(", " + IndexTable.NORMALIZED + " = ?", searchable)) : assignments);
	}

	boolean updateMetadata(String id, Map<String, @Nullable Object> metadata) {
		return update(id, SqlFragment.of("metadata = ?", MetadataJson.write(metadata)));
	}

	/**
	 * Flush the table, so that new rows reach its search indexes. {@code OPTIMIZE TABLE}
	 * would commit a transaction, so inside one it is deferred until after the commit.
	 */
	void flush() {
		if (!this.table.definition().approximate() && !this.table.definition().fullText()) {
			return;
		}
		TableFlush flush = new TableFlush(this.jdbc, this.table.quoted());
		if (!TransactionSynchronizationManager.isActualTransactionActive()) {
			flush.afterCommit();
		}
		else if (TransactionSynchronizationManager.isSynchronizationActive()) {
			TransactionSynchronizationManager.registerSynchronization(flush);
		}
	}

	private boolean update(String id, SqlFragment assignments) {
		List<SqlFragment> key = List.of(this.table.inNamespaces(List.of(this.namespace)),
				SqlFragment.of("id = ?", IndexKeys.id(id)));
		if (assignments.within("UPDATE " + this.table.quoted() + " SET ", "").where(key).update(this.jdbc) > 0) {
			flush();
			return true;
		}
		// Some drivers count only the rows that changed
		return !SqlFragment.of("SELECT 1 FROM " + this.table.quoted())
			.where(key)
			.query(this.jdbc, (row, number) -> 1)
			.isEmpty();
	}

	private SqlFragment row(VectorRecord record) {
		SqlVector searchable = this.table.searchable(record.vector(), "The vector of '" + record.id() + "'");
		List<@Nullable Object> values = new ArrayList<>();
		values.add((this.table.python() && this.namespace.isEmpty()) ? null : this.namespace);
		values.add(IndexKeys.id(record.id()));
		values.add(MetadataJson.write(record.metadata()));
		values.add(record.vector());
		if (this.table.cosine()) {
			values.add(searchable);
		}
		if (this.table.python()) {
			Assert.isNull(record.content(), () -> "Index '" + this.table.definition().name()
					+ "' was made by the Python package and has no content column; put the text in the metadata");
		}
		else {
			values.add(record.content());
		}
		return new SqlFragment("(?" + ", ?".repeat(values.size() - 1) + ")", values);
	}

	private void replace(List<SqlFragment> rows) {
		String columns = "namespace, id, metadata, " + IndexTable.VECTOR
				+ (this.table.cosine() ? ", " + IndexTable.NORMALIZED : "") + (this.table.python() ? "" : ", content");
		SqlFragment.join(", ", rows)
			.within("REPLACE INTO " + this.table.quoted() + " (" + columns + ") VALUES ", "")
			.update(this.jdbc);
	}

	/**
	 * Refuse IDs that would replace a stored record of another namespace, or one with a
	 * slightly different ID. The Python package's primary key is the ID alone, and its
	 * collation usually ignores case.
	 */
	private void requireNoOtherRecordReplaced(Set<String> ids) {

		for (SqlFragment someIds : idBatches(ids)) {
			List<Map.Entry<String, String>> stored = SqlFragment
				.of("SELECT id, " + this.table.namespaceColumn() + " FROM " + this.table.quoted())
				.where(List.of(someIds))
				.query(this.jdbc, (row, number) -> Map.entry(row.getString(1), row.getString(2)));
			for (Map.Entry<String, String> other : stored) {
				if (!ids.contains(other.getKey()) || !this.namespace.equals(other.getValue())) {
					throw new DuplicateKeyException("This would overwrite record '" + other.getKey()
							+ "' of namespace '" + other.getValue() + "', because the Python package keyed index '"
							+ this.table.definition().name() + "' by ID alone; use another ID");
				}
			}
		}
	}

	/**
	 * Return an upper bound for the bytes that a row takes in a Data API request, whose
	 * JSON is longer than the SQL that other drivers send.
	 */
	private static long size(SqlFragment row) {
		long size = 0;
		for (Object value : row.values()) {
			size += BYTES_PER_VALUE + ((value instanceof SqlVector vector) ? size(vector)
					: SqlText.maxEscapedSize(String.valueOf(value)));
		}
		return size;
	}

	private static long size(SqlVector vector) {
		return (long) vector.dimensions()
				* ((vector.type() == VectorType.F32) ? BYTES_PER_FLOAT : BYTES_PER_OTHER_ELEMENT);
	}

	/**
	 * Flushes a table after the commit. Instances for the same table are equal, so a
	 * transaction registers only one of them.
	 */
	private record TableFlush(JdbcOperations jdbc, String table) implements TransactionSynchronization {

		@Override
		public void afterCommit() {
			try {
				this.jdbc.execute("OPTIMIZE TABLE " + this.table + " FLUSH");
			}
			catch (DataAccessException ex) {
				logger.warn("The records are stored in " + this.table + ", but flushing it failed, so text searches"
						+ " will miss them until the server flushes it", ex);
			}
		}

	}

}
