package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * A statement that may be created before the real connection is borrowed. It gets the
 * driver's statement as soon as that connection is there. Until then it keeps the
 * settings that no driver refuses; any other call, an invalid one included, borrows so
 * that the driver answers.
 */
abstract class DeferredStatement extends DelegatingStatement {

	private final Opener opener;

	private volatile @Nullable Statement delegate;

	private volatile boolean closed;

	private volatile boolean cancelled;

	private @Nullable Map<StatementSetting, Long> settings;

	DeferredStatement(FusionConnection connection, Opener opener) {
		super(connection);
		this.opener = opener;
	}

	@Override
	final Statement delegate() throws SQLException {
		Statement statement = this.delegate;
		return (statement != null) ? statement : borrowAndOpen();
	}

	/**
	 * The driver's statement, if there is one yet.
	 */
	final @Nullable Statement current() {
		return this.delegate;
	}

	/**
	 * Opens this statement on its connection's new real connection, if there is one.
	 */
	final void follow(@Nullable Connection server) {
		this.delegate = null;
		try {
			if (server != null && !isOnlyACommand()) {
				open(server);
			}
		}
		catch (SQLException | RuntimeException ex) {
			// The next use of this statement tries again, and reports the failure
		}
	}

	/**
	 * Whether this statement runs only a Fusion command, and so never has a driver's
	 * statement to ask.
	 */
	boolean isOnlyACommand() {
		return false;
	}

	/**
	 * Applies the caller's settings so far to a new statement of the driver.
	 */
	void restore(Statement statement) throws SQLException {
		if (this.settings != null) {
			for (Map.Entry<StatementSetting, Long> setting : this.settings.entrySet()) {
				setting.getKey().apply(statement, setting.getValue());
			}
		}
	}

	final void checkOpen() throws SQLException {
		this.connection.checkOpen();
		if (this.closed) {
			throw SqlExceptions.misuse("The statement is closed.");
		}
	}

	/**
	 * Whether this statement is open, but the driver's is not yet.
	 */
	final boolean isDeferring() {
		return this.delegate == null && !this.closed && !this.connection.wasClosed();
	}

	/**
	 * The value that the caller has set, or zero.
	 */
	final long requested(StatementSetting setting) {
		return (this.settings != null) ? this.settings.getOrDefault(setting, 0L) : 0;
	}

	@Override
	public void setMaxRows(int max) throws SQLException {
		set(StatementSetting.MAX_ROWS, max);
	}

	@Override
	public void setLargeMaxRows(long max) throws SQLException {
		set(StatementSetting.MAX_ROWS, max);
	}

	@Override
	public int getMaxRows() throws SQLException {
		return knows(StatementSetting.MAX_ROWS) ? requestedInt(StatementSetting.MAX_ROWS) : super.getMaxRows();
	}

	@Override
	public long getLargeMaxRows() throws SQLException {
		return knows(StatementSetting.MAX_ROWS) ? requested(StatementSetting.MAX_ROWS) : super.getLargeMaxRows();
	}

	@Override
	public void setQueryTimeout(int seconds) throws SQLException {
		set(StatementSetting.QUERY_TIMEOUT, seconds);
	}

	@Override
	public int getQueryTimeout() throws SQLException {
		return knows(StatementSetting.QUERY_TIMEOUT) ? requestedInt(StatementSetting.QUERY_TIMEOUT)
				: super.getQueryTimeout();
	}

	@Override
	public void setFetchSize(int rows) throws SQLException {
		set(StatementSetting.FETCH_SIZE, rows);
	}

	@Override
	public int getFetchSize() throws SQLException {
		return knows(StatementSetting.FETCH_SIZE) ? requestedInt(StatementSetting.FETCH_SIZE) : super.getFetchSize();
	}

	@Override
	public void setFetchDirection(int direction) throws SQLException {
		set(StatementSetting.FETCH_DIRECTION, direction);
	}

	@Override
	public int getFetchDirection() throws SQLException {
		return knows(StatementSetting.FETCH_DIRECTION) ? ResultSet.FETCH_FORWARD : super.getFetchDirection();
	}

	@Override
	public void setMaxFieldSize(int max) throws SQLException {
		set(StatementSetting.MAX_FIELD_SIZE, max);
	}

	@Override
	public int getMaxFieldSize() throws SQLException {
		return knows(StatementSetting.MAX_FIELD_SIZE) ? requestedInt(StatementSetting.MAX_FIELD_SIZE)
				: super.getMaxFieldSize();
	}

	@Override
	public void setEscapeProcessing(boolean enable) throws SQLException {
		set(StatementSetting.ESCAPE_PROCESSING, enable ? 1 : 0);
	}

	@Override
	public void setPoolable(boolean poolable) throws SQLException {
		set(StatementSetting.POOLABLE, poolable ? 1 : 0);
	}

	@Override
	public boolean isPoolable() throws SQLException {
		// Drivers may ignore the setter
		return isOnlyACommand() ? requested(StatementSetting.POOLABLE) != 0 : super.isPoolable();
	}

	@Override
	public void closeOnCompletion() throws SQLException {
		set(StatementSetting.CLOSE_ON_COMPLETION, 1);
		// Such statements close without telling us, and would pile up on the connection
		for (DeferredStatement earlier : this.connection.statements()) {
			if (earlier.requested(StatementSetting.CLOSE_ON_COMPLETION) != 0 && earlier.isClosed()) {
				this.connection.forget(earlier);
			}
		}
	}

	@Override
	public boolean isCloseOnCompletion() throws SQLException {
		return (isDeferring() || isOnlyACommand()) ? requested(StatementSetting.CLOSE_ON_COMPLETION) != 0
				: super.isCloseOnCompletion();
	}

	@Override
	public void cancel() throws SQLException {
		this.cancelled = true;
		Statement statement = this.delegate;
		if (statement != null) {
			statement.cancel();
		}
	}

	@Override
	public boolean isClosed() throws SQLException {
		Statement statement = this.delegate;
		return (statement != null) ? statement.isClosed() : this.closed || this.connection.wasClosed();
	}

	@Override
	public void close() throws SQLException {
		this.closed = true;
		this.connection.forget(this);
		Statement statement = this.delegate;
		if (statement != null) {
			statement.close();
		}
	}

	@Override
	public String toString() {
		Statement statement = this.delegate;
		return (statement != null) ? statement.toString() : "FusionStatement (not yet opened)";
	}

	private Statement borrowAndOpen() throws SQLException {
		if (this.connection.wasClosed() && this.connection.current() == null) {
			throw SqlExceptions.misuse("The statement is closed, as its connection is.");
		}
		this.cancelled = false;
		this.connection.exclusively(() -> {
			Connection server = this.connection.delegate();
			if (this.delegate == null) {
				open(server);
			}
		});
		if (this.cancelled) {
			throw SqlExceptions.cancelled("The statement was cancelled while it waited for a connection.");
		}
		return Objects.requireNonNull(this.delegate);
	}

	private void open(Connection server) throws SQLException {
		Statement statement = this.opener.open(server);
		try {
			restore(statement);
		}
		catch (SQLException | RuntimeException ex) {
			try (statement) {
				throw ex;
			}
		}
		this.delegate = statement;
		// Checked last, so that a close() from another thread cannot slip between
		if (this.closed) {
			statement.close();
		}
	}

	private boolean knows(StatementSetting setting) throws SQLException {
		if (isOnlyACommand()) {
			checkOpen();
			return true;
		}
		return isDeferring() && this.settings != null && this.settings.containsKey(setting);
	}

	private int requestedInt(StatementSetting setting) {
		return (int) Math.min(requested(setting), Integer.MAX_VALUE);
	}

	private void set(StatementSetting setting, long value) throws SQLException {
		if (isOnlyACommand()) {
			checkOpen();
			if (value < 0 && (setting == StatementSetting.QUERY_TIMEOUT || setting == StatementSetting.MAX_ROWS)) {
				throw SqlExceptions.misuse("A query timeout or row limit must not be negative, but is " + value + ".");
			}
			keep(setting, value);
		}
		else if (isDeferring()) {
			// Another thread may be borrowing, and about to apply what is kept
			this.connection.exclusively(() -> applyOrKeep(setting, value));
		}
		else {
			applyOrKeep(setting, value);
		}
	}

	private void applyOrKeep(StatementSetting setting, long value) throws SQLException {
		if (!isDeferring() || !isCertain(setting, value)) {
			setting.apply(delegate(), value);
		}
		keep(setting, value);
	}

	private void keep(StatementSetting setting, long value) {
		if (this.settings == null) {
			this.settings = new EnumMap<>(StatementSetting.class);
		}
		this.settings.put(setting, value);
	}

	private boolean isCertain(StatementSetting setting, long value) {
		boolean streaming = setting == StatementSetting.FETCH_SIZE && value == Integer.MIN_VALUE;
		return streaming ? this.connection.source.isConnectorJ()
				: setting.isCertain(value, requested(StatementSetting.MAX_ROWS));
	}

	/**
	 * Opens the kind of statement that the caller asked for.
	 */
	interface Opener {

		Statement open(Connection server) throws SQLException;

	}

}
