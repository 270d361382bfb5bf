package io.github.s2spring.sql.statement;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

import org.springframework.dao.InvalidDataAccessApiUsageException;

import io.github.s2spring.internal.sql.SqlScanner;
import io.github.s2spring.internal.sql.SqlText;

/**
 * Guards the literals of {@link SqlText#literal(String)}. No plain literal spells a
 * backslash the same way with and without {@code NO_BACKSLASH_ESCAPES}, and clauses such
 * as {@code INTO OUTFILE} take only plain literals.
 */
public final class BackslashEscapes {

	private BackslashEscapes() {
	}

	/**
	 * Refuses SQL whose literals the connection would read with their backslashes
	 * doubled. The server is asked only if a literal has one. Writing it singly instead
	 * is not safe, because drivers also scan the text, and not all of them know the mode.
	 */
	public static void require(Connection connection, String sql) throws SQLException {
		if (!hasBackslashInLiteral(sql)) {
			return;
		}
		try (Statement statement = connection.createStatement();
				ResultSet row = statement.executeQuery("SELECT LENGTH('\\\\')")) {
			if (row.next() && row.getInt(1) != 1) {
				throw new InvalidDataAccessApiUsageException("A path, delimiter or setting needs a backslash in the"
						+ " statement, which would arrive doubled because sql_mode has NO_BACKSLASH_ESCAPES."
						+ " Take that out of the connection's sql_mode, or use a value without a backslash");
			}
		}
	}

	private static boolean hasBackslashInLiteral(String sql) {
		SqlScanner scanner = new SqlScanner(sql);
		while (scanner.next()) {
			if (scanner.token() == SqlScanner.Token.STRING && scanner.text().contains("\\")) {
				return true;
			}
		}
		return false;
	}

}
