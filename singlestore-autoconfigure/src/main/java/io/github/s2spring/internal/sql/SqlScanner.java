package io.github.s2spring.internal.sql;

import java.util.Locale;

/**
 * Steps through SQL as the server reads it, past white space and comments, in linear
 * time. The server runs the text of a comment that opens with {@code /*!}, so that text
 * is scanned too.
 */
public final class SqlScanner {

	private final String sql;

	private Token token = Token.END;

	private int start;

	private int end;

	private int depth;

	private boolean inExecutableComment;

	private boolean cutShort;

	public SqlScanner(String sql) {
		this.sql = sql;
	}

	/**
	 * Moves to the next token, and returns whether there is one.
	 */
	public boolean next() {
		this.start = skipBlanks(this.end);
		if (this.start == this.sql.length()) {
			this.end = this.start;
			this.token = Token.END;
			this.cutShort |= this.inExecutableComment;
			return false;
		}
		char first = this.sql.charAt(this.start);
		this.end = this.start + 1;
		if (first == '\'' || first == '"' || first == '`') {
			this.token = (first != '`') ? Token.STRING : Token.QUOTED_NAME;
			skipQuoted(first);
		}
		else if (isWordPart(first)) {
			this.token = Token.WORD;
			while (isWordPart(charAt(this.end))) {
				this.end++;
			}
		}
		else {
			this.token = Token.SYMBOL;
			this.depth += (first == '(') ? 1 : (first == ')') ? -1 : 0;
		}
		return true;
	}

	public Token token() {
		return this.token;
	}

	public int start() {
		return this.start;
	}

	public int end() {
		return this.end;
	}

	/**
	 * Returns how many parentheses are open after this token.
	 */
	public int depth() {
		return this.depth;
	}

	/**
	 * Returns whether the scanner has met the end of the text inside a quote or comment.
	 */
	public boolean isCutShort() {
		return this.cutShort;
	}

	/**
	 * Returns whether the token is the given word or symbol, in any case.
	 */
	public boolean is(String text) {
		return this.end - this.start == text.length()
				&& this.sql.regionMatches(true, this.start, text, 0, text.length());
	}

	public String text() {
		return this.sql.substring(this.start, this.end);
	}

	public String upperCase() {
		return text().toUpperCase(Locale.ROOT);
	}

	private int skipBlanks(int from) {
		int at = from;
		while (at < this.sql.length()) {
			char ch = this.sql.charAt(at);
			if (ch <= ' ') {
				at++;
			}
			else if (ch == '#' || (ch == '-' && charAt(at + 1) == '-' && isBlankOrControl(charAt(at + 2)))) {
				int lineEnd = this.sql.indexOf('\n', at);
				at = (lineEnd >= 0) ? lineEnd : this.sql.length();
			}
			else if (ch == '/' && charAt(at + 1) == '*') {
				at = afterCommentOpening(at + 2);
			}
			else if (ch == '*' && this.inExecutableComment && charAt(at + 1) == '/') {
				this.inExecutableComment = false;
				at += 2;
			}
			else {
				break;
			}
		}
		return at;
	}

	/**
	 * Skips a plain comment, or only the mark and version number of an executable one.
	 */
	private int afterCommentOpening(int from) {
		if (charAt(from) == '!') {
			this.inExecutableComment = true;
			int at = from + 1;
			while (isDigit(charAt(at))) {
				at++;
			}
			// Fewer than five digits are a number, not a version
			return (at - from > 5) ? at : from + 1;
		}
		int close = this.sql.indexOf("*/", from);
		this.cutShort |= close < 0;
		return (close >= 0) ? close + 2 : this.sql.length();
	}

	private void skipQuoted(char quote) {
		while (this.end < this.sql.length()) {
			char ch = this.sql.charAt(this.end++);
			if (ch == quote && charAt(this.end) != quote) {
				return;
			}
			if ((ch == quote || (ch == '\\' && quote != '`')) && this.end < this.sql.length()) {
				this.end++;
			}
		}
		this.cutShort = true;
	}

	/**
	 * The character at the index, or NUL past the end.
	 */
	private char charAt(int index) {
		return (index < this.sql.length()) ? this.sql.charAt(index) : '\0';
	}

	private static boolean isBlankOrControl(char ch) {
		return ch <= ' ' || ch == 0x7f;
	}

	private static boolean isWordPart(char ch) {
		return (ch >= 'a' && ch <= 'z') || (ch >= 'A' && ch <= 'Z') || isDigit(ch) || ch == '_' || ch == '$'
				|| ch >= 0x80;
	}

	private static boolean isDigit(char ch) {
		return ch >= '0' && ch <= '9';
	}

	/**
	 * What the scanner stands on.
	 */
	public enum Token {

		/** A keyword, a bare name, or a run of digits. */
		WORD,

		/** Text in single or double quotes. */
		STRING,

		/** A name in backticks. */
		QUOTED_NAME,

		/** Any other single character. */
		SYMBOL,

		/** Before the first token or after the last. */
		END

	}

}
