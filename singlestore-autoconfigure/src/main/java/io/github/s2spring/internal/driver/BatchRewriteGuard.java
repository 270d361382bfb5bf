package io.github.s2spring.internal.driver;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlScanner;

/**
 * Keeps the vendor's driver from rewriting batches that it gets wrong. That driver (as of
 * 1.2.12) takes any statement with the word INSERT or REPLACE for a one-row insert. It
 * then garbles {@code INSERT ... SET}, drops rows of a {@code VALUES} list, and makes up
 * the counts of {@code UPDATE} and {@code INSERT ... SELECT} from the first entry's.
 */
final class BatchRewriteGuard {

	private BatchRewriteGuard() {
	}

	/**
	 * Returns whether a call of {@code prepareStatement} with these arguments must go to
	 * {@link #prepare} instead.
	 */
	static boolean appliesTo(@Nullable Object[] arguments) {
		boolean defaults = switch (arguments.length) {
			case 1 -> true;
			case 2 -> Integer.valueOf(Statement.NO_GENERATED_KEYS).equals(arguments[1]);
			default -> Integer.valueOf(ResultSet.TYPE_FORWARD_ONLY).equals(arguments[1])
					&& Integer.valueOf(ResultSet.CONCUR_READ_ONLY).equals(arguments[2]);
		};
		return defaults && arguments[0] instanceof String sql && mentionsInsert(sql) && !isOneRowInsert(sql);
	}

	/**
	 * Prepares a statement whose batches are not rewritten. The driver has no switch for
	 * one statement, but it leaves alone those that ask for generated keys.
	 */
	static PreparedStatement prepare(Connection connection, String sql) throws SQLException {
		return connection.prepareStatement(sql, Statement.RETURN_GENERATED_KEYS);
	}

	private static boolean mentionsInsert(String sql) {
		SqlScanner scanner = new SqlScanner(sql);
		while (scanner.next()) {
			if (isInsert(scanner)) {
				return true;
			}
		}
		return false;
	}

	/**
	 * Matches {@code INSERT ... VALUES (...)} with all its parameters in that one row,
	 * which only an {@code ON DUPLICATE KEY UPDATE} clause may follow.
	 */
	private static boolean isOneRowInsert(String sql) {
		SqlScanner scanner = new SqlScanner(sql);
		if (!scanner.next() || !isInsert(scanner) || sql.contains("/*!")) {
			return false;
		}
		while (!scanner.is("VALUES")) {
			if (!scanner.next() || scanner.is("?") || scanner.is("SET") || preventsJoining(scanner)) {
				return false;
			}
		}
		// The driver overlooks the keyword when a backtick or a comment touches it
		if (!isBlankOr(')', sql, scanner.start() - 1) || !isBlankOr('(', sql, scanner.end())) {
			return false;
		}
		return scanner.next() && scanner.is("(") && skipRowWithParameters(scanner) && isFixedEnding(scanner);
	}

	private static boolean skipRowWithParameters(SqlScanner scanner) {
		boolean parameters = false;
		while (scanner.depth() > 0) {
			if (!scanner.next() || preventsJoining(scanner)) {
				return false;
			}
			parameters |= scanner.is("?");
		}
		return parameters;
	}

	private static boolean isFixedEnding(SqlScanner scanner) {
		if (scanner.next() && scanner.is("ON")) {
			while (scanner.next() && !scanner.is(";")) {
				if (scanner.is("?") || preventsJoining(scanner)) {
					return false;
				}
			}
		}
		if (scanner.is(";")) {
			scanner.next();
		}
		return scanner.token() == SqlScanner.Token.END;
	}

	private static boolean isInsert(SqlScanner scanner) {
		return scanner.is("INSERT") || scanner.is("REPLACE");
	}

	private static boolean preventsJoining(SqlScanner scanner) {
		return scanner.is("SELECT") || scanner.is("LAST_INSERT_ID");
	}

	private static boolean isBlankOr(char parenthesis, String sql, int index) {
		return index < sql.length() && (sql.charAt(index) <= ' ' || sql.charAt(index) == parenthesis);
	}

}
