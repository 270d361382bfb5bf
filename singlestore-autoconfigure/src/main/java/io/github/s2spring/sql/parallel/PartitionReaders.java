package io.github.s2spring.sql.parallel;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.Assert;
import org.springframework.util.ReflectionUtils;

import io.github.s2spring.sql.statement.BoundQuery;

/**
 * Runs queries on a thread for each connection, and owns those connections.
 */
public final class PartitionReaders implements AutoCloseable {

	private static final Log logger = LogFactory.getLog(PartitionReaders.class);

	private static final long CANCEL_INTERVAL_MILLIS = 250;

	private static final int CANCELS_BEFORE_ABORT = 8;

	private final CountDownLatch ended = new CountDownLatch(1);

	private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

	private final AtomicBoolean closed = new AtomicBoolean();

	private final List<Reader> readers;

	private final AtomicInteger running;

	private final StatementRunner statements;

	private final Queue<BoundQuery> queries;

	private final Runnable cleanUp;

	PartitionReaders(StatementRunner statements, List<Connection> connections, List<BoundQuery> queries,
			Runnable cleanUp) {
		this.statements = statements;
		this.readers = connections.stream().map(Reader::new).toList();
		this.running = new AtomicInteger(connections.size());
		this.queries = new ConcurrentLinkedQueue<>(queries);
		this.cleanUp = cleanUp;
	}

	/**
	 * Start reading.
	 * @param onEnd called after the last row, and after any failure
	 */
	public void start(RowSink sink, Runnable onEnd) {
		for (int i = 0; i < this.readers.size(); i++) {
			Reader reader = this.readers.get(i);
			Thread thread = new Thread(() -> run(reader, sink, onEnd), "singlestore-reader-" + i);
			thread.setDaemon(true);
			reader.thread = thread;
			thread.start();
		}
	}

	private void run(Reader reader, RowSink sink, Runnable onEnd) {
		try {
			for (BoundQuery query = this.queries.poll(); query != null && !isStopped(); query = this.queries.poll()) {
				reader.read(query, sink);
			}
		}
		catch (Throwable ex) {
			this.failure.compareAndSet(null, ex);
		}
		if (this.running.decrementAndGet() == 0 || isStopped()) {
			this.ended.countDown();
			onEnd.run();
		}
		reader.release();
	}

	private boolean isStopped() {
		return this.closed.get() || this.failure.get() != null;
	}

	/**
	 * Wait for the last row or the first failure.
	 */
	public void await() {
		try {
			this.ended.await();
		}
		catch (InterruptedException ex) {
			throw interrupted(ex);
		}
		rethrowFailure();
	}

	void rethrowFailure() {
		Throwable cause = this.failure.get();
		if (cause != null) {
			ReflectionUtils.rethrowRuntimeException(cause);
		}
	}

	/**
	 * Stop the readers, wait for them, and release everything, even on an interrupted
	 * thread.
	 */
	@Override
	public void close() {
		if (!this.closed.compareAndSet(false, true)) {
			return;
		}
		boolean interrupted = Thread.interrupted();
		try {
			interrupted |= stopReaders();
		}
		finally {
			this.readers.forEach((reader) -> JdbcUtils.closeConnection(reader.connection));
			this.cleanUp.run();
			if (interrupted) {
				Thread.currentThread().interrupt();
			}
		}
	}

	/**
	 * Cancels repeatedly until all readers have ended, because a cancel that reaches the
	 * server before its query has no effect.
	 * @return whether this thread was interrupted meanwhile
	 */
	private boolean stopReaders() {
		boolean interrupted = false;
		List<Reader> alive = new ArrayList<>(this.readers);
		alive.removeIf(Reader::hasEnded);
		for (int round = 0; !alive.isEmpty(); round++) {
			for (Reader reader : alive) {
				reader.stop(round);
			}
			try {
				alive.get(0).join();
			}
			catch (InterruptedException ex) {
				interrupted = true;
			}
			alive.removeIf(Reader::hasEnded);
		}
		return interrupted;
	}

	static DataAccessException interrupted(InterruptedException cause) {
		Thread.currentThread().interrupt();
		return new DataAccessResourceFailureException("Interrupted during a parallel read", cause);
	}

	public interface RowSink {

		void accept(ResultSet row, int number) throws SQLException, InterruptedException;

	}

	private final class Reader {

		private final Connection connection;

		private volatile @Nullable Thread thread;

		private volatile @Nullable Statement statement;

		private boolean rowsRemain;

		Reader(Connection connection) {
			this.connection = connection;
		}

		void read(BoundQuery query, RowSink sink) throws InterruptedException {
			try {
				Statement statement = query.open(this.connection);
				this.statement = statement;
				PartitionReaders.this.statements.configure(statement);
				statement.setFetchSize(PartitionReaders.this.statements.streamingFetchSize(this.connection));
				Assert.state(query.execute(statement), "The statement of a parallel read must give rows");
				ResultSet rows = statement.getResultSet();
				this.rowsRemain = true;
				for (int number = 0; rows.next(); number++) {
					if (isStopped()) {
						return;
					}
					sink.accept(rows, number);
				}
				this.rowsRemain = false;
				release();
			}
			catch (SQLException ex) {
				throw PartitionReaders.this.statements.translate(query.sql(), ex);
			}
		}

		void release() {
			// Closing would read all remaining rows, and Connector/J cannot cancel that
			if (this.rowsRemain) {
				ReaderPool.abort(this.connection);
			}
			JdbcUtils.closeStatement(this.statement);
			this.statement = null;
		}

		boolean hasEnded() {
			Thread thread = this.thread;
			return thread == null || !thread.isAlive();
		}

		void join() throws InterruptedException {
			Objects.requireNonNull(this.thread).join(CANCEL_INTERVAL_MILLIS);
		}

		void stop(int round) {
			if (round == 0) {
				Objects.requireNonNull(this.thread).interrupt();
			}
			Statement statement = this.statement;
			if (statement == null) {
				return;
			}
			try {
				if (round < CANCELS_BEFORE_ABORT) {
					statement.cancel();
				}
				else if (round == CANCELS_BEFORE_ABORT) {
					ReaderPool.abort(this.connection);
				}
			}
			catch (SQLException | RuntimeException ex) {
				// Drivers fail in all sorts of ways when the reader closes at that moment
				logger.debug("Could not cancel a reader", ex);
			}
		}

	}

}
