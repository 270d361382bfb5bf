package io.github.s2spring.internal.sql;

import java.sql.BatchUpdateException;
import java.sql.DataTruncation;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLNonTransientException;
import java.sql.SQLRecoverableException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import java.sql.SQLTransientConnectionException;
import java.sql.SQLTransientException;
import java.util.Map;

import org.jspecify.annotations.Nullable;

/**
 * Gives each kind of failure its SQLState and its subclass of {@link SQLException}, from
 * which Spring picks a {@code DataAccessException}. A pool evicts a connection for a
 * state that starts with 08, so only failures of the connection itself have one.
 */
public final class SqlExceptions {

	private static final Map<Class<?>, Factory> FACTORIES = Map.ofEntries(
			factory(SQLException.class, SQLException::new), factory(DataTruncation.class, SQLDataException::new),
			factory(SQLDataException.class, SQLDataException::new),
			factory(SQLFeatureNotSupportedException.class, SQLFeatureNotSupportedException::new),
			factory(SQLIntegrityConstraintViolationException.class, SQLIntegrityConstraintViolationException::new),
			factory(SQLInvalidAuthorizationSpecException.class, SQLInvalidAuthorizationSpecException::new),
			factory(SQLNonTransientConnectionException.class, SQLNonTransientConnectionException::new),
			factory(SQLNonTransientException.class, SQLNonTransientException::new),
			factory(SQLRecoverableException.class, SQLRecoverableException::new),
			factory(SQLSyntaxErrorException.class, SQLSyntaxErrorException::new),
			factory(SQLTimeoutException.class, SQLTimeoutException::new),
			factory(SQLTransactionRollbackException.class, SQLTransactionRollbackException::new),
			factory(SQLTransientConnectionException.class, SQLTransientConnectionException::new),
			factory(SQLTransientException.class, SQLTransientException::new));

	private SqlExceptions() {
	}

	/**
	 * Returns an exception of the subclass that JDBC assigns to the SQLState.
	 */
	public static SQLException of(String message, String state, int code, @Nullable Throwable cause) {
		Factory factory = switch (state.substring(0, 2)) {
			case "08" -> SQLNonTransientConnectionException::new;
			case "22" -> SQLDataException::new;
			case "23" -> SQLIntegrityConstraintViolationException::new;
			case "28" -> SQLInvalidAuthorizationSpecException::new;
			case "40" -> SQLTransactionRollbackException::new;
			case "42" -> SQLSyntaxErrorException::new;
			default -> SQLException::new;
		};
		return factory.create(message, state, code, cause);
	}

	/**
	 * Returns an exception with another message and cause, which Spring translates as it
	 * would the original.
	 */
	public static SQLException copy(SQLException original, String message, @Nullable Throwable cause) {
		Class<?> type = original.getClass();
		Factory factory = FACTORIES.get(type);
		while (factory == null) {
			type = type.getSuperclass();
			factory = FACTORIES.get(type);
		}
		return factory.create(message, original.getSQLState(), original.getErrorCode(), cause);
	}

	public static SQLException syntax(String message) {
		return new SQLSyntaxErrorException(message, "42000");
	}

	/**
	 * A parameter has no value, or one that cannot stand in its place.
	 */
	public static SQLException badParameter(String message) {
		return new SQLSyntaxErrorException(message, "07001");
	}

	public static SQLException invalidValue(String message, @Nullable Throwable cause) {
		return new SQLDataException(message, "22023", cause);
	}

	public static SQLException unconvertible(String message) {
		return new SQLDataException(message, "22018");
	}

	public static SQLException outOfRange(String message) {
		return new SQLDataException(message, "22003");
	}

	public static SQLException limitExceeded(String message) {
		return new SQLNonTransientException(message, "54000");
	}

	public static SQLException forbidden(String message, @Nullable Throwable cause) {
		return new SQLInvalidAuthorizationSpecException(message, "28000", cause);
	}

	/**
	 * The state is not the standard 0A000, which makes HikariCP evict the connection.
	 */
	public static SQLFeatureNotSupportedException unsupported(String message) {
		return new SQLFeatureNotSupportedException(message, "S1C00");
	}

	/**
	 * A JDBC method was called with a bad argument, or on an object that is closed.
	 */
	public static SQLException misuse(String message) {
		return new SQLNonTransientException(message, "S1009");
	}

	/**
	 * A failure that has no state of its own, and that a retry would not mend.
	 */
	public static SQLException failed(String message, @Nullable Throwable cause) {
		return new SQLNonTransientException(message, "HY000", cause);
	}

	public static SQLException ioFailed(String message, @Nullable Throwable cause) {
		return new SQLNonTransientException(message, "58030", cause);
	}

	public static SQLException timedOut(String message, @Nullable Throwable cause) {
		return new SQLTimeoutException(message, "HYT00", cause);
	}

	/**
	 * Ordinary SQL was cancelled. As with Connector/J, this does not invite a retry.
	 */
	public static SQLException cancelled(String message) {
		return new SQLNonTransientException(message, "70100");
	}

	/**
	 * A Fusion command was cancelled or its thread interrupted, which is also how a
	 * timeout stops it.
	 */
	public static SQLException interrupted(String message, @Nullable Throwable cause) {
		return new SQLTimeoutException(message, "70100", cause);
	}

	public static SQLException cannotConnect(String message, @Nullable Throwable cause) {
		return new SQLNonTransientConnectionException(message, "08001", cause);
	}

	/**
	 * This is not a transient failure, which would invite the caller to write twice.
	 */
	public static SQLException connectionLost(String message, @Nullable Throwable cause) {
		return new SQLNonTransientConnectionException(message, "08S01", cause);
	}

	public static SQLException connectionClosed() {
		return new SQLNonTransientConnectionException("The connection is closed.", "08003");
	}

	/**
	 * Reports the failure of one entry of a batch.
	 * @param counts the update counts of the entries before the one that failed
	 */
	public static BatchUpdateException batchFailed(SQLException failure, long[] counts) {
		BatchUpdateException batch = new BatchUpdateException(failure.getMessage(), failure.getSQLState(),
				failure.getErrorCode(), counts, failure);
		batch.setNextException(failure);
		return batch;
	}

	/**
	 * Implements {@link java.sql.Wrapper#unwrap} for an object that wraps nothing.
	 */
	public static <T> T unwrap(Object wrapper, Class<T> type) throws SQLException {
		if (!type.isInstance(wrapper)) {
			throw misuse("This object wraps no " + type.getName() + ". Ask isWrapperFor first.");
		}
		return type.cast(wrapper);
	}

	private static Map.Entry<Class<?>, Factory> factory(Class<?> type, Factory factory) {
		return Map.entry(type, factory);
	}

	private interface Factory {

		SQLException create(String message, @Nullable String state, int code, @Nullable Throwable cause);

	}

}
