package io.github.s2spring.dataapi;

import java.sql.SQLException;
import java.util.Set;

import io.github.s2spring.internal.sql.SqlScanner;

/**
 * What a statement's leading keyword says about it.
 */
enum StatementKind {

	/** Gives rows and changes nothing, so its reply may be abandoned. */
	QUERY,

	/** May give rows, and may change things. */
	PROCEDURE,

	/** Gives a count. */
	UPDATE;

	private static final Set<String> VERBS_AFTER_WITH = Set.of("SELECT", "INSERT", "UPDATE", "DELETE", "REPLACE");

	/**
	 * Classifies a statement, and refuses one that would only seem to work because the
	 * next request gets another session.
	 */
	static StatementKind of(String sql) throws SQLException {
		SqlScanner scanner = new SqlScanner(sql);
		while (scanner.next() && scanner.is("(")) {
			// A query may be in parentheses
		}
		return switch (scanner.upperCase()) {
			case "SELECT", "SHOW", "DESCRIBE", "DESC", "EXPLAIN", "TABLE", "VALUES" -> QUERY;
			case "CALL", "ECHO", "PROFILE", "ANALYZE", "CHECK", "CHECKSUM", "OPTIMIZE", "REPAIR", "BACKUP" -> PROCEDURE;
			case "WITH" -> afterWith(scanner);
			case "BEGIN", "COMMIT", "ROLLBACK", "SAVEPOINT", "RELEASE", "XA" -> throw Errors.noTransactions();
			case "START" -> afterStart(scanner);
			case "SET" -> afterSet(scanner);
			case "USE" -> throw Errors.unsupported("USE: name the database in the URL, or call Connection.setCatalog");
			default -> UPDATE;
		};
	}

	private static StatementKind afterWith(SqlScanner scanner) {
		int depth = scanner.depth();
		while (scanner.next()) {
			if (scanner.depth() == depth && VERBS_AFTER_WITH.contains(scanner.upperCase())) {
				return scanner.is("SELECT") ? QUERY : UPDATE;
			}
		}
		return QUERY;
	}

	private static StatementKind afterStart(SqlScanner scanner) throws SQLException {
		if (scanner.next() && scanner.is("TRANSACTION")) {
			throw Errors.noTransactions();
		}
		return UPDATE;
	}

	private static StatementKind afterSet(SqlScanner scanner) throws SQLException {
		while (scanner.next()) {
			if (scanner.is("TRANSACTION") || scanner.is("AUTOCOMMIT")) {
				throw Errors.noTransactions();
			}
		}
		return UPDATE;
	}

}
