package io.github.s2spring.jdbc;

import io.github.s2spring.internal.sql.SqlScanner;

/**
 * Follows transactions that are begun in SQL by their text, for when the
 * {@link ServerStatus} cannot be had: the server has gone, or the driver is another. It
 * does not see into procedures, or past a text's first statement.
 */
record TransactionControl(boolean begun, boolean autoCommitOff) {

	static final TransactionControl NONE = new TransactionControl(false, false);

	boolean looksOpen() {
		return this.begun || this.autoCommitOff;
	}

	TransactionControl withBegun(boolean begun) {
		return (begun != this.begun) ? new TransactionControl(begun, this.autoCommitOff) : this;
	}

	TransactionControl after(String sql) {
		SqlScanner scanner = new SqlScanner(sql);
		scanner.next();
		return switch (scanner.upperCase()) {
			// BEGIN NOT ATOMIC opens a block
			case "BEGIN" -> (scanner.next() && scanner.is("NOT")) ? this : withBegun(true);
			case "START" -> (scanner.next() && scanner.is("TRANSACTION")) ? withBegun(true) : this;
			case "XA" -> withBegun(!(scanner.next() && (scanner.is("COMMIT") || scanner.is("ROLLBACK"))));
			case "COMMIT", "ROLLBACK" -> afterEnd(scanner);
			case "SET" -> afterSet(scanner);
			default -> this;
		};
	}

	private TransactionControl afterEnd(SqlScanner scanner) {
		while (scanner.next() && !scanner.is("NO")) {
			if (scanner.is("TO") || scanner.is("CHAIN")) {
				return withBegun(this.begun || scanner.is("CHAIN"));
			}
		}
		return withBegun(false);
	}

	private TransactionControl afterSet(SqlScanner scanner) {
		while (scanner.next()) {
			if (scanner.is("AUTOCOMMIT") && scanner.next() && scanner.is("=") && scanner.next()) {
				return new TransactionControl(this.begun, !(scanner.is("1") || scanner.is("ON") || scanner.is("TRUE")));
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
		return first == 'i' || first == 'u' || first == 'd' || (first == 's' && (sql.charAt(2) | ' ') == 'l');
	}

}
