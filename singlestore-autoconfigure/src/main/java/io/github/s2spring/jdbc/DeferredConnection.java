package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLWarning;
import java.util.concurrent.Executor;

import org.jspecify.annotations.Nullable;

/**
 * Borrows the real connection on the first call that needs it. Beginning and ending a
 * transaction does not, so a transaction of nothing but Fusion commands never borrows.
 */
abstract class DeferredConnection extends DelegatingConnection {

	private final ConnectionSource source;

	private @Nullable Connection delegate;

	private @Nullable Boolean autoCommit;

	private @Nullable Boolean readOnly;

	private @Nullable Integer isolation;

	private @Nullable String endpoint;

	private @Nullable String database;

	private boolean closed;

	DeferredConnection(ConnectionSource source) {
		this.source = source;
	}

	@Override
	final Connection delegate() throws SQLException {
		Connection connection = this.delegate;
		if (connection == null) {
			checkOpen();
			connection = configure(this.source.borrow());
			this.delegate = connection;
		}
		return connection;
	}

	/**
	 * The real connection, if there is one yet.
	 */
	final @Nullable Connection current() {
		return this.delegate;
	}

	/**
	 * Replaces the real connection. If the new one cannot be opened, the old one stays.
	 */
	final void moveTo(@Nullable String endpoint, @Nullable String database) throws SQLException {
		checkOpen();
		String newEndpoint = (endpoint != null) ? endpoint : this.endpoint;
		String newDatabase = (database != null) ? database : this.database;
		Connection previous = this.delegate;
		this.delegate = configure(this.source.open(newEndpoint, newDatabase));
		this.endpoint = newEndpoint;
		this.database = newDatabase;
		if (previous != null) {
			previous.close();
		}
	}

	final void checkOpen() throws SQLException {
		if (this.closed) {
			throw new SQLNonTransientConnectionException("The connection is closed.", "08003");
		}
	}

	final boolean wasClosed() {
		return this.closed;
	}

	@Override
	public void setAutoCommit(boolean autoCommit) throws SQLException {
		if (!isDeferring()) {
			super.setAutoCommit(autoCommit);
		}
		this.autoCommit = autoCommit;
	}

	@Override
	public boolean getAutoCommit() throws SQLException {
		Boolean known = !isDeferring() ? null : (this.autoCommit != null) ? this.autoCommit : this.source.autoCommit();
		return (known != null) ? known : super.getAutoCommit();
	}

	@Override
	public void setReadOnly(boolean readOnly) throws SQLException {
		if (!isDeferring()) {
			super.setReadOnly(readOnly);
		}
		this.readOnly = readOnly;
	}

	@Override
	public boolean isReadOnly() throws SQLException {
		Boolean known = !isDeferring() ? null : (this.readOnly != null) ? this.readOnly : this.source.readOnly();
		return (known != null) ? known : super.isReadOnly();
	}

	@Override
	public void setTransactionIsolation(int level) throws SQLException {
		if (!isDeferring()) {
			super.setTransactionIsolation(level);
		}
		this.isolation = level;
	}

	@Override
	public int getTransactionIsolation() throws SQLException {
		Integer known = !isDeferring() ? null : (this.isolation != null) ? this.isolation : this.source.isolation();
		return (known != null) ? known : super.getTransactionIsolation();
	}

	@Override
	public void commit() throws SQLException {
		if (!isDeferring()) {
			super.commit();
		}
	}

	@Override
	public void rollback() throws SQLException {
		if (!isDeferring()) {
			super.rollback();
		}
	}

	@Override
	public @Nullable SQLWarning getWarnings() throws SQLException {
		return isDeferring() ? null : super.getWarnings();
	}

	@Override
	public void clearWarnings() throws SQLException {
		if (!isDeferring()) {
			super.clearWarnings();
		}
	}

	@Override
	public boolean isValid(int timeout) throws SQLException {
		try {
			delegate();
		}
		catch (SQLException ex) {
			return false;
		}
		return super.isValid(timeout);
	}

	@Override
	public boolean isClosed() throws SQLException {
		return this.closed || (this.delegate != null && this.delegate.isClosed());
	}

	@Override
	public void close() throws SQLException {
		boolean wasOpen = !this.closed;
		this.closed = true;
		if (wasOpen && this.delegate != null) {
			this.delegate.close();
		}
	}

	@Override
	public void abort(Executor executor) throws SQLException {
		if (this.delegate != null) {
			this.delegate.abort(executor);
		}
		else {
			this.closed = true;
		}
	}

	@Override
	public String toString() {
		return "FusionConnection (" + ((this.delegate != null) ? this.delegate : "not yet borrowed") + ")";
	}

	private boolean isDeferring() throws SQLException {
		checkOpen();
		return this.delegate == null;
	}

	private Connection configure(Connection connection) throws SQLException {
		try {
			if (this.readOnly != null) {
				connection.setReadOnly(this.readOnly);
			}
			if (this.isolation != null) {
				connection.setTransactionIsolation(this.isolation);
			}
			if (this.autoCommit != null && this.autoCommit != connection.getAutoCommit()) {
				connection.setAutoCommit(this.autoCommit);
			}
			return connection;
		}
		catch (SQLException | RuntimeException ex) {
			// Closes it, and keeps a failure to do so as suppressed.
			try (connection) {
				throw ex;
			}
		}
	}

}
