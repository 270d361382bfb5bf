package io.github.s2spring.dataapi;

import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;

import io.github.s2spring.internal.sql.SqlScanner;

/**
 * Refuses statements that would only seem to work, because the next request gets another
 * session.
 */
final class SessionState {

	private static final Set<String> LAST_STATEMENT_FUNCTIONS = Set.of("LAST_INSERT_ID", "ROW_COUNT", "FOUND_ROWS");

	private static final Set<String> LAST_KEY_VARIABLES = Set.of("LAST_INSERT_ID", "IDENTITY");

	private static final Set<String> SESSION_SCOPE = Set.of("SESSION", "LOCAL");

	private static final Set<String> TRUE_VALUES = Set.of("1", "ON", "TRUE");

	private SessionState() {
	}

	static void refuseUseOf(String sql) throws SQLException {
		SqlScanner scanner = new SqlScanner(sql);
		scanner.next();
		switch (scanner.upperCase()) {
			case "BEGIN", "COMMIT", "ROLLBACK", "SAVEPOINT", "RELEASE", "XA" -> throw DataApiErrors.noTransactions();
			case "USE" ->
				throw DataApiErrors.unsupported("USE: name the database in the URL, or call Connection.setCatalog");
			case "START" -> {
				if (scanner.next() && scanner.is("TRANSACTION")) {
					throw DataApiErrors.noTransactions();
				}
			}
			case "SET" -> checkAssignments(scanner);
			// CREATE is not checked: the body of a routine runs later, in one session
			case "(", "SELECT", "WITH", "INSERT", "REPLACE", "UPDATE", "DELETE", "CALL", "ECHO" -> {
				checkFunctions(sql, scanner);
				checkUserVariables(sql);
			}
			default -> {
			}
		}
	}

	private static void checkAssignments(SqlScanner scanner) throws SQLException {
		while (scanner.next()) {
			checkAssignment(scanner);
			while (!(scanner.depth() == 0 && scanner.is(",")) && scanner.next()) {
				// Skip to the next assignment
			}
		}
	}

	private static void checkAssignment(SqlScanner scanner) throws SQLException {
		// One @ begins a user variable, and two a system variable
		if (scanner.is("@") && !(scanner.next() && scanner.is("@") && scanner.next())) {
			return;
		}
		if (SESSION_SCOPE.contains(scanner.upperCase()) && scanner.next() && scanner.is(".")) {
			scanner.next();
		}
		if (scanner.is("TRANSACTION")
				|| ((scanner.is("AUTOCOMMIT") || scanner.is("`AUTOCOMMIT`")) && !staysOn(scanner))) {
			throw DataApiErrors.noTransactions();
		}
	}

	private static boolean staysOn(SqlScanner scanner) {
		while (scanner.next() && (scanner.is(":") || scanner.is("="))) {
			// Skip the assignment operator
		}
		return TRUE_VALUES.contains(scanner.upperCase()) && (!scanner.next() || scanner.is(",") || scanner.is(";"));
	}

	private static void checkFunctions(String sql, SqlScanner scanner) throws SQLException {
		while (scanner.next()) {
			String word = (scanner.token() == SqlScanner.Token.WORD) ? scanner.upperCase() : "";
			if (LAST_KEY_VARIABLES.contains(word)
					&& (follows("@@", sql, scanner) || follows("@@session.", sql, scanner))) {
				throw lastStatement("@@" + word);
			}
			if (LAST_STATEMENT_FUNCTIONS.contains(word) && scanner.next() && scanner.is("(") && scanner.next()
					&& scanner.is(")")) {
				throw lastStatement(word + "()");
			}
		}
	}

	/**
	 * Refuses a user variable that the statement reads and does not set itself.
	 */
	private static void checkUserVariables(String sql) throws SQLException {
		if (sql.indexOf('@') < 0) {
			return;
		}
		Set<String> read = new HashSet<>();
		Set<String> assigned = new HashSet<>();
		SqlScanner scanner = new SqlScanner(sql);
		boolean into = false;
		scanner.next();
		while (scanner.token() != SqlScanner.Token.END) {
			boolean variable = follows("@", sql, scanner) && !follows("@@", sql, scanner) && !scanner.is("@");
			into = scanner.is("INTO") || (into && (variable || scanner.is("@") || scanner.is(",")));
			String name = variable ? scanner.upperCase() : null;
			scanner.next();
			if (name != null) {
				((into || sql.startsWith(":=", scanner.start())) ? assigned : read).add(name);
			}
		}
		if (!assigned.containsAll(read)) {
			throw DataApiErrors.unsupported("reading a user variable, since any statement that set it ran in another "
					+ "session: bind the value as a parameter");
		}
	}

	private static boolean follows(String prefix, String sql, SqlScanner scanner) {
		return sql.regionMatches(true, scanner.start() - prefix.length(), prefix, 0, prefix.length());
	}

	private static SQLException lastStatement(String name) {
		return DataApiErrors.unsupported(name + ", since the previous statement ran in another session: "
				+ "ask JDBC for the generated keys or the update count");
	}

}
