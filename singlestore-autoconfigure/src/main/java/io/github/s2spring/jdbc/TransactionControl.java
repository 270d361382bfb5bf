package io.github.s2spring.jdbc;

import io.github.s2spring.internal.sql.SqlScanner;

/**
 * Follows transactions that are begun in SQL by their text, for when the
 * {@link ServerStatus} cannot be had: the server has gone, or the driver is another. It
 * does not see into procedures, or past a text's first statement.
 */
final class TransactionControl {

	private boolean begun;

	private boolean autoCommitOff;

	boolean looksOpen() {
		return this.begun || this.autoCommitOff;
	}

	void end() {
		this.begun = false;
	}

	void note(String sql) {
		if (isPlainlyOther(sql)) {
			return;
		}
		SqlScanner scanner = new SqlScanner(sql);
		scanner.next();
		if (scanner.is("BEGIN")) {
			// BEGIN NOT ATOMIC opens a block
			this.begun |= !(scanner.next() && scanner.is("NOT"));
		}
		else if (scanner.is("START")) {
			this.begun |= scanner.next() && scanner.is("TRANSACTION");
		}
		else if (scanner.is("XA")) {
			this.begun = !(scanner.next() && (scanner.is("COMMIT") || scanner.is("ROLLBACK")));
		}
		else if (scanner.is("COMMIT") || scanner.is("ROLLBACK")) {
			noteEnd(scanner);
		}
		else if (scanner.is("SET")) {
			noteSet(scanner);
		}
	}

	private void noteEnd(SqlScanner scanner) {
		while (scanner.next() && !scanner.is("NO")) {
			if (scanner.is("TO") || scanner.is("CHAIN")) {
				this.begun |= scanner.is("CHAIN");
				return;
			}
		}
		end();
	}

	private void noteSet(SqlScanner scanner) {
		while (scanner.next()) {
			if (scanner.is("AUTOCOMMIT") && scanner.next() && scanner.is("=") && scanner.next()) {
				this.autoCommitOff = !(scanner.is("1") || scanner.is("ON") || scanner.is("TRUE"));
			}
		}
	}

	/**
	 * Spares INSERT, UPDATE, DELETE and SELECT the cost of a scanner.
	 */
	private static boolean isPlainlyOther(String sql) {
		if (sql.length() < 3) {
			return true;
		}
		int first = sql.charAt(0) | ' ';
		return first == 'i' || first == 'u' || first == 'd' || (first == 's' && (sql.charAt(2) | ' ') == 'l');
	}

}
