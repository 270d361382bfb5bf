package io.github.s2spring.test.internal.dialect;

import java.util.Set;

/**
 * An error for the client, from the engine or from the front.
 */
public final class SqlError extends RuntimeException {

	private static final long serialVersionUID = 1L;

	private static final String REAL_SERVER = "on a real SingleStore: mark it @RequiresSingleStore, "
			+ "and set SINGLESTOREDB_URL or provide Docker";

	/**
	 * The engine's error codes for unknown syntax, functions, variables, catalog views,
	 * types and features. The last is for moving a table that has the front's triggers to
	 * another database.
	 */
	private static final Set<Integer> UNKNOWN_TO_ENGINE = Set.of(1064, 1305, 1193, 1109, 4161, 1235, 1630, 1435);

	private final int code;

	private final String state;

	public SqlError(int code, String state, String message) {
		super(message, null, false, false);
		this.code = code;
		this.state = state;
	}

	/**
	 * Refuse a form that the front cannot get right. The state is not the standard 0A000,
	 * which makes HikariCP evict the connection.
	 */
	static SqlError unsupported(String form) {
		return new SqlError(1235, "42000",
				"The embedded server does not support " + form + ". Run this test " + REAL_SERVER);
	}

	static void refuseIf(boolean present, String form) {
		if (present) {
			throw unsupported(form);
		}
	}

	static SqlError invalid(String message) {
		return new SqlError(1105, "HY000", message);
	}

	static SqlError syntax(String expected) {
		return new SqlError(1064, "42000", "You have an error in your SQL syntax; expected " + expected).explained();
	}

	public static SqlError badValue(IllegalArgumentException cause) {
		return new SqlError(1292, "22000", String.valueOf(cause.getMessage()));
	}

	public int code() {
		return this.code;
	}

	public String state() {
		return this.state;
	}

	/**
	 * Add advice if SingleStore may know what the engine did not.
	 */
	public SqlError explained() {
		if (!UNKNOWN_TO_ENGINE.contains(this.code)
				|| String.valueOf(getMessage()).matches("(?s)(SAVEPOINT|PROCEDURE) .*")) {
			return this;
		}
		return new SqlError(this.code, this.state, getMessage()
				+ ". This is the embedded server; if SingleStore accepts the statement, run this test " + REAL_SERVER);
	}

}
