package io.github.s2spring.internal.sql;

/**
 * Quotes text for the places in a statement where the server takes no parameter.
 */
public final class SqlText {

	private SqlText() {
	}

	/**
	 * Quotes one name. A dot is part of the name, so quote a database and a table apart.
	 */
	public static String identifier(String name) {
		if (name.isEmpty() || name.indexOf('\0') >= 0) {
			throw new IllegalArgumentException(
					"A name in SQL must not " + (name.isEmpty() ? "be empty" : "contain the NUL character"));
		}
		return '`' + WellFormedText.require(name, "A name in SQL").replace("`", "``") + '`';
	}

	/**
	 * Quotes text as a string literal for the default SQL mode. Quotes are doubled rather
	 * than escaped, so the literal ends in the same place under
	 * {@code NO_BACKSLASH_ESCAPES}. Its backslashes would arrive doubled in that mode, so
	 * check the connection that will run a literal which has one.
	 */
	public static String literal(String text) {
		return literal(text, true);
	}

	/**
	 * Quotes text as a string literal for a connection whose SQL mode is known.
	 */
	public static String literal(String text, boolean backslashEscapes) {
		return quote(text, "'", backslashEscapes);
	}

	/**
	 * Like {@link #literal(String)}, for the clauses that the manual shows only with
	 * double quotes.
	 */
	public static String doubleQuotedLiteral(String text) {
		return quote(text, "\"", true);
	}

	/**
	 * Returns at least the number of bytes that the text takes once it is escaped, in an
	 * SQL literal or in the JSON of a Data API request.
	 */
	public static long maxEscapedSize(String text) {
		long size = 0;
		for (int i = 0; i < text.length(); i++) {
			char ch = text.charAt(i);
			size += (ch < ' ') ? 6 : (ch >= 0x80) ? 3 : (ch == '"' || ch == '\'' || ch == '\\') ? 2 : 1;
		}
		return size;
	}

	private static String quote(String text, String quote, boolean backslashEscapes) {
		WellFormedText.require(text, "A quoted value in SQL");
		return quote + (backslashEscapes ? text.replace("\\", "\\\\") : text).replace(quote, quote + quote) + quote;
	}

}
