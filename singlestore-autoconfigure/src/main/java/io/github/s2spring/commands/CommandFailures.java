package io.github.s2spring.commands;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;
import java.sql.SQLTransientException;

import javax.net.ssl.SSLException;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;
import io.github.s2spring.internal.sql.SqlExceptions;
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
	 * Translates a failure that came after a resource was created. Unless the command was
	 * interrupted, it is reported as permanent, because a retry would create a second
	 * resource.
	 * @param created a sentence that tells the user what exists now
	 */
	public static SQLException afterCreation(String created, ManagementException failure) {
		String message = failure.getMessage() + ". " + created;
		return Thread.currentThread().isInterrupted() ? translate(failure, message) : permanent(message, failure);
	}

	/**
	 * A resource does not exist. The exception has the same class as that for a missing
	 * table, so Spring translates the two alike.
	 */
	static SQLException missing(String message, @Nullable Throwable cause) {
		return SqlExceptions.of(message, "42704", 0, cause);
	}

	static SQLException permanent(String message, @Nullable Throwable cause) {
		return new SQLNonTransientException(message, "58000", cause);
	}

	private static SQLException translate(ManagementException failure, String message) {
		if (failure instanceof OutcomeUnknownException) {
			// Not the standard 40003: Spring sees a lock failure, which callers retry
			return new SQLNonTransientException(message, "58003", failure);
		}
		if (Thread.currentThread().isInterrupted()) {
			return SqlExceptions.interrupted(message, failure);
		}
		if (failure instanceof ManagementTimeoutException) {
			return SqlExceptions.timedOut(message, failure);
		}
		if (failure instanceof ResourceNotFoundException) {
			return missing(message, failure);
		}
		if (failure instanceof AmbiguousNameException) {
			return new SQLDataException(message, "21000", failure);
		}
		int status = failure.status().orElse(0);
		if (failure instanceof ResourceExistsException || status == 409) {
			return SqlExceptions.of(message, "23505", 0, failure);
		}
		if (status == 401 || status == 403) {
			return SqlExceptions.forbidden(message, failure);
		}
		if (status == 408 || status == 429 || status >= 500 || isNetworkFault(failure)) {
			return new SQLTransientException(message, "S1000", failure);
		}
		return (status >= 400) ? SqlExceptions.invalidValue(message, failure) : permanent(message, failure);
	}

	private static boolean isNetworkFault(ManagementException failure) {
		Throwable cause = failure.getCause();
		return cause instanceof IOException && !(cause instanceof FileSystemException)
				&& !(cause instanceof SSLException);
	}

}
