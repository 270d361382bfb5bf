package io.github.s2spring.dataapi;

import java.net.URI;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLNonTransientException;
import java.sql.SQLTimeoutException;

import javax.net.ssl.SSLException;

import tools.jackson.core.exc.StreamConstraintsException;

/**
 * The driver's own failures.
 */
final class DataApiErrors {

	static final String MAY_HAVE_RUN = " The statement may have run; it was not sent again.";

	/** Not the standard 0A000, which makes HikariCP evict the connection. */
	private static final String NOT_CAPABLE = "S1C00";

	private DataApiErrors() {
	}

	static SQLException unreachable(URI server, Throwable cause) {

		String advice = (cause instanceof SSLException) ? "Check sslCa and sslMode, and that the port serves https."
				: "Check the host and port, and that the Data API is enabled.";
		return new SQLNonTransientConnectionException(
				"Cannot connect to the Data API at " + server + " (" + cause + "). " + advice, "08001", cause);
	}

	static SQLException lost(URI server, Throwable cause) {
		// Not a transient failure, which would invite the caller to write twice

		return new SQLNonTransientConnectionException("The connection to " + server
				+ " was lost before the reply was complete (" + cause + ")." + MAY_HAVE_RUN, "08S01", cause);
	}

	static SQLException timedOut(URI server, String timeout) {
		return new SQLTimeoutException(server + " did not answer within the " + timeout + " timeout." + MAY_HAVE_RUN,
				"HYT00");
	}

	static SQLException cancelled() {
		return new SQLNonTransientException("The statement was cancelled, but the server may still run it", "70100");
	}

	static SQLException malformed(String problem) {
		return new SQLNonTransientConnectionException("The Data API's reply " + problem + "." + MAY_HAVE_RUN, "08S01");
	}

	/**
	 * Explains a failure to read a reply. The parser's message is left out, as it quotes
	 * the data.
	 */
	static SQLException unreadable(Exception ex) {
		for (Throwable cause = ex; cause != null; cause = cause.getCause()) {
			if (cause instanceof SQLException failure) {
				return failure;
			}
		}
		return malformed((ex instanceof StreamConstraintsException limit)
				? "is past a limit: " + limit.getOriginalMessage() : "is cut short or is not the JSON expected");
	}

	static SQLException requestTooLarge(long size, int maxSize) {
		return new SQLDataException("The request would be at least " + size + " bytes and the Data API takes " + maxSize
				+ " (maxRequestSize), so it was not sent. Send less at a time, or connect over the MySQL protocol",
				"22001");
	}

	static SQLException rowTooLarge(int maxSize) {
		return new SQLNonTransientException("The statement ran, but a row of its reply is larger than " + maxSize
				+ " bytes. Select less, or raise maxRowSize and give the JVM the heap for it", "54000");
	}

	static SQLException unbindable(Object value) {
		return unsupported("binding a " + value.getClass().getTypeName() + ": bind its text or bytes");
	}

	static SQLFeatureNotSupportedException noTransactions() {
		return new SQLFeatureNotSupportedException(
				"The Data API has no transactions: each statement commits by itself. "
						+ "Run this outside a transaction, or connect over the MySQL protocol",
				NOT_CAPABLE);
	}

	static SQLFeatureNotSupportedException unsupported(String feature) {
		return new SQLFeatureNotSupportedException("The Data API driver does not support " + feature, NOT_CAPABLE);
	}

	static SQLException misuse(String message) {
		return new SQLNonTransientException(message, "S1009");
	}

	static <T> T unwrap(Object wrapper, Class<T> type) throws SQLException {
		if (!type.isInstance(wrapper)) {
			throw misuse("The Data API driver has no " + type.getName() + " to unwrap");
		}
		return type.cast(wrapper);
	}

}
