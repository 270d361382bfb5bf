package io.github.s2spring.sql;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.util.Assert;

import io.github.s2spring.Internal;
import io.github.s2spring.internal.sql.SqlScanner;
import io.github.s2spring.internal.text.WellFormed;

/**
 * Quotes text for the places in a statement where the server takes no parameter.
 */
@Internal
public final class SqlText {

	private SqlText() {
	}

	/**
	 * Quote one name. A dot is part of the name, so quote a database and a table apart.
	 */
	public static String identifier(String name) {
		Assert.hasLength(name, "A name in SQL must not be empty");
		Assert.isTrue(name.indexOf('\0') < 0, "A name in SQL must not contain the NUL character");
		return '`' + WellFormed.require(name, "A name in SQL").replace("`", "``") + '`';
	}

	/**
	 * Quote text as a string literal. Quotes are doubled rather than escaped, so the
	 * literal ends in the same place whether or not {@code NO_BACKSLASH_ESCAPES} is set.
	 * No plain literal spells a backslash the same way in both modes, and clauses such as
	 * {@code INTO OUTFILE} take only plain literals, so call {@link #requireEscapes} on
	 * the connection that will run the statement.
	 */
	public static String literal(String text) {
		WellFormed.require(text, "A quoted value in SQL");
		return '\'' + text.replace("\\", "\\\\").replace("'", "''") + '\'';
	}

	/**
	 * Refuse SQL whose literals the connection would read with their backslashes doubled.
	 * The server is asked only if a literal has one. Writing it singly instead is not
	 * safe, because drivers also scan the text, and not all of them know the mode.
	 * @param sql text whose literals were all made by {@link #literal}
	 */
	static void requireEscapes(Connection connection, String sql) throws SQLException {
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
			if (scanner.token() == SqlScanner.Token.STRING
					&& sql.substring(scanner.start(), scanner.end()).contains("\\")) {
				return true;
			}
		}
		return false;
	}

}
