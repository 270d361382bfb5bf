package io.github.s2spring.dataapi;

import java.net.URI;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;

import javax.net.ssl.SSLException;

import tools.jackson.core.exc.StreamConstraintsException;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * The wording of the driver's own failures. {@link SqlExceptions} gives them their
 * SQLStates.
 */
final class DataApiErrors {

	static final String MAY_HAVE_RUN = " The statement may have run; it was not sent again.";

	private DataApiErrors() {
	}

	static SQLException unreachable(URI server, Throwable cause) {

		String advice = (cause instanceof SSLException) ? "Check sslCa and sslMode, and that the port serves https."
				: "Check the host and port, and that the Data API is enabled.";
		return SqlExceptions
			.cannotConnect("Cannot connect to the Data API at " + server + " (" + cause + "). " + advice, cause);
	}

	static SQLException lost(URI server, Throwable cause) {

		return SqlExceptions.connectionLost("The connection to " + server + " was lost before the reply was complete ("
				+ cause + ")." + MAY_HAVE_RUN, cause);
	}

	static SQLException timedOut(URI server, String timeout) {
		return SqlExceptions.timedOut(server + " did not answer within the " + timeout + " timeout." + MAY_HAVE_RUN,
				null);
	}

	static SQLException cancelled() {
		return SqlExceptions.cancelled("The statement was cancelled, but the server may still run it");
	}

	static SQLException malformed(String problem) {
		return SqlExceptions.connectionLost("The Data API's reply " + problem + "." + MAY_HAVE_RUN, null);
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
		return SqlExceptions.of("The request would be at least " + size + " bytes and the Data API takes " + maxSize
				+ " (maxRequestSize), so it was not sent. Send less at a time, or connect over the MySQL protocol",
				"22001", 0, null);
	}

	static SQLException rowTooLarge(int maxSize) {
		return SqlExceptions.limitExceeded("The statement ran, but a row of its reply is larger than " + maxSize
				+ " bytes. Select less, or raise maxRowSize and give the JVM the heap for it");
	}

	static SQLException unbindable(Object value) {
		return unsupported("binding a " + value.getClass().getTypeName() + ": bind its text or bytes");
	}

	static SQLFeatureNotSupportedException noTransactions() {
		return SqlExceptions.unsupported("The Data API has no transactions: each statement commits by itself. "
				+ "Run this outside a transaction, or connect over the MySQL protocol");
	}

	static SQLFeatureNotSupportedException unsupported(String feature) {
		return SqlExceptions.unsupported("The Data API driver does not support " + feature);
	}

}
