package io.github.s2spring.jdbc;

/**
 * Follows transactions that are begun in SQL, which JDBC's auto-commit flag does not
 * show.
 */
final class TransactionControl {

	private TransactionControl() {
	}

	static boolean isOpenAfter(String sql, boolean open) {
		int start = 0;
		while (start < sql.length() && sql.charAt(start) <= ' ') {
			start++;
		}
		if (open) {
			return !isOnly(sql, start, "COMMIT") && !isOnly(sql, start, "ROLLBACK");
		}
		// Two letters rule out nearly every statement.
		int first = (start + 1 < sql.length()) ? sql.charAt(start) | ' ' : 0;
		return (first == 'b' && isOnly(sql, start, "BEGIN")) || (first == 's' && (sql.charAt(start + 1) | ' ') == 't'
				&& sql.regionMatches(true, start, "START TRANSACTION", 0, 17));
	}

	private static boolean isOnly(String sql, int start, String keyword) {
		return sql.regionMatches(true, start, keyword, 0, keyword.length())
				&& sql.substring(start + keyword.length()).matches("(?i)(\\s++WORK)?[\\s;]*+");
	}

}
