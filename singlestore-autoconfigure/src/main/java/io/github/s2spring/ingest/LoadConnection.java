package io.github.s2spring.ingest;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

import javax.sql.DataSource;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.datasource.SmartDataSource;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * One connection of a load, and its transaction.
 */
final class LoadConnection implements AutoCloseable {

	private static final Log logger = LogFactory.getLog(BulkLoader.class);

	private final LoaderSettings settings;

	private final Connection connection;

	private DriverAccess driver = new DriverAccess() {
	};

	private TransactionOwner owner = TransactionOwner.NONE;

	private boolean shared;

	private boolean restoreAutoCommit;

	private volatile boolean written;

	private volatile @Nullable Statement running;

	LoadConnection(LoaderSettings settings) {
		this.settings = settings;
		this.connection = DataSourceUtils.getConnection(settings.dataSource());
	}

	/**
	 * Joins the caller's transaction, or begins one.
	 */
	void begin() throws SQLException {
		DataSource dataSource = this.settings.dataSource();
		this.driver = DriverAccess.of(this.connection);
		this.shared = DataSourceUtils.isConnectionTransactional(this.connection, dataSource)
				|| (dataSource instanceof SmartDataSource smart && !smart.shouldClose(this.connection));
		if (!this.connection.getMetaData().supportsTransactions()) {
			return;
		}
		boolean autoCommit = this.connection.getAutoCommit();
		if (this.shared && (!autoCommit || this.driver.isInTransaction())) {
			this.owner = TransactionOwner.CALLER;
			return;
		}
		this.connection.setAutoCommit(false);
		this.restoreAutoCommit = autoCommit;
		this.owner = TransactionOwner.LOAD;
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
	 * Makes sure that the rows which are not committed never will be.
	 */
	void rollBack(Throwable failure) {
		if (this.owner == TransactionOwner.CALLER && this.written) {
			forbidCommit(failure);
		}
		if (this.owner == TransactionOwner.LOAD) {
			try {
				this.connection.rollback();
			}
			catch (SQLException | RuntimeException ex) {
				failure.addSuppressed(ex);
				// Turning auto-commit back on would commit
				this.restoreAutoCommit = false;
				abort();
			}
		}
	}

	/**
	 * SingleStore has no savepoints, so the load cannot take back only its own rows.
	 */
	private void forbidCommit(Throwable failure) {
		if (TransactionSynchronizationManager
			.getResource(this.settings.dataSource()) instanceof ConnectionHolder holder) {
			holder.setRollbackOnly();
		}
		// JPA's transaction manager does not look at that mark
		if (TransactionSynchronizationManager.isSynchronizationActive()) {
			TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {

				@Override
				public void beforeCommit(boolean readOnly) {
					throw new UnexpectedRollbackException(
							"The transaction is rolled back, because a bulk load failed in it", failure);
				}

			});
		}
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
