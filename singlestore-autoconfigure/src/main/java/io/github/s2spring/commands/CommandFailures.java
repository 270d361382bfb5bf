package io.github.s2spring.commands;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLNonTransientException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientException;

import javax.net.ssl.SSLException;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;
import io.github.s2spring.management.AmbiguousNameException;
import io.github.s2spring.management.ManagementException;
import io.github.s2spring.management.ManagementTimeoutException;
import io.github.s2spring.management.OutcomeUnknownException;
import io.github.s2spring.management.ResourceExistsException;
import io.github.s2spring.management.ResourceNotFoundException;

/**
 * Gives each failure the {@link SQLException} subclass and SQLState from which Spring
 * picks a fitting {@code DataAccessException}. No state is one on which a pool evicts a
 * connection.
 */
@Internal
public final class CommandFailures {

	private CommandFailures() {
	}

	static SQLException of(ManagementException failure) {
		return translate(failure, String.valueOf(failure.getMessage()));
	}

	/**
	 * A failure after a creation that succeeded. It must not invite a retry, which would
	 * create a second one.
	 * @param created says what exists now
	 */
	public static SQLException afterCreation(String created, ManagementException failure) {
		String message = failure.getMessage() + ". " + created;
		return Thread.currentThread().isInterrupted() ? translate(failure, message) : permanent(message, failure);
	}

	public static SQLException forbidden(String message, @Nullable Throwable cause) {
		return new SQLInvalidAuthorizationSpecException(message, "28000", cause);
	}

	public static SQLException unsupported(String message) {
		return new SQLFeatureNotSupportedException(message, "S1C00");
	}

	/**
	 * Of the class that the server reports a missing table with.
	 */
	static SQLException missing(String message, @Nullable Throwable cause) {
		return new SQLSyntaxErrorException(message, "42704", cause);
	}

	static SQLException permanent(String message, @Nullable Throwable cause) {
		return new SQLNonTransientException(message, "58000", cause);
	}

	private static SQLException translate(ManagementException failure, String message) {
		if (failure instanceof OutcomeUnknownException) {
			// The standard's 40003 would be a lock failure to Spring, which callers retry
			return new SQLNonTransientException(message, "58003", failure);
		}
		if (Thread.currentThread().isInterrupted()) {
			return new SQLTimeoutException(message, "70100", failure);
		}
		if (failure instanceof ManagementTimeoutException) {
			return new SQLTimeoutException(message, "HYT00", failure);
		}
		if (failure instanceof ResourceNotFoundException) {
			return missing(message, failure);
		}
		if (failure instanceof AmbiguousNameException) {
			return new SQLDataException(message, "21000", failure);
		}
		int status = failure.status().orElse(0);
		if (failure instanceof ResourceExistsException || status == 409) {
			return new SQLIntegrityConstraintViolationException(message, "23505", failure);
		}
		if (status == 401 || status == 403) {
			return forbidden(message, failure);
		}
		if (status == 408 || status == 429 || status >= 500 || isNetworkFault(failure)) {
			return new SQLTransientException(message, "S1000", failure);
		}
		return (status >= 400) ? new SQLDataException(message, "22023", failure) : permanent(message, failure);
	}

	private static boolean isNetworkFault(ManagementException failure) {
		Throwable cause = failure.getCause();
		return cause instanceof IOException && !(cause instanceof FileSystemException)
				&& !(cause instanceof SSLException);
	}

}
