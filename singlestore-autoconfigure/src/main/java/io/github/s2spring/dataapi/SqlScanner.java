package io.github.s2spring.dataapi;

import java.util.Locale;

/**
 * Steps through SQL, past white space and comments. A token is a word, a quoted string or
 * name, or any other character.
 */
final class SqlScanner {

	private final String sql;

	private int start;

	private int end;

	private int depth;

	SqlScanner(String sql) {
		this.sql = sql;
	}

	boolean next() {
		this.start = skipBlanks(this.end);
		if (this.start == this.sql.length()) {
			this.end = this.start;
			return false;
		}
		char first = this.sql.charAt(this.start);
		this.end = this.start + 1;
		switch (first) {
			case '\'', '"', '`' -> skipQuoted(first);
			case '(' -> this.depth++;
			case ')' -> this.depth--;
			default -> {
				while (isWordPart(first) && this.end < this.sql.length() && isWordPart(this.sql.charAt(this.end))) {
					this.end++;
				}
			}
		}
		return true;
	}

	int start() {
		return this.start;
	}

	int end() {
		return this.end;
	}

	/**
	 * Returns how many parentheses are open after this token.
	 */
	int depth() {
		return this.depth;
	}

	boolean is(String token) {
		return this.end - this.start == token.length()
				&& this.sql.regionMatches(true, this.start, token, 0, token.length());
	}

	String upperCase() {
		return this.sql.substring(this.start, this.end).toUpperCase(Locale.ROOT);
	}

	private int skipBlanks(int from) {
		int at = from;
		while (at < this.sql.length()) {
			char ch = this.sql.charAt(at);
			if (Character.isWhitespace(ch)) {
				at++;
			}
			else if (ch == '#' || (this.sql.startsWith("--", at)
					&& (at + 2 == this.sql.length() || this.sql.charAt(at + 2) <= ' '))) {
				at = after("\n", at);
			}
			else if (this.sql.startsWith("/*", at)) {
				at = after("*/", at + 2);
			}
			else {
				break;
			}
		}
		return at;
	}

	private int after(String mark, int from) {
		int at = this.sql.indexOf(mark, from);
		return (at >= 0) ? at + mark.length() : this.sql.length();
	}

	private void skipQuoted(char quote) {
		while (this.end < this.sql.length()) {
			char ch = this.sql.charAt(this.end++);
			if (ch == quote) {
				return;
			}
			if (ch == '\\' && quote != '`' && this.end < this.sql.length()) {
				this.end++;
			}
		}
	}

	private static boolean isWordPart(char ch) {
		return Character.isLetterOrDigit(ch) || ch == '_' || ch == '$';
	}

}
