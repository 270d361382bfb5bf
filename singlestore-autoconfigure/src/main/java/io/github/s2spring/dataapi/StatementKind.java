package io.github.s2spring.dataapi;

import java.sql.SQLException;
import java.util.Set;

import io.github.s2spring.internal.sql.SqlScanner;

/**
 * Whether a statement returns rows, and whether it may write. The query endpoint returns
 * no update count and the exec endpoint no rows, so the driver must know this before it
 * sends the statement.
 */
enum StatementKind {

	/** Gives rows and changes nothing, so its reply may be abandoned. */
	QUERY,

	/** A {@code SELECT ... INTO}: gives a count and changes no table. */
	EXPORT,

	/** Changes rows and gives them. */
	RETURNING,

	/** Gives a count. */
	UPDATE,

	/** May give rows, and may change things: a procedure, or a verb we do not know. */
	OTHER;

	private static final Set<String> VERBS_AFTER_WITH = Set.of("SELECT", "INSERT", "UPDATE", "DELETE", "REPLACE");

	/** After these a word is a name, as {@code returning} is not reserved everywhere. */
	private static final Set<String> BEFORE_A_NAME = Set.of("SET", "WHERE", "AND", "OR", "XOR", "NOT", "BY", "SELECT",
			"FROM", "INTO", "UPDATE", "JOIN", "ON", "AS", "LIKE", "BETWEEN", "CASE", "WHEN", "THEN", "ELSE");

	static StatementKind of(String sql) throws SQLException {
		SqlScanner scanner = new SqlScanner(sql);
		while (scanner.next() && scanner.is("(")) {
			// A query may be in parentheses
		}
		// The server may skip a /*! comment, so a verb inside one may not be what runs
		boolean certain = sql.lastIndexOf("/*!", scanner.start()) < 0;
		StatementKind kind = ofVerb(scanner);
		if (!certain && kind.onlyReads()) {
			throw DataApiErrors.unsupported("a query that begins inside a /*! comment: take it out of the comment");
		}
		return kind;
	}

	private static StatementKind ofVerb(SqlScanner scanner) {
		if (scanner.is("WITH")) {
			int depth = scanner.depth();
			while (scanner.next() && !(scanner.depth() == depth && VERBS_AFTER_WITH.contains(scanner.upperCase()))) {
				// The verb follows the named queries
			}
			if (scanner.token() == SqlScanner.Token.END) {
				return QUERY;
			}
		}
		return switch (scanner.upperCase()) {
			case "SELECT", "TABLE", "VALUES" -> afterSelect(scanner);
			case "SHOW", "DESCRIBE", "DESC", "EXPLAIN", "CHECKSUM" -> QUERY;
			case "INSERT", "REPLACE", "UPDATE", "DELETE" -> afterChange(scanner);
			case "ALTER", "CHANGE", "CREATE", "DEALLOCATE", "DO", "DROP", "FLUSH", "GRANT", "IMPORT", "INSTALL", "KILL",
					"LOAD", "LOCK", "PREPARE", "PURGE", "RENAME", "RESET", "REVOKE", "SET", "SIGNAL", "START", "STOP",
					"TRUNCATE", "UNINSTALL", "UNLOCK" ->
				UPDATE;
			default -> OTHER;
		};
	}

	private static StatementKind afterSelect(SqlScanner scanner) {
		boolean qualified = false;
		while (scanner.next()) {
			if (scanner.is("INTO") && !qualified) {
				return EXPORT;
			}
			qualified = scanner.is(".") || scanner.is("@") || scanner.is(":") || scanner.is("%");
		}
		return QUERY;
	}

	private static StatementKind afterChange(SqlScanner scanner) {
		boolean afterValue = false;
		while (scanner.next()) {
			if (afterValue && scanner.depth() == 0 && scanner.is("RETURNING")) {
				return RETURNING;
			}
			afterValue = switch (scanner.token()) {
				case SYMBOL -> scanner.is(")") || scanner.is("?");
				case WORD -> !BEFORE_A_NAME.contains(scanner.upperCase());
				default -> true;
			};
		}
		return UPDATE;
	}

	boolean givesCount() {
		return this == UPDATE || this == EXPORT;
	}

	boolean onlyReads() {
		return this == QUERY || this == EXPORT;
	}

}
