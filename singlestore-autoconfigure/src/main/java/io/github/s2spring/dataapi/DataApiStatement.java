package io.github.s2spring.dataapi;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.rowset.ResultColumn;
import io.github.s2spring.internal.rowset.RowResultSet;
import io.github.s2spring.internal.rowset.RowSource;
import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Runs statements and steps through their results. {@code executeQuery} uses the query
 * endpoint and {@code executeUpdate} the exec endpoint; {@code execute} chooses by the
 * keywords of the SQL. A statement that does not suit the method is refused before it is
 * sent.
 */
class DataApiStatement extends StatementOptions {

	private final DataApiConnection connection;

	private final List<BatchStep> batch = new ArrayList<>();

	private final GeneratedKeys keys = new GeneratedKeys();

	private volatile @Nullable DataApiExchange exchange;

	private volatile boolean cancelled;

	private volatile boolean closed;

	private @Nullable ReplyReader reply;

	private @Nullable RowResultSet resultSet;

	private boolean streamed;

	private long updateCount = -1;

	DataApiStatement(DataApiConnection connection) {
		this.connection = connection;
	}

	@Override
	public ResultSet executeQuery(String text) throws SQLException {
		CheckedSql sql = check(text);
		return query(sql, DataApiRequest.of(sql.text()));
	}

	@Override
	public long executeLargeUpdate(String text) throws SQLException {
		CheckedSql sql = check(text);
		return update(sql, DataApiRequest.of(sql.text()));
	}

	@Override
	public boolean execute(String text) throws SQLException {
		CheckedSql sql = check(text);
		return run(sql, DataApiRequest.of(sql.text()));
	}

	private CheckedSql check(String text) throws SQLException {
		checkOpen();
		return CheckedSql.of(text, this.connection.settings(), processesEscapes());
	}

	final ResultSet query(CheckedSql sql, DataApiRequest body) throws SQLException {
		begin();
		if (sql.kind().givesCount()) {
			throw SqlExceptions.misuse("The statement gives no rows, so it was not sent: use executeUpdate or execute");
		}
		checkAllowed(sql);
		// Stream only a query: closing early could stop a write half way
		this.reply = post(DataApiConnection.QUERY, body, sql.kind() == StatementKind.QUERY);
		RowResultSet rows = nextResultSet();
		this.resultSet = (rows != null) ? rows : RowResultSet.of(this, List.of(), List.of());
		return this.resultSet;
	}

	final long update(CheckedSql sql, DataApiRequest body) throws SQLException {
		begin();
		checkUpdate(sql);
		this.updateCount = exec(sql, body);
		return this.updateCount;
	}

	final boolean run(CheckedSql sql, DataApiRequest body) throws SQLException {
		if (sql.kind().givesCount()) {
			update(sql, body);
			return false;
		}
		begin();
		checkAllowed(sql);
		// Not streamed: an error must be thrown even if the rows are never read
		this.reply = post(DataApiConnection.QUERY, body, false);
		this.resultSet = nextResultSet();
		this.updateCount = (this.resultSet != null) ? -1 : 0;
		return this.resultSet != null;
	}

	private void begin() throws SQLException {
		checkOpen();
		endResults();
		this.cancelled = false;
		this.keys.clear();
	}

	private void checkUpdate(CheckedSql sql) throws SQLException {
		if (sql.kind() == StatementKind.QUERY) {
			throw SqlExceptions.misuse("The statement gives rows, so it was not sent: use executeQuery or execute");
		}
		checkAllowed(sql);
	}

	/**
	 * There is no session for the server to hold read-only, so all that may write is
	 * refused here.
	 */
	private void checkAllowed(CheckedSql sql) throws SQLException {
		if (!sql.kind().onlyReads() && this.connection.isReadOnly()) {
			throw SqlExceptions.misuse("The connection is read-only and the statement may write, so it was not sent");
		}
	}

	private ReplyReader post(String path, DataApiRequest body, boolean streamed) throws SQLException {
		DataApiExchange exchange = this.connection.newExchange(getQueryTimeout());
		this.exchange = exchange;
		this.streamed = streamed;
		// A cancellation between two requests of a batch has no exchange to cancel
		if (this.cancelled || Thread.currentThread().isInterrupted()) {
			throw DataApiErrors.cancelled();
		}
		return this.connection.post(exchange, path, body, streamed);
	}

	private long exec(CheckedSql sql, DataApiRequest body) throws SQLException {
		// With RETURNING the server sends rows instead of a count, so count the rows
		boolean returning = sql.kind() == StatementKind.RETURNING;
		try (ReplyReader reply = post(returning ? DataApiConnection.QUERY : DataApiConnection.EXEC, body, true)) {
			long rows = reply.drain();
			this.keys.add(sql.text(), reply.lastInsertId(), reply.rowsAffected());
			return returning ? rows : reply.rowsAffected();
		}
	}

	private @Nullable RowResultSet nextResultSet() throws SQLException {
		ReplyReader reply = this.reply;
		List<ResultColumn> columns = (reply != null) ? reply.nextResult() : null;
		if (reply == null || columns == null) {
			return null;
		}
		return new RowResultSet(this, columns, new ReplyRows(reply, columns), this.connection.settings().zone);
	}

	@Override
	public @Nullable ResultSet getResultSet() throws SQLException {
		checkOpen();
		return (this.resultSet != null && !this.resultSet.isClosed()) ? this.resultSet : null;
	}

	@Override
	public long getLargeUpdateCount() throws SQLException {
		checkOpen();
		return this.updateCount;
	}

	@Override
	public boolean getMoreResults() throws SQLException {
		checkOpen();
		// Advance first: closing a result that has unread rows would end the whole reply
		RowResultSet next = nextResultSet();
		releaseResultSet();
		this.resultSet = next;
		return this.resultSet != null;
	}

	@Override
	public ResultSet getGeneratedKeys() throws SQLException {
		checkOpen();
		return this.keys.toResultSet(this);
	}

	@Override
	public void addBatch(String text) throws SQLException {
		CheckedSql sql = check(text);
		checkFits(sql.size(), () -> DataApiRequest.of(sql.text()));
		this.batch.add(new BatchStep(sql, () -> DataApiRequest.of(sql.text())));
	}

	/**
	 * Refuses a batch's entry now, rather than after earlier entries have been committed.
	 */
	final void checkFits(long size, Supplier<DataApiRequest> body) throws SQLException {
		if (size + DataApiRequest.ENVELOPE_BYTES > this.connection.settings().maxRequestSize) {
			this.connection.toJson(body.get());
		}
	}

	@Override
	public void clearBatch() throws SQLException {
		checkOpen();
		this.batch.clear();
	}

	List<BatchStep> batchSteps() throws SQLException {
		return List.copyOf(this.batch);
	}

	@Override
	public long[] executeLargeBatch() throws SQLException {
		List<BatchStep> steps = batchSteps();
		clearBatch();
		begin();
		long[] counts = new long[steps.stream().mapToInt(BatchStep::entries).sum()];
		int done = 0;
		try {
			for (BatchStep step : steps) {
				checkUpdate(step.sql());
			}
			for (BatchStep step : steps) {
				long count = step.countOfEachEntry(exec(step.sql(), step.body().get()));
				Arrays.fill(counts, done, done + step.entries(), count);
				done += step.entries();
			}
			return counts;
		}
		catch (SQLException ex) {
			throw SqlExceptions.batchFailed(ex, Arrays.copyOf(counts, done));
		}
	}

	@Override
	public void cancel() {
		this.cancelled = true;
		DataApiExchange exchange = this.exchange;
		if (exchange != null) {
			exchange.cancel();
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
			DataApiExchange exchange = this.exchange;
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
	public Connection getConnection() throws SQLException {
		checkOpen();
		return this.connection;
	}

	@Override
	final void checkOpen() throws SQLException {
		if (isClosed()) {
			throw SqlExceptions.misuse("The statement is closed");
		}
	}

	private final class ReplyRows implements RowSource {

		private final ReplyReader reply;

		private final List<ResultColumn> columns;

		private long remainingRows;

		ReplyRows(ReplyReader reply, List<ResultColumn> columns) throws SQLException {
			this.remainingRows = (getLargeMaxRows() > 0) ? getLargeMaxRows() : Long.MAX_VALUE;
			this.reply = reply;
			this.columns = columns;
		}

		@Override
		public @Nullable List<?> next() throws SQLException {
			return (this.remainingRows-- > 0) ? this.reply.nextRow() : null;
		}

		@Override
		public boolean isClosed() {
			return DataApiStatement.this.connection.isClosed();
		}

		@Override
		public void close() {
			if (DataApiStatement.this.streamed) {
				this.reply.abandon(this.columns);
			}
		}

	}

}
