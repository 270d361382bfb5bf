package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

import org.jspecify.annotations.Nullable;

/**
 * Owns the real connection, which it borrows on the first call that needs it.
 * <p>
 * Other threads may step in. Those that need the real connection queue behind the one
 * that is borrowing it. {@code close} and {@code abort} never wait: a connection that
 * arrives after them goes straight back, and the call that asked for it fails.
 */
abstract class DeferredConnection extends DelegatingConnection {

	final ConnectionSource source;

	final CallerSettings settings = new CallerSettings();

	/**
	 * Held while borrowing, and while changing what is applied on borrowing. It is not
	 * the monitor, which is never held across I/O.
	 */
	final Lock borrowing = new ReentrantLock();

	// The next three change under the monitor

	private volatile @Nullable Connection delegate;

	private volatile boolean closed;

	private @Nullable List<DeferredStatement> statements;

	private @Nullable SQLException failureToBorrow;

	private volatile boolean used;

	DeferredConnection(ConnectionSource source) {
		this.source = source;
	}

	@Override
	final Connection delegate() throws SQLException {
		Connection connection = this.delegate;
		return (connection != null) ? connection : borrow();
	}

	/**
	 * The real connection, if there is one yet.
	 */
	final @Nullable Connection current() {
		return this.delegate;
	}

	/**
	 * Makes every call that needs the server fail, without asking the source again.
	 */
	final void failWith(SQLException failure) {
		this.failureToBorrow = failure;
	}

	/**
	 * Takes a real connection into use, or closes it.
	 * @return the one that it replaces, which is now the caller's to end
	 */
	final @Nullable Connection adopt(Connection connection) throws SQLException {
		Connection previous;
		List<DeferredStatement> open;
		try {
			this.settings.applyTo(connection);
			synchronized (this) {
				checkOpen();
				previous = this.delegate;
				this.delegate = connection;
				open = (this.statements != null) ? List.copyOf(this.statements) : null;
			}
		}
		catch (SQLException | RuntimeException ex) {
			// Closes it, and keeps a failure to do so as suppressed.
			try (connection) {
				throw ex;
			}
		}
		// At once, because a driver's statement takes its database when it is created
		if (open != null) {
			open.forEach((statement) -> statement.follow(connection));
		}
		return previous;
	}

	final synchronized void track(DeferredStatement statement) {
		if (this.statements == null) {
			this.statements = new ArrayList<>(2);
		}
		this.statements.add(statement);
		this.used = true;
	}

	final synchronized void forget(DeferredStatement statement) {
		if (this.statements != null) {
			this.statements.remove(statement);
		}
	}

	final synchronized List<DeferredStatement> statements() {
		return (this.statements != null) ? List.copyOf(this.statements) : List.of();
	}

	/**
	 * Whether a call can be answered without the real connection, as there is none yet.
	 */
	final boolean isDeferring() throws SQLException {
		if (this.delegate != null) {
			return false;
		}
		checkOpen();
		this.used = true;
		return true;
	}

	final void checkOpen() throws SQLException {
		if (this.closed) {
			throw this.source.closedFailure();
		}
	}

	final boolean wasClosed() {
		return this.closed;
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
		Connection connection = this.delegate;
		return (connection != null) ? connection.isClosed() : this.closed;
	}

	@Override
	public void close() throws SQLException {
		boolean wasOpen = !this.closed;
		Connection connection = end();
		if (connection != null) {
			connection.close();
		}
		else if (wasOpen && !this.used) {
			// The only purpose of getConnection().close() is to start the pool
			this.source.warmUp();
		}
	}

	@Override
	public void abort(@Nullable Executor executor) throws SQLException {
		Connection connection = (executor != null || this.closed) ? end() : delegate();
		if (connection != null) {
			connection.abort(executor);
		}
	}

	@Override
	public String toString() {
		Connection connection = this.delegate;
		return "FusionConnection (" + ((connection != null) ? connection : "not yet borrowed") + ")";
	}

	/**
	 * Marks this connection closed, after which its real connection no longer changes.
	 */
	private synchronized @Nullable Connection end() {
		this.closed = true;
		return this.delegate;
	}

	private Connection borrow() throws SQLException {
		this.borrowing.lock();
		try {
			if (isDeferring()) {
				if (this.failureToBorrow != null) {
					throw this.failureToBorrow;
				}
				adopt(this.source.borrow());
			}
			return delegate();
		}
		finally {
			this.borrowing.unlock();
		}
	}

}
