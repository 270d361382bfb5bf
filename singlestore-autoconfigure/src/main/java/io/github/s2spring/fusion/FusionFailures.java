package io.github.s2spring.fusion;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.concurrent.TimeoutException;

import io.github.s2spring.fusion.grammar.StatementException;
import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Turns what parsing or a handler throws into the {@link SQLException} that the caller
 * sees. None has a state for which a pool evicts a connection.
 */
final class FusionFailures {

	private static final int MAX_CAUSES = 32;

	private FusionFailures() {
	}

	static SQLException refused(StatementException failure) {
		return switch (failure.reason()) {
			case SYNTAX -> SqlExceptions.syntax(describe(failure));
			case BINDING -> SqlExceptions.badParameter(describe(failure));
			case LIMIT -> SqlExceptions.limitExceeded(describe(failure));
		};
	}

	static SQLException invalid(Exception cause) {
		return SqlExceptions.invalidValue(describe(cause), cause);
	}

	/**
	 * What the caller sees of an exception that a handler threw.
	 */
	static SQLException thrownByHandler(Exception failure) {
		if (failure instanceof SQLException sql) {
			return sql;
		}
		Throwable cause = failure;
		for (int i = 0; i < MAX_CAUSES && cause != null; i++, cause = cause.getCause()) {
			if (cause instanceof LocalRoot.RefusedException) {
				return SqlExceptions.forbidden(describe(cause), null);
			}
			if (cause instanceof SQLException sql) {
				return SqlExceptions.copy(sql, describe(failure), failure);
			}
		}
		if (failure instanceof IllegalArgumentException || failure instanceof DateTimeException) {
			return invalid(failure);
		}
		if (failure instanceof TimeoutException) {
			return SqlExceptions.timedOut(describe(failure), failure);
		}
		Throwable io = (failure instanceof UncheckedIOException) ? failure.getCause() : failure;
		return (io instanceof IOException) ? SqlExceptions.ioFailed(describe(io), failure)
				: SqlExceptions.failed(describe(failure), failure);
	}

	private static String describe(Throwable failure) {
		String message = failure.getMessage();
		// The message of a FileSystemException is often only the path.
		return (message == null || failure instanceof FileSystemException) ? failure.toString() : message;
	}

}
