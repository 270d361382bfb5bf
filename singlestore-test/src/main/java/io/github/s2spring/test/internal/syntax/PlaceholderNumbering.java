package io.github.s2spring.test.internal.syntax;

import org.jspecify.annotations.Nullable;

/**
 * Numbers each {@code ?} while a statement is translated. A client binds values by
 * position, so a rule that moved, repeated or dropped one would give wrong results.
 */
public final class PlaceholderNumbering {

	/** The client's text cannot hold this, as each of its characters is one byte. */
	private static final char MARK = '\u0100';

	private PlaceholderNumbering() {
	}

	static String mark(int number) {
		return "" + MARK + (char) number;
	}

	public static boolean areIn(String sql) {
		return sql.indexOf(MARK) >= 0;
	}

	/**
	 * Put the question marks back.
	 * @return null unless each is there once, in the client's order
	 */
	public static @Nullable String restore(String sql, int count) {
		StringBuilder restored = new StringBuilder();
		int found = 0;
		int start = 0;
		for (int mark = sql.indexOf(MARK); mark >= 0; mark = sql.indexOf(MARK, start)) {
			if (sql.charAt(mark + 1) != (char) found++) {
				return null;
			}
			restored.append(sql, start, mark).append('?');
			start = mark + 2;
		}
		return (found != count) ? null : restored.append(sql, start, sql.length()).toString();
	}

}
