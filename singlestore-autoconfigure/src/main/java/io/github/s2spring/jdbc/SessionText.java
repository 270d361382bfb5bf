package io.github.s2spring.jdbc;

import io.github.s2spring.internal.sql.SqlScanner;

/**
 * What the SQL so far seems to have done to the session, for when the server cannot be
 * asked: it has gone, or the driver does not give its {@link ServerStatus}. This does not
 * see into procedures, or past a text's first statement.
 */
record SessionText(boolean begun, boolean autoCommitOff, boolean databaseChanged) {

	static final SessionText NONE = new SessionText(false, false, false);

	boolean looksInTransaction() {
		return this.begun || this.autoCommitOff;
	}

	SessionText withBegun(boolean begun) {
		return (begun != this.begun) ? new SessionText(begun, this.autoCommitOff, this.databaseChanged) : this;
	}

	SessionText after(String sql) {
		SqlScanner scanner = new SqlScanner(sql);
		scanner.next();
		return switch (scanner.upperCase()) {
			// BEGIN NOT ATOMIC opens a block
			case "BEGIN" -> (scanner.next() && scanner.is("NOT")) ? this : withBegun(true);
			case "START" -> (scanner.next() && scanner.is("TRANSACTION")) ? withBegun(true) : this;
			case "XA" -> withBegun(!(scanner.next() && (scanner.is("COMMIT") || scanner.is("ROLLBACK"))));
			case "COMMIT", "ROLLBACK" -> afterEnd(scanner);
			case "SET" -> afterSet(scanner);
			case "USE" -> new SessionText(this.begun, this.autoCommitOff, true);
			default -> this;
		};
	}

	private SessionText afterEnd(SqlScanner scanner) {
		while (scanner.next() && !scanner.is("NO")) {
			if (scanner.is("TO") || scanner.is("CHAIN")) {
				return withBegun(this.begun || scanner.is("CHAIN"));
			}
		}
		return withBegun(false);
	}

	private SessionText afterSet(SqlScanner scanner) {
		while (scanner.next()) {
			if (scanner.is("AUTOCOMMIT") && scanner.next() && scanner.is("=") && scanner.next()) {
				return new SessionText(this.begun, !(scanner.is("1") || scanner.is("ON") || scanner.is("TRUE")),
						this.databaseChanged);
			}
		}
		return this;
	}

	/**
	 * Spares INSERT, UPDATE, DELETE and SELECT the cost of a scanner.
	 */
	static boolean isPlainlyOther(String sql) {
		if (sql.length() < 3) {
			return true;
		}
		int first = sql.charAt(0) | ' ';
		int third = sql.charAt(2) | ' ';
		return first == 'i' || first == 'd' || (first == 'u' && third == 'd') || (first == 's' && third == 'l');
	}

}
