package io.github.s2spring.fusion;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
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
import java.time.DateTimeException;
import java.util.concurrent.TimeoutException;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.fusion.grammar.StatementException;

/**
 * Gives each failure the {@link SQLException} subclass and SQLState from which Spring
 * picks the right {@code DataAccessException}. None is of a class that makes a pool evict
 * a connection.
 */
final class FusionFailures {

	private static final int MOST_CAUSES = 32;

	private FusionFailures() {
	}

	static SQLException refused(StatementException failure) {
		return switch (failure.reason()) {
			case SYNTAX -> new SQLSyntaxErrorException(failure.getMessage(), "42000");
			case BINDING -> new SQLSyntaxErrorException(failure.getMessage(), "07001");
			case LIMIT -> limitExceeded(String.valueOf(failure.getMessage()));
		};
	}

	static SQLException limitExceeded(String message) {
		return new SQLNonTransientException(message, "54000");
	}

	static SQLException forbidden(String message) {
		return new SQLInvalidAuthorizationSpecException(message, "28000");
	}

	static SQLException invalid(Exception cause) {
		return new SQLDataException(describe(cause), "22023", cause);
	}

	static SQLException timedOut(String message, @Nullable Throwable cause) {
		return new SQLTimeoutException(message, "HYT00", cause);
	}

	static SQLException cancelled(String message, @Nullable Throwable cause) {
		return new SQLTimeoutException(message, "70100", cause);
	}

	/**
	 * What the caller sees of an exception that a handler threw.
	 */
	static SQLException thrownByHandler(Exception failure) {
		if (failure instanceof SQLException sql) {
			return sql;
		}
		Throwable cause = failure;
		for (int i = 0; i < MOST_CAUSES && cause != null; i++, cause = cause.getCause()) {
			if (cause instanceof LocalRoot.RefusedException) {
				return forbidden(describe(cause));
			}
			if (cause instanceof SQLException sql) {
				return like(sql, describe(failure), failure);
			}
		}
		if (failure instanceof IllegalArgumentException || failure instanceof DateTimeException) {
			return invalid(failure);
		}
		if (failure instanceof TimeoutException) {
			return timedOut(describe(failure), failure);
		}
		Throwable io = (failure instanceof UncheckedIOException) ? failure.getCause() : failure;
		return (io instanceof IOException) ? new SQLNonTransientException(describe(io), "58030", failure)
				: new SQLNonTransientException(describe(failure), "HY000", failure);
	}

	/**
	 * An exception that Spring translates as it would the original.
	 */
	static SQLException like(SQLException original, String message, @Nullable Throwable cause) {
		for (Class<?> type = original.getClass(); type != SQLException.class; type = type.getSuperclass()) {
			Factory factory = factoryOf(type.getName());
			if (factory != null) {
				return factory.create(message, original.getSQLState(), original.getErrorCode(), cause);
			}
		}
		return new SQLException(message, original.getSQLState(), original.getErrorCode(), cause);
	}

	private static @Nullable Factory factoryOf(String type) {
		return switch (type) {
			case "java.sql.SQLDataException" -> SQLDataException::new;
			case "java.sql.SQLFeatureNotSupportedException" -> SQLFeatureNotSupportedException::new;
			case "java.sql.SQLIntegrityConstraintViolationException" -> SQLIntegrityConstraintViolationException::new;
			case "java.sql.SQLInvalidAuthorizationSpecException" -> SQLInvalidAuthorizationSpecException::new;
			case "java.sql.SQLNonTransientConnectionException" -> SQLNonTransientConnectionException::new;
			case "java.sql.SQLNonTransientException" -> SQLNonTransientException::new;
			case "java.sql.SQLRecoverableException" -> SQLRecoverableException::new;
			case "java.sql.SQLSyntaxErrorException" -> SQLSyntaxErrorException::new;
			case "java.sql.SQLTimeoutException" -> SQLTimeoutException::new;
			case "java.sql.SQLTransactionRollbackException" -> SQLTransactionRollbackException::new;
			case "java.sql.SQLTransientConnectionException" -> SQLTransientConnectionException::new;
			case "java.sql.SQLTransientException" -> SQLTransientException::new;
			default -> null;
		};
	}

	private static String describe(Throwable failure) {
		String message = failure.getMessage();
		// The message of a FileSystemException is often only the path.
		return (message == null || failure instanceof FileSystemException) ? failure.toString() : message;
	}

	private interface Factory {

		SQLException create(String message, @Nullable String sqlState, int vendorCode, @Nullable Throwable cause);

	}

}
