package io.github.s2spring.dataapi;

import java.math.BigInteger;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.jdbc.ColumnType;
import io.github.s2spring.jdbc.ResultColumn;
import io.github.s2spring.jdbc.RowResultSet;
import io.github.s2spring.jdbc.RowSource;

/**
 * Runs statements and steps through their results. The method called picks the endpoint;
 * only {@code execute} has to go by the text.
 */
class DataApiStatement extends StatementOptions {

	private static final List<ResultColumn> KEY_COLUMNS = List.of(ResultColumn.of("GENERATED_KEY", ColumnType.BIGINT));

	private final DataApiConnection connection;

	private final List<BatchStep> batch = new ArrayList<>();

	private final List<List<?>> keys = new ArrayList<>();

	private volatile @Nullable Exchange exchange;

	private volatile boolean cancelled;

	private volatile boolean closed;

	private @Nullable Reply reply;

	private @Nullable RowResultSet resultSet;

	private boolean streamed;

	private long updateCount = -1;

	DataApiStatement(DataApiConnection connection) {
		this.connection = connection;
	}

	@Override
	public ResultSet executeQuery(String sql) throws SQLException {
		return query(StatementKind.of(sql), RequestBody.of(sql));
	}

	@Override
	public long executeLargeUpdate(String sql) throws SQLException {
		return update(StatementKind.of(sql), RequestBody.of(sql));
	}

	@Override
	public boolean execute(String sql) throws SQLException {
		return run(StatementKind.of(sql), RequestBody.of(sql));
	}

	final ResultSet query(StatementKind kind, RequestBody body) throws SQLException {
		begin(kind);
		// Hanging up on anything but a query could stop it half way
		this.reply = post(DataApiConnection.QUERY, body, kind == StatementKind.QUERY);
		RowResultSet rows = nextResultSet();
		this.resultSet = (rows != null) ? rows : RowResultSet.of(this, List.of(), List.of());
		return this.resultSet;
	}

	final long update(StatementKind kind, RequestBody body) throws SQLException {
		begin(kind);
		this.updateCount = exec(body);
		return this.updateCount;
	}

	final boolean run(StatementKind kind, RequestBody body) throws SQLException {
		if (kind == StatementKind.UPDATE) {
			update(kind, body);
			return false;
		}
		begin(kind);
		// The caller may never look at the rows
		this.reply = post(DataApiConnection.QUERY, body, false);
		this.resultSet = nextResultSet();
		this.updateCount = (this.resultSet != null) ? -1 : 0;
		return this.resultSet != null;
	}

	private void begin(StatementKind kind) throws SQLException {
		checkOpen();
		endResults();
		if (kind == StatementKind.UPDATE && this.connection.isReadOnly()) {
			throw Errors.misuse("The connection is read-only, so the statement was not sent");
		}

		this.cancelled = false;
		this.keys.clear();
	}

	private Reply post(String path, RequestBody body, boolean streamed) throws SQLException {
		Exchange exchange = this.connection.newExchange(getQueryTimeout());
		this.exchange = exchange;
		this.streamed = streamed;
		// A cancellation between two requests of a batch has no exchange to fail
		if (this.cancelled || Thread.currentThread().isInterrupted()) {
			throw Errors.cancelled();
		}
		return this.connection.post(exchange, path, body, streamed);
	}

	private long exec(RequestBody body) throws SQLException {
		try (Reply reply = post(DataApiConnection.EXEC, body, true)) {
			reply.drain();
			BigInteger key = reply.lastInsertId();
			if (key.signum() != 0) {
				this.keys.add(List.<Number>of((key.bitLength() < Long.SIZE) ? Long.valueOf(key.longValue()) : key));
			}
			return reply.rowsAffected();
		}
	}

	private @Nullable RowResultSet nextResultSet() throws SQLException {
		Reply reply = this.reply;
		List<ResultColumn> columns = (reply != null) ? reply.nextResult() : null;
		if (reply == null || columns == null) {
			return null;
		}
		return new RowResultSet(this, columns, new Rows(reply, columns), this.connection.settings().zone);
	}

	@Override
	public @Nullable ResultSet getResultSet() throws SQLException {
		checkOpen();
		return this.resultSet;
	}

	@Override
	public long getLargeUpdateCount() throws SQLException {
		checkOpen();
		return this.updateCount;
	}

	@Override
	public boolean getMoreResults() throws SQLException {
		checkOpen();
		// In this order, as closing a result that has rows left would hang up
		RowResultSet next = nextResultSet();
		releaseResultSet();
		this.resultSet = next;
		return this.resultSet != null;
	}

	@Override
	public ResultSet getGeneratedKeys() throws SQLException {
		checkOpen();
		return RowResultSet.of(this, KEY_COLUMNS, List.copyOf(this.keys));
	}

	@Override
	public void addBatch(String sql) throws SQLException {
		checkOpen();
		StatementKind.of(sql);
		this.batch.add(new BatchStep(RequestBody.of(sql)));
	}

	@Override
	public void clearBatch() {
		this.batch.clear();
	}

	List<BatchStep> batchSteps() {
		return List.copyOf(this.batch);
	}

	@Override
	public long[] executeLargeBatch() throws SQLException {
		List<BatchStep> steps = batchSteps();
		clearBatch();
		begin(StatementKind.UPDATE);
		long[] counts = new long[steps.stream().mapToInt(BatchStep::entries).sum()];
		int done = 0;
		try {
			for (BatchStep step : steps) {
				Arrays.fill(counts, done, done + step.entries(), step.countOfEachEntry(exec(step.body())));
				done += step.entries();
			}
			return counts;
		}
		catch (SQLException ex) {
			BatchUpdateException failure = new BatchUpdateException(ex.getMessage(), ex.getSQLState(),
					ex.getErrorCode(), Arrays.copyOf(counts, done), ex);
			failure.setNextException(ex);
			throw failure;
		}
	}

	@Override
	public void cancel() {
		this.cancelled = true;
		Exchange exchange = this.exchange;
		if (exchange != null) {
			exchange.fail(Errors.cancelled());
		}
	}

	private void releaseResultSet() throws SQLException {
		this.updateCount = -1;
		if (this.resultSet != null) {
			this.resultSet.release();
			this.resultSet = null;
		}
	}

	private void endResults() throws SQLException {
		releaseResultSet();
		if (this.reply != null) {
			this.reply.close();
			this.reply = null;
		}
	}

	@Override
	public void close() throws SQLException {
		if (this.closed) {
			return;
		}
		this.closed = true;
		this.connection.forget(this);
		try {
			endResults();
		}
		finally {
			// Another thread may still be waiting for the reply to begin
			Exchange exchange = this.exchange;
			if (exchange != null) {
				exchange.close();
			}
		}
	}

	@Override
	public boolean isClosed() {
		return this.closed || this.connection.isClosed();
	}

	@Override
	public Connection getConnection() {
		return this.connection;
	}

	final void checkOpen() throws SQLException {
		if (isClosed()) {
			throw Errors.misuse("The statement is closed");
		}
	}

	private final class Rows implements RowSource {

		private final Reply reply;

		private final List<ResultColumn> columns;

		private long allowed = (getLargeMaxRows() > 0) ? getLargeMaxRows() : Long.MAX_VALUE;

		Rows(Reply reply, List<ResultColumn> columns) {
			this.reply = reply;
			this.columns = columns;
		}

		@Override
		public @Nullable List<?> next() throws SQLException {
			return (this.allowed-- > 0) ? this.reply.nextRow() : null;
		}

		@Override
		public void close() {
			if (DataApiStatement.this.streamed) {
				this.reply.abandon(this.columns);
			}
		}

	}

}
