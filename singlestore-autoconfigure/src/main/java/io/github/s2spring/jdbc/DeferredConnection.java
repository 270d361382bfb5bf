package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

import org.jspecify.annotations.Nullable;

/**
 * Owns the real connection, which it borrows on the first call that needs it.
 * <p>
 * Several threads may use it. Those that need the real connection queue behind the one
 * that is borrowing it. {@code close} and {@code abort} never wait: a connection that
 * arrives after them goes straight back, and the call that asked for it fails.
 */
abstract class DeferredConnection extends DelegatingConnection {

	private static final AtomicReferenceFieldUpdater<DeferredConnection, Connection> DELEGATE = AtomicReferenceFieldUpdater
		.newUpdater(DeferredConnection.class, Connection.class, "delegate");

	final ConnectionSource source;

	private final BorrowLock lock = new BorrowLock();

	private volatile @Nullable Connection delegate;

	private volatile @Nullable CallerSettings settings;

	/**
	 * Its contents are guarded by the monitor, which is never held across I/O.
	 */
	private volatile @Nullable List<DeferredStatement> statements;

	private @Nullable BorrowFailure failure;

	private boolean used;

	DeferredConnection(ConnectionSource source) {
		this.source = source;
	}

	@Override
	final Connection delegate() throws SQLException {
		Connection connection = current();
		return (connection != null) ? connection : borrow();
	}

	/**
	 * The real connection, if there is one yet.
	 */
	final @Nullable Connection current() {
		return this.delegate;
	}

	final CallerSettings settings() {
		CallerSettings settings = this.settings;
		return (settings != null) ? settings : createSettings();
	}

	/**
	 * Does work during which no other thread borrows.
	 * @throws SQLException also if the connection was closed meanwhile
	 */
	final void exclusively(LockedAction work) throws SQLException {
		boolean locked = this.lock.lock();
		boolean wasOpen = !wasClosed();
		try {
			work.run();
		}
		finally {
			unlock(locked);
		}
		if (wasOpen) {
			checkOpen();
		}
	}

	/**
	 * Borrows now, for a source that routes by the state of the thread. If that fails,
	 * every call that needs the server fails too. Borrowing again later, or on another
	 * thread, might reach another database.
	 */
	final void borrowNow() throws SQLException {
		try {
			borrow();
		}
		catch (SQLException ex) {
			if (this.source.failsAtOnce(ex)) {
				throw ex;
			}
			this.failure = new BorrowFailure(ex, Thread.currentThread());
		}
	}

	/**
	 * Lets the thread that failed to borrow try again after a Fusion command, which may
	 * have resumed the database.
	 */
	final void allowAnotherAttempt() {
		if (this.failure != null && Thread.currentThread().equals(this.failure.mayRetry)) {
			this.failure = null;
		}
	}

	/**
	 * Drops a real connection that has been lost. Commands can still run, and
	 * {@code USE WORKSPACE} can open another. Must be called {@link #exclusively}.
	 */
	final void abandon(SQLException loss) {
		this.failure = new BorrowFailure(loss, null);
		this.delegate = null;
		statements().forEach((statement) -> statement.follow(null));
	}

	/**
	 * Takes a real connection into use, or closes it. Must be called
	 * {@link #exclusively}.
	 * @return the one that it replaces, which is now the caller's to end
	 */
	final @Nullable Connection adopt(Connection connection) throws SQLException {
		try {
			checkOpen();
			if (this.settings != null) {
				this.settings.applyTo(connection);
			}
		}
		catch (SQLException | RuntimeException ex) {
			// Closes it, and keeps a failure to do so as suppressed.
			try (connection) {
				throw ex;
			}
		}
		Connection previous = this.delegate;
		// Cheaper than a volatile write, and safe: releasing the lock publishes it
		DELEGATE.lazySet(this, connection);
		// At once, because a driver's statement takes its database when it is created
		if (this.statements != null) {
			statements().forEach((statement) -> statement.follow(connection));
		}
		return previous;
	}

	final synchronized void track(DeferredStatement statement) {
		List<DeferredStatement> open = Objects.requireNonNullElseGet(this.statements, ArrayList::new);
		open.add(statement);
		this.statements = open;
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
		if (current() != null) {
			return false;
		}
		checkOpen();
		this.used = true;
		return true;
	}

	final void checkOpen() throws SQLException {
		if (wasClosed()) {
			throw this.source.closedFailure();
		}
	}

	final boolean wasClosed() {
		return this.lock.isClosed();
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
		Connection connection = current();
		return (connection != null) ? connection.isClosed() : wasClosed();
	}

	@Override
	public void close() throws SQLException {
		boolean wasOpen = !wasClosed();
		if (!this.lock.markClosed()) {
			return;
		}
		Connection connection = this.delegate;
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
		if (executor != null) {
			this.lock.markClosed();
		}
		Connection connection = wasClosed() ? this.delegate : delegate();
		if (connection != null) {
			connection.abort(executor);
		}
	}

	@Override
	public String toString() {
		Connection connection = current();
		return "FusionConnection (" + ((connection != null) ? connection : "not yet borrowed") + ")";
	}

	private synchronized CallerSettings createSettings() {
		CallerSettings settings = Objects.requireNonNullElseGet(this.settings, CallerSettings::new);
		this.settings = settings;
		return settings;
	}

	private Connection borrow() throws SQLException {
		// Does not call exclusively(), whose lambda every query would allocate
		boolean locked = this.lock.lock();
		try {
			if (isDeferring()) {
				if (this.failure != null) {
					throw this.failure.cause;
				}
				adopt(this.source.borrow());
			}
		}
		finally {
			unlock(locked);
		}
		checkOpen();
		return Objects.requireNonNull(this.delegate);
	}

	private void unlock(boolean locked) throws SQLException {
		if (locked && !this.lock.unlockUnlessClosePending()) {
			closeForAnotherThread();
		}
	}

	private void closeForAnotherThread() throws SQLException {
		try {
			Connection connection = this.delegate;
			if (connection != null) {
				connection.close();
			}
		}
		finally {
			this.lock.unlock();
		}
	}

	interface LockedAction {

		void run() throws SQLException;

	}

	private record BorrowFailure(SQLException cause, @Nullable Thread mayRetry) {
	}

}
