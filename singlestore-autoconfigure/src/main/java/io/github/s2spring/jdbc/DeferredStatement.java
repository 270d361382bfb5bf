package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.EnumMap;
import java.util.Map;

import org.jspecify.annotations.Nullable;

/**
 * Opens the driver's statement on the first call that needs it, and remembers the
 * settings until then.
 */
abstract class DeferredStatement extends DelegatingStatement {

	private final Opener opener;

	private @Nullable Statement delegate;

	private @Nullable Connection delegateConnection;

	private @Nullable Map<Setting, Integer> settings;

	private long maxRows;

	private boolean closed;

	DeferredStatement(FusionConnection connection, Opener opener) {
		super(connection);
		this.opener = opener;
	}

	@Override
	final Statement delegate() throws SQLException {
		Statement statement = this.delegate;
		// The connection differs once a command has pointed it at another deployment.
		if (statement == null || this.delegateConnection != this.connection.current()) {
			checkOpen();
			this.delegateConnection = this.connection.delegate();
			statement = this.connection.opened(this.opener.open(this.delegateConnection));
			this.delegate = statement;
			applySettings(statement);
		}
		return statement;
	}

	final boolean hasDelegate() {
		return this.delegate != null;
	}

	/**
	 * Closes the driver's statement, and with it its results. Another is opened if
	 * needed.
	 */
	final void discardDelegate() throws SQLException {
		Statement statement = this.delegate;
		this.delegate = null;
		if (statement != null) {
			statement.close();
		}
	}

	final void checkOpen() throws SQLException {
		this.connection.checkOpen();
		if (this.closed) {
			throw new SQLNonTransientException("The statement is closed.", "HY010");
		}
	}

	final long requestedMaxRows() {
		return this.maxRows;
	}

	@Override
	public void setMaxRows(int max) throws SQLException {
		setLargeMaxRows(max);
	}

	@Override
	public void setLargeMaxRows(long max) throws SQLException {
		checkOpen();
		requireNotNegative("The maximum number of rows", max);
		if (this.delegate != null) {
			applyMaxRows(this.delegate, max);
		}
		this.maxRows = max;
	}

	@Override
	public int getMaxRows() throws SQLException {
		checkOpen();
		return hasDelegate() ? super.getMaxRows() : (int) Math.min(this.maxRows, Integer.MAX_VALUE);
	}

	@Override
	public long getLargeMaxRows() throws SQLException {
		checkOpen();
		return hasDelegate() ? super.getLargeMaxRows() : this.maxRows;
	}

	@Override
	public void setQueryTimeout(int seconds) throws SQLException {
		requireNotNegative("A query timeout", seconds);
		set(Setting.QUERY_TIMEOUT, seconds);
	}

	@Override
	public int getQueryTimeout() throws SQLException {
		return hasDelegate() ? super.getQueryTimeout() : get(Setting.QUERY_TIMEOUT, 0);
	}

	@Override
	public void setFetchSize(int rows) throws SQLException {
		set(Setting.FETCH_SIZE, rows);
	}

	@Override
	public int getFetchSize() throws SQLException {
		return hasDelegate() ? super.getFetchSize() : get(Setting.FETCH_SIZE, 0);
	}

	@Override
	public void setFetchDirection(int direction) throws SQLException {
		set(Setting.FETCH_DIRECTION, direction);
	}

	@Override
	public int getFetchDirection() throws SQLException {
		return hasDelegate() ? super.getFetchDirection() : get(Setting.FETCH_DIRECTION, ResultSet.FETCH_FORWARD);
	}

	@Override
	public void setMaxFieldSize(int max) throws SQLException {
		set(Setting.MAX_FIELD_SIZE, max);
	}

	@Override
	public int getMaxFieldSize() throws SQLException {
		return hasDelegate() ? super.getMaxFieldSize() : get(Setting.MAX_FIELD_SIZE, 0);
	}

	@Override
	public void setEscapeProcessing(boolean enable) throws SQLException {
		set(Setting.ESCAPE_PROCESSING, enable ? 1 : 0);
	}

	@Override
	public void setPoolable(boolean poolable) throws SQLException {
		set(Setting.POOLABLE, poolable ? 1 : 0);
	}

	@Override
	public boolean isPoolable() throws SQLException {
		return hasDelegate() ? super.isPoolable() : get(Setting.POOLABLE, 0) != 0;
	}

	@Override
	public void closeOnCompletion() throws SQLException {
		set(Setting.CLOSE_ON_COMPLETION, 1);
	}

	@Override
	public boolean isCloseOnCompletion() throws SQLException {
		return get(Setting.CLOSE_ON_COMPLETION, 0) != 0;
	}

	@Override
	public @Nullable SQLWarning getWarnings() throws SQLException {
		checkOpen();
		return hasDelegate() ? super.getWarnings() : null;
	}

	@Override
	public void clearWarnings() throws SQLException {
		checkOpen();
		if (hasDelegate()) {
			super.clearWarnings();
		}
	}

	@Override
	public void cancel() throws SQLException {
		Statement statement = this.delegate;
		if (statement != null) {
			statement.cancel();
		}
	}

	@Override
	public boolean isClosed() throws SQLException {
		return this.closed || this.connection.wasClosed() || (this.delegate != null
				&& this.delegateConnection == this.connection.current() && this.delegate.isClosed());
	}

	@Override
	public void close() throws SQLException {
		this.closed = true;
		discardDelegate();
	}

	private void set(Setting setting, int value) throws SQLException {
		checkOpen();
		if (hasDelegate()) {
			setting.apply(delegate(), value);
		}
		if (this.settings == null) {
			this.settings = new EnumMap<>(Setting.class);
		}
		this.settings.put(setting, value);
	}

	private int get(Setting setting, int defaultValue) throws SQLException {
		checkOpen();
		return (this.settings != null) ? this.settings.getOrDefault(setting, defaultValue) : defaultValue;
	}

	private void applySettings(Statement statement) throws SQLException {
		if (this.maxRows != 0) {
			applyMaxRows(statement, this.maxRows);
		}
		if (this.settings != null) {
			for (Map.Entry<Setting, Integer> setting : this.settings.entrySet()) {
				setting.getKey().apply(statement, setting.getValue());
			}
		}
	}

	private static void applyMaxRows(Statement statement, long max) throws SQLException {
		if (max <= Integer.MAX_VALUE) {
			statement.setMaxRows((int) max);
		}
		else {
			statement.setLargeMaxRows(max);
		}
	}

	private static void requireNotNegative(String what, long value) throws SQLException {
		if (value < 0) {
			throw new SQLNonTransientException(what + " must not be negative, but is " + value + ".", "HY024");
		}
	}

	/**
	 * Opens the kind of statement that the caller asked for.
	 */
	interface Opener {

		Statement open(Connection server) throws SQLException;

	}

	private enum Setting {

		QUERY_TIMEOUT, FETCH_SIZE, FETCH_DIRECTION, MAX_FIELD_SIZE, ESCAPE_PROCESSING, POOLABLE, CLOSE_ON_COMPLETION;

		void apply(Statement statement, int value) throws SQLException {
			switch (this) {
				case QUERY_TIMEOUT -> statement.setQueryTimeout(value);
				case FETCH_SIZE -> statement.setFetchSize(value);
				case FETCH_DIRECTION -> statement.setFetchDirection(value);
				case MAX_FIELD_SIZE -> statement.setMaxFieldSize(value);
				case ESCAPE_PROCESSING -> statement.setEscapeProcessing(value != 0);
				case POOLABLE -> statement.setPoolable(value != 0);
				case CLOSE_ON_COMPLETION -> statement.closeOnCompletion();
			}
		}

	}

}
