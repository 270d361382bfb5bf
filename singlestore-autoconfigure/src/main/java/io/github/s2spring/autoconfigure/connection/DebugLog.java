package io.github.s2spring.autoconfigure.connection;

import java.sql.SQLException;
import java.util.HexFormat;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * The debug log of one connection. The drivers' own tracing is not used, because it
 * prints bound values and the sign-in packets.
 */
final class DebugLog {

	private static final Log logger = LogFactory.getLog("io.github.s2spring.debug");

	private static final int LONGEST_STATEMENT = 4096;

	private final String id = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());

	private final Set<DriverAdaptation> adaptations;

	DebugLog(Set<DriverAdaptation> adaptations) {
		this.adaptations = adaptations;
	}

	<E extends Throwable> @Nullable Object connection(String event, Call<E> call) throws E {
		return this.adaptations.contains(DriverAdaptation.DEBUG_CONNECTION) ? logged(event, call) : call.run();
	}

	<E extends Throwable> @Nullable Object statement(String method, @Nullable String sql, Call<E> call) throws E {
		if (!this.adaptations.contains(DriverAdaptation.DEBUG_QUERIES)) {
			return call.run();
		}
		return logged(method + ((sql != null) ? " " + withoutLiterals(sql) : ""), call);
	}

	private <E extends Throwable> @Nullable Object logged(String event, Call<E> call) throws E {
		long start = System.nanoTime();
		String outcome = "ok";
		try {
			return call.run();
		}
		catch (Throwable ex) {
			// The server's message may quote the statement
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
	static String withoutLiterals(String sql) {
		StringBuilder shown = new StringBuilder();
		int i = 0;
		while (i < sql.length() && shown.length() < LONGEST_STATEMENT) {
			char c = sql.charAt(i);
			int end = endOfToken(sql, i);
			if (c == '\'' || c == '"') {
				shown.append("'...'");
			}
			else {
				shown.append((c == '`' || end == i + 1) ? sql.substring(i, end) : " ");
			}
			i = end;
		}
		return shown.toString().replaceAll("\\s+", " ").strip() + ((i < sql.length()) ? " ..." : "");
	}

	private static int endOfToken(String sql, int start) {
		char c = sql.charAt(start);
		if (c == '\'' || c == '"') {
			int i = start + 1;
			while (i < sql.length() && sql.charAt(i) != c) {
				i += (sql.charAt(i) != '\\') ? 1 : 2;
			}
			return Math.min(i + 1, sql.length());
		}
		if (c == '`') {
			return after(sql, "`", start + 1);
		}
		if (sql.startsWith("/*", start)) {
			return after(sql, "*/", start + 2);
		}
		boolean dashes = sql.startsWith("--", start) && start + 2 < sql.length()
				&& Character.isWhitespace(sql.charAt(start + 2));
		return (c == '#' || dashes) ? after(sql, "\n", start + 1) : start + 1;
	}

	private static int after(String sql, String terminator, int from) {
		int index = sql.indexOf(terminator, from);
		return (index >= 0) ? index + terminator.length() : sql.length();
	}

	interface Call<E extends Throwable> {

		@Nullable Object run() throws E;

	}

}
