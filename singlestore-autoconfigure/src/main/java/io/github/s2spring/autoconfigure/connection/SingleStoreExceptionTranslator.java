package io.github.s2spring.autoconfigure.connection;

import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.sql.SQLRecoverableException;
import java.util.Objects;

import org.jspecify.annotations.Nullable;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.dao.TransientDataAccessResourceException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.support.AbstractFallbackSQLExceptionTranslator;
import org.springframework.jdbc.support.SQLExceptionSubclassTranslator;

/**
 * Translates SingleStore's errors by their codes, so that every driver gives the same
 * {@link DataAccessException}. Other errors are translated as Spring does by default.
 * <p>
 * The {@code JdbcTemplate} and transaction manager beans of the auto-configured
 * {@code DataSource} get one automatically. Set it on templates that you create yourself.
 */
public final class SingleStoreExceptionTranslator extends AbstractFallbackSQLExceptionTranslator {

	/**
	 * The vendor's driver has lost the connection, and has opened another in its place.
	 */
	private static final String FAILED_OVER = "25S03";

	/**
	 * Create a translator, to pass to {@code setExceptionTranslator}. It is thread-safe.
	 */
	public SingleStoreExceptionTranslator() {
		setFallbackTranslator(new SQLExceptionSubclassTranslator());
	}

	@Override
	protected @Nullable DataAccessException doTranslate(String task, @Nullable String sql, SQLException ex) {
		SQLException error = serverError(ex);
		String message = buildMessage(task, sql, ex);
		return switch (error.getErrorCode()) {
			case 1062 -> new DuplicateKeyException(message, ex);
			// NULL or missing value, out of range, truncated, division by zero, too long
			case 1048, 1364, 1264, 1265, 1365, 1406 -> new DataIntegrityViolationException(message, ex);
			// Unknown column, syntax, unknown table, no database, unknown database
			case 1054, 1064, 1146, 1046, 1049 ->
				new BadSqlGrammarException(task, Objects.requireNonNullElse(sql, ""), ex);
			// Access denied, token expired
			case 1044, 1045, 1142, 1143, 2628 -> new PermissionDeniedDataAccessException(message, ex);
			// Lock wait timed out, deadlock
			case 1205, 1213 -> new CannotAcquireLockException(message, ex);
			// Query killed
			case 1317 -> new QueryTimeoutException(message, ex);
			// Too many connections, leaf unreachable, partition without a master
			case 1040, 1735, 1777 -> new TransientDataAccessResourceException(message, ex);
			// Out of memory, table memory full, licence capacity passed
			case 1712, 1720, 2373 -> new DataAccessResourceFailureException(message, ex);
			// Feature not supported, no such result table
			case 1706, 2318 -> new InvalidDataAccessResourceUsageException(message, ex);
			default -> isLostConnection(error) ? new DataAccessResourceFailureException(message, ex) : null;
		};
	}

	// A batch's failure may carry the code only in the exception that it wraps
	private static SQLException serverError(SQLException ex) {
		if (ex instanceof BatchUpdateException && ex.getErrorCode() == 0) {
			return (ex.getCause() instanceof SQLException cause) ? cause
					: Objects.requireNonNullElse(ex.getNextException(), ex);
		}
		return ex;
	}

	// Drivers call it recoverable or transient, but a write may have been applied
	private static boolean isLostConnection(SQLException ex) {
		if (FAILED_OVER.equals(ex.getSQLState())) {
			return true;
		}
		boolean fromDriver = ex.getErrorCode() != 0 || ex instanceof SQLRecoverableException;
		return fromDriver && ex.getSQLState() != null && ex.getSQLState().startsWith("08");
	}

}
