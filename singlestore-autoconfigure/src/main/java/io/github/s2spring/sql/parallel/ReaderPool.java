package io.github.s2spring.sql.parallel;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;

/**
 * Borrows the connections of parallel reads. Reads take turns at it, since two that each
 * held half of the pool would wait for each other.
 */
public final class ReaderPool {

	private static final Log logger = LogFactory.getLog(ReaderPool.class);

	private final Semaphore permit = new Semaphore(1, true);

	private final DataSource dataSource;

	private final IntSupplier maxSize;

	public ReaderPool(DataSource dataSource, IntSupplier maxSize) {
		// That proxy would give every reader the transaction's one connection
		this.dataSource = (dataSource instanceof TransactionAwareDataSourceProxy proxy)
				? Objects.requireNonNullElse(proxy.getTargetDataSource(), dataSource) : dataSource;
		this.maxSize = maxSize;
	}

	/**
	 * Return how many connections this thread could borrow if nobody else had any.
	 */
	int capacity() {
		int size = this.maxSize.getAsInt();
		if (size <= 0 && ClassUtils.isPresent("com.zaxxer.hikari.HikariDataSource", getClass().getClassLoader())) {
			size = Hikari.maxSize(this.dataSource);
		}
		if (size <= 0) {
			return Integer.MAX_VALUE;
		}
		return TransactionSynchronizationManager.hasResource(this.dataSource) ? size - 1 : size;
	}

	Connection borrow() {
		Connection connection = null;
		try {
			connection = this.dataSource.getConnection();
			// A lazy connection takes its place in the pool only when it is used
			connection.getMetaData();
			return connection;
		}
		catch (SQLException ex) {
			JdbcUtils.closeConnection(connection);
			throw new CannotGetJdbcConnectionException("Failed to obtain JDBC Connection", ex);
		}
	}

	BorrowPermit acquirePermit(Duration timeout) {
		long deadline = System.nanoTime() + TimeUnit.NANOSECONDS.convert(timeout);
		try {
			if (!this.permit.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
				throw new CannotGetJdbcConnectionException(
						"A parallel read waited " + timeout.toMillis() + " ms for another to get its connections");
			}
			return new BorrowPermit(deadline);
		}
		catch (InterruptedException ex) {
			throw PartitionReaders.interrupted(ex);
		}
	}

	/**
	 * End a connection for good, where closing would only return it to the pool.
	 */
	static void abort(Connection connection) {
		try {
			connection.abort(Runnable::run);
			// HikariCP discards a connection only once a call on it has failed, and
			// Fusion would put off a plain statement
			connection.prepareStatement("SELECT 1").close();
		}
		catch (SQLException | RuntimeException ex) {
			logger.trace("Ended a connection", ex);
		}
	}

	/**
	 * The right to borrow connections, which one read holds at a time.
	 */
	final class BorrowPermit implements AutoCloseable {

		private final long deadline;

		private BorrowPermit(long deadline) {
			this.deadline = deadline;
		}

		/**
		 * Fill the list up to {@code most} connections, settling for {@code least}. This
		 * stays on the caller's thread, by which a data source may route.
		 */
		void borrow(List<Connection> connections, int least, int most) {
			try (DeadlineInterrupter interrupter = new DeadlineInterrupter()) {
				interrupter.set(this.deadline);
				while (connections.size() < most) {
					connections.add(ReaderPool.this.borrow());
				}
			}
			catch (CannotGetJdbcConnectionException ex) {
				if (connections.size() < least || Thread.currentThread().isInterrupted()) {
					throw new CannotGetJdbcConnectionException(
							"A parallel read got only " + connections.size() + " of the " + least
									+ " connections it needs, and gave them back. If other work holds "
									+ "the rest, enlarge the pool or use materialized(maxReaders)",
							(SQLException) ex.getCause());
				}
			}
		}

		@Override
		public void close() {
			ReaderPool.this.permit.release();
		}

	}

	/**
	 * Interrupts the thread that made it at a deadline, since some pools wait for ever.
	 */
	private static final class DeadlineInterrupter implements AutoCloseable {

		private final Thread thread = Thread.currentThread();

		private final CompletableFuture<Boolean> due = new CompletableFuture<>();

		private final CompletableFuture<Boolean> rang = this.due.thenApply((ring) -> {
			if (ring) {
				this.thread.interrupt();
			}
			return ring;
		});

		@SuppressWarnings("FutureReturnValueIgnored")
		void set(long deadline) {
			this.due.completeOnTimeout(true, deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
		}

		@Override
		public void close() {
			this.due.complete(false);
			if (this.rang.join()) {
				Thread.interrupted();
			}
		}

	}

	private static final class Hikari {

		static int maxSize(DataSource dataSource) {
			try {
				return dataSource.isWrapperFor(HikariDataSource.class)
						? dataSource.unwrap(HikariDataSource.class).getMaximumPoolSize() : 0;
			}
			catch (SQLException ex) {
				logger.debug("Could not find the size of the pool", ex);
				return 0;
			}
		}

	}

}
