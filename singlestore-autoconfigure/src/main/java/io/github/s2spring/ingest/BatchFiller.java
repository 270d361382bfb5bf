package io.github.s2spring.ingest;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;

import io.github.s2spring.ingest.LoadConnection.TransactionOwner;

/**
 * Chooses how a load sends its rows, and cuts them into batches.
 */
final class BatchFiller {

	/** Small, so that the server starts at once and a small load stays cheap. */
	private static final int FIRST_BATCH_BYTES = 32_000;

	/** Large enough to hide the round trip. Two batches fit in a small heap. */
	private static final int MAX_BATCH_BYTES = 3_800_000;

	/** To report bad rows, a batch keeps the source's objects, whose size is unknown. */
	private static final int MAX_KEPT_OBJECTS = 1000;

	private final LoadOptions options;

	private final BatchSender sender;

	private final LoadConnection connection;

	private final ServerTraits server;

	private List<TargetColumn> columns = List.of();

	private LoadMethod method;

	private @Nullable LoadDataStatement loadData;

	private @Nullable StagingTable staging;

	private @Nullable RowBatch batch;

	/** The rows of the first LOAD DATA, kept in case the server does not permit it. */
	private @Nullable List<SourceRow> unconfirmed;

	private int batchBytes = FIRST_BATCH_BYTES;

	BatchFiller(LoadOptions options, BatchSender sender, LoadConnection connection, ServerTraits server) {
		this.options = options;
		this.sender = sender;
		this.connection = connection;
		this.server = server;
		this.method = (options.allowLoadData() && connection.driver().canSendLocalData()) ? LoadMethod.LOAD_DATA
				: LoadMethod.INSERT;
	}

	void start(List<TargetColumn> columns) {
		this.columns = columns;
		if (this.method == LoadMethod.LOAD_DATA) {
			this.loadData = LoadDataStatement.of(this.options, columns, this.server);
			this.unconfirmed = new ArrayList<>();
		}
	}

	void add(long number, @Nullable Object original, @Nullable Object[] values) throws SQLException {
		while (!batch(number).offer(original, values)) {
			stageIfNeeded();
			flush();
		}
		if (this.unconfirmed != null) {
			this.unconfirmed.add(SourceRow.copyOf(number, original, values));
		}
		flushIfDue(number);
	}

	void reject(RejectedRow row) throws SQLException {
		RowBatch batch = batch(row.number());
		batch.rejected.add(row);
		batch.size++;
		flushIfDue(row.number());
	}

	/**
	 * Sends the remaining rows, and waits until the table has them all.
	 */
	LoadMethod finish() throws SQLException {
		// If the server refuses LOAD DATA, flushing refills the batch with INSERT rows
		while (this.batch != null) {
			flush();
		}
		this.sender.awaitAll();
		if (this.staging != null) {
			this.staging.copyTo(InsertStatement.of(this.options, this.columns, this.server));
		}
		return this.method;
	}

	void dropStagingTable() {
		if (this.staging != null) {
			this.staging.drop();
		}
	}

	private void flushIfDue(long number) throws SQLException {
		if ((this.options.commitInterval > 0 && number % this.options.commitInterval == 0)
				|| (this.options.badRows != null && batch(number).size >= MAX_KEPT_OBJECTS)) {
			flush();
		}
	}

	private RowBatch batch(long firstRow) {
		if (this.batch == null) {
			this.batch = (this.loadData != null) ? new LoadDataBatch(firstRow, this.loadData, this.batchBytes)
					: new InsertBatch(firstRow, InsertStatement.of(this.options, this.columns, this.server),
							this.options, this.server.maxInsertBytes());
		}
		return this.batch;
	}

	/**
	 * Called when a second batch is needed. Rows to skip are found by trying the real
	 * table, so such a load cannot be staged.
	 */
	private void stageIfNeeded() throws SQLException {
		if (this.staging == null && this.connection.owner() == TransactionOwner.NONE && !this.options.commitEarly()
				&& !this.options.skipRows()) {
			StagingTable table = new StagingTable(this.connection, this.options.table, this.columns);
			table.create();
			this.staging = table;
			this.sender.markStaged();
		}
	}

	private void flush() throws SQLException {
		RowBatch full = Objects.requireNonNull(this.batch);
		this.batch = null;
		if (full instanceof LoadDataBatch text && text.isFull()) {
			this.batchBytes = Math.min(5 * this.batchBytes, MAX_BATCH_BYTES);
		}
		if (this.staging != null && full instanceof InsertBatch inserts) {
			inserts.redirect(this.staging.insert());
		}
		List<SourceRow> kept = this.unconfirmed;
		this.unconfirmed = null;
		if (kept != null) {
			sendFirst(full, kept);
		}
		else {
			this.sender.send(full);
		}
	}

	private void sendFirst(RowBatch first, List<SourceRow> rows) throws SQLException {
		try {
			this.sender.send(first);
			this.sender.awaitAll();
		}
		catch (DataAccessException ex) {
			if (first.processed > 0
					|| !(ex.getCause() instanceof SQLException cause && LoadDataBatch.isNotPermitted(cause))) {
				throw ex;
			}
			this.method = LoadMethod.INSERT;
			this.loadData = null;
			for (SourceRow row : rows) {
				add(row.number(), row.original(), row.values());
			}
		}
	}

}
