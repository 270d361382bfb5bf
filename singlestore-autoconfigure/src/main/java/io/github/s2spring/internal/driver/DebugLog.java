package io.github.s2spring.internal.driver;

import java.sql.SQLException;
import java.util.HexFormat;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlScanner;

/**
 * The debug log of one connection. The drivers' own tracing is not used, because it
 * prints bound values and the sign-in packets.
 */
final class DebugLog {

	private static final Log logger = LogFactory.getLog("io.github.s2spring.debug");

	private static final int MAX_STATEMENT_LENGTH = 4096;

	private final String id = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());

	private final Set<DriverAdaptation> adaptations;

	DebugLog(Set<DriverAdaptation> adaptations) {
		this.adaptations = adaptations;
	}

	<E extends Throwable> @Nullable Object connection(String event, JdbcCall<E> call) throws E {
		return this.adaptations.contains(DriverAdaptation.DEBUG_CONNECTION) ? logged(event, call) : call.run();
	}

	<E extends Throwable> @Nullable Object statement(String method, @Nullable String sql, JdbcCall<E> call) throws E {
		if (!this.adaptations.contains(DriverAdaptation.DEBUG_QUERIES)) {
			return call.run();
		}
		return logged(method + ((sql != null) ? " " + withoutLiterals(sql) : ""), call);
	}

	private <E extends Throwable> @Nullable Object logged(String event, JdbcCall<E> call) throws E {
		long start = System.nanoTime();
		String outcome = "ok";
		try {
			return call.run();
		}
		catch (Throwable ex) {
			// The message is left out, as it may quote the statement
			outcome = (ex instanceof SQLException failure)
					? "error " + failure.getErrorCode() + ", state " + failure.getSQLState() : ex.getClass().getName();
			throw ex;
		}
		finally {
			logger.info("[" + this.id + "] " + event + " (" + outcome + ", "
					+ TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) + " ms)");
		}
	}

	/**
	 * The statement on one line, with no quoted text and no comments.
	 */
	private static String withoutLiterals(String sql) {
		StringBuilder shown = new StringBuilder();
		SqlScanner scanner = new SqlScanner(sql);
		int end = 0;
		while (scanner.next() && shown.length() < MAX_STATEMENT_LENGTH) {
			shown.append((scanner.start() > end) ? " " : "");
			shown.append((scanner.token() != SqlScanner.Token.STRING) ? scanner.text() : "'...'");
			end = scanner.end();
		}
		boolean cut = scanner.token() != SqlScanner.Token.END || shown.length() > MAX_STATEMENT_LENGTH;
		shown.setLength(Math.min(shown.length(), MAX_STATEMENT_LENGTH));
		return shown.toString().replaceAll("\\s+", " ").strip() + (cut ? " ..." : "");
	}

	interface JdbcCall<E extends Throwable> {

		@Nullable Object run() throws E;

	}

}
