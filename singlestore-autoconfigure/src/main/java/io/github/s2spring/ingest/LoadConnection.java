package io.github.s2spring.ingest;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.datasource.SmartDataSource;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * One connection of a load, and its transaction.
 */
final class LoadConnection implements AutoCloseable {

	private static final Log logger = LogFactory.getLog(BulkLoader.class);

	private final LoaderSettings settings;

	private final Connection connection;

	private final @Nullable ConnectionHolder holder;

	private DriverAccess driver = new DriverAccess() {
	};

	private TransactionOwner owner = TransactionOwner.NONE;

	private boolean shared;

	private boolean restoreAutoCommit;

	private volatile boolean written;

	private volatile @Nullable Statement running;

	/**
	 * Takes the connection that the thread has, or else one that is not bound to it,
	 * which can then send on another thread.
	 */
	LoadConnection(LoaderSettings settings) {
		this.settings = settings;
		this.holder = (TransactionSynchronizationManager
			.getResource(settings.dataSource()) instanceof ConnectionHolder bound) ? bound : null;
		try {
			this.connection = (this.holder != null) ? DataSourceUtils.doGetConnection(settings.dataSource())
					: settings.dataSource().getConnection();
		}
		catch (SQLException ex) {
			throw new CannotGetJdbcConnectionException("Failed to obtain JDBC Connection", ex);
		}
	}

	/**
	 * Joins the caller's transaction, or begins one.
	 */
	void begin() throws SQLException {
		this.driver = DriverAccess.of(this.connection);
		this.shared = this.holder != null
				|| (this.settings.dataSource() instanceof SmartDataSource smart && !smart.shouldClose(this.connection));
		if (!this.connection.getMetaData().supportsTransactions()) {
			return;
		}
		boolean autoCommit = this.connection.getAutoCommit();
		// Under PROPAGATION_SUPPORTS, auto-commit can be off with nobody to commit
		boolean onlySynchronized = this.holder != null && this.holder.isSynchronizedWithTransaction()
				&& !TransactionSynchronizationManager.isActualTransactionActive();
		if (this.shared && (autoCommit ? askIfInTransaction() : !onlySynchronized)) {
			this.owner = TransactionOwner.CALLER;
			return;
		}
		this.connection.setAutoCommit(false);
		this.restoreAutoCommit = autoCommit;
		this.owner = TransactionOwner.LOAD;
	}

	/**
	 * Asks the server whether a transaction is open. The driver's own flag will not do
	 * after an error, because an error reply does not say.
	 */
	boolean askIfInTransaction() throws SQLException {
		try (Statement statement = this.connection.createStatement()) {
			statement.execute("SELECT 1");
		}
		return this.driver.isInTransaction();
	}

	Connection jdbc() {
		return this.connection;
	}

	DriverAccess driver() {
		return this.driver;
	}

	TransactionOwner owner() {
		return this.owner;
	}

	/**
	 * Whether the caller's code, the source of the rows included, may use this connection
	 * too.
	 */
	boolean isShared() {
		return this.shared;
	}

	/**
	 * Runs a statement that writes, within the timeouts, and lets {@link #cancel} stop
	 * it.
	 */
	long write(Statement statement, WriteAction action) throws SQLException {
		DataSourceUtils.applyTimeout(statement, this.settings.dataSource(), this.settings.template().getQueryTimeout());
		this.written = true;
		this.running = statement;
		try {
			return action.run();
		}
		finally {
			this.running = null;
		}
	}

	void execute(String sql) throws SQLException {
		try (Statement statement = this.connection.createStatement()) {
			write(statement, () -> statement.executeLargeUpdate(sql));
		}
	}

	void cancel() {
		Statement statement = this.running;
		try {
			if (statement != null) {
				statement.cancel();
			}
		}
		catch (SQLException | RuntimeException ex) {
			logger.debug("Could not cancel a statement of a load", ex);
		}
	}

	void commit() throws SQLException {
		if (this.owner == TransactionOwner.LOAD) {
			this.connection.commit();
		}
	}

	/**
	 * Takes back the rows that are not committed. SingleStore has no savepoints, so in
	 * the caller's transaction that takes back the caller's work too. Only marking that
	 * transaction would not do, since Spring ignores the mark once it has begun to
	 * commit.
	 */
	void rollBack(Throwable failure) {
		if (this.owner == TransactionOwner.NONE || !this.written) {
			return;
		}
		if (this.owner == TransactionOwner.CALLER) {
			forbidCommit(failure);
		}
		try {
			// Drivers refuse rollback() in a transaction that SQL has begun
			if (this.connection.getAutoCommit()) {
				execute("ROLLBACK");
			}
			else {
				this.connection.rollback();
			}
		}
		catch (SQLException | RuntimeException ex) {
			failure.addSuppressed(ex);
			// Turning auto-commit back on would commit
			this.restoreAutoCommit = false;
			abort();
		}
	}

	/**
	 * Keeps a caller who catches the failure from committing only what comes after it.
	 */
	private void forbidCommit(Throwable failure) {
		if (this.holder == null || !TransactionSynchronizationManager.isSynchronizationActive()) {
			return;
		}
		this.holder.setRollbackOnly();
		// JPA's transaction manager does not look at that mark
		TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {

			@Override
			public void beforeCommit(boolean readOnly) {
				// After a TransactionException, Spring would not roll back
				throw new InvalidDataAccessApiUsageException(
						"The transaction cannot commit, because a bulk load failed in it"
								+ " and rolled it back. Run a load that may fail in a transaction of its own",
						failure);
			}

		});
	}

	void abort() {
		try {
			this.connection.abort(Runnable::run);
		}
		catch (SQLException | RuntimeException ex) {
			logger.debug("Could not end a connection of a load", ex);
		}
	}

	@Override
	public void close() {
		try {
			if (this.restoreAutoCommit) {
				this.connection.setAutoCommit(true);
			}
		}
		catch (SQLException ex) {
			// The load's outcome is settled, so this must not pass for its failure
			logger.debug("Could not turn auto-commit back on after a load", ex);
		}
		finally {
			DataSourceUtils.releaseConnection(this.connection, this.settings.dataSource());
		}
	}

	/**
	 * Who commits.
	 */
	enum TransactionOwner {

		/** Each statement commits by itself, as on the Data API. */
		NONE,

		/** The load. */
		LOAD,

		/** The caller, whose transaction the load has joined. */
		CALLER

	}

	interface WriteAction {

		long run() throws SQLException;

	}

}
