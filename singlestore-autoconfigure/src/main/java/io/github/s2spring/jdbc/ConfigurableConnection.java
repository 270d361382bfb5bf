package io.github.s2spring.jdbc;

import java.sql.SQLClientInfoException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.Executor;

import org.jspecify.annotations.Nullable;

/**
 * Answers without a real connection the calls that begin and end a transaction, so that a
 * transaction of nothing but Fusion commands never borrows one. Only a call whose result
 * is certain is answered here. Any other, an invalid one included, is for the driver.
 */
abstract class ConfigurableConnection extends DeferredConnection {

	private static final Set<Integer> ISOLATION_LEVELS = Set.of(TRANSACTION_READ_UNCOMMITTED,
			TRANSACTION_READ_COMMITTED, TRANSACTION_REPEATABLE_READ, TRANSACTION_SERIALIZABLE);

	ConfigurableConnection(ConnectionSource source) {
		super(source);
	}

	@Override
	public void setAutoCommit(boolean autoCommit) throws SQLException {
		set((connection) -> connection.setAutoCommit(autoCommit), () -> settings().autoCommit = autoCommit);
	}

	@Override
	public boolean getAutoCommit() throws SQLException {
		Boolean known = known(settings().autoCommit, this.source.autoCommit());
		return (known != null) ? known : super.getAutoCommit();
	}

	@Override
	public void setReadOnly(boolean readOnly) throws SQLException {
		set((connection) -> connection.setReadOnly(readOnly), () -> settings().readOnly = readOnly);
	}

	@Override
	public boolean isReadOnly() throws SQLException {
		Boolean known = known(settings().readOnly, this.source.readOnly());
		return (known != null) ? known : super.isReadOnly();
	}

	@Override
	public void setTransactionIsolation(int level) throws SQLException {
		// The vendor's driver takes only one level
		if (level != TRANSACTION_READ_COMMITTED && !(ISOLATION_LEVELS.contains(level) && this.source.isConnectorJ())) {
			delegate();
		}
		set((connection) -> connection.setTransactionIsolation(level), () -> settings().isolation = level);
	}

	@Override
	public int getTransactionIsolation() throws SQLException {
		Integer known = known(settings().isolation, this.source.isolation());
		return (known != null) ? known : super.getTransactionIsolation();
	}

	@Override
	public void commit() throws SQLException {
		if (!isInEmptyTransaction()) {
			super.commit();
		}
	}

	@Override
	public void rollback() throws SQLException {
		if (!isInEmptyTransaction()) {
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

	// The remaining settings are never put off, but a switch carries them over

	@Override
	public void setNetworkTimeout(Executor executor, int milliseconds) throws SQLException {
		super.setNetworkTimeout(executor, milliseconds);
		settings().keep("networkTimeout", (connection) -> connection.setNetworkTimeout(executor, milliseconds));
	}

	@Override
	public void setHoldability(int holdability) throws SQLException {
		super.setHoldability(holdability);
		settings().keep("holdability", (connection) -> connection.setHoldability(holdability));
	}

	@Override
	public void setTypeMap(Map<String, Class<?>> map) throws SQLException {
		super.setTypeMap(map);
		settings().keep("typeMap", (connection) -> connection.setTypeMap(map));
	}

	@Override
	public void setClientInfo(String name, String value) throws SQLClientInfoException {
		super.setClientInfo(name, value);
		settings().keep("clientInfo " + name, (connection) -> connection.setClientInfo(name, value));
	}

	@Override
	public void setClientInfo(Properties properties) throws SQLClientInfoException {
		super.setClientInfo(properties);
		settings().keep("clientInfo", (connection) -> connection.setClientInfo(properties));
	}

	private void set(CallerSettings.Setter setter, Runnable note) throws SQLException {
		if (current() != null) {
			setter.applyTo(delegate());
			note.run();
			return;
		}
		exclusively(() -> {
			// Another thread may have borrowed meanwhile
			if (!isDeferring()) {
				setter.applyTo(delegate());
			}
			note.run();
		});
	}

	private boolean isInEmptyTransaction() throws SQLException {
		return isDeferring() && Boolean.FALSE.equals(known(settings().autoCommit, this.source.autoCommit()));
	}

	/**
	 * A setting's value while there is no real connection. As on HikariCP, what the
	 * caller has set can still be read after closing.
	 */
	private <T> @Nullable T known(@Nullable T callers, @Nullable T sources) throws SQLException {
		if (callers != null && current() == null) {
			return callers;
		}
		return isDeferring() ? sources : null;
	}

}
