package io.github.s2spring.test.internal.syntax;

import java.util.Locale;

/**
 * A token, a pair of parentheses with its content, or SQL that a rule wrote.
 *
 * @param kind which of these it is
 * @param leading the white space and comments before it
 * @param text its SQL; for a group, only what comes between its content and the closing
 * parenthesis
 * @param key the text in upper case if it is a word or a symbol, or else empty
 * @param content what a group holds, or what rewritten SQL replaced
 * @param start where it starts in the client's text
 * @param end where it ends in the client's text
 */
public record SqlNode(Kind kind, String leading, String text, String key, SqlNodes content, int start, int end) {

	static SqlNode token(Kind kind, String leading, String text, int start) {
		String key = (kind == Kind.WORD || kind == Kind.SYMBOL) ? text.toUpperCase(Locale.ROOT) : "";
		return new SqlNode(kind, leading, text, key, SqlNodes.EMPTY, start, start + text.length());
	}

	/**
	 * Return whether this is a word or symbol.
	 * @param choices upper-case alternatives, separated by {@code |}
	 */
	public boolean is(String choices) {
		if (this.key.isEmpty() || this.key.charAt(0) == '|') {
			return false;
		}
		for (int at = choices.indexOf(this.key); at >= 0; at = choices.indexOf(this.key, at + 1)) {
			int after = at + this.key.length();
			if ((at == 0 || choices.charAt(at - 1) == '|')
					&& (after == choices.length() || choices.charAt(after) == '|')) {
				return true;
			}
		}
		return false;
	}

	public boolean isGroup() {
		return this.kind == Kind.GROUP;
	}

	public boolean isSubquery() {
		return isGroup() && (this.content.at(0).is("SELECT|WITH") || this.content.at(0).isSubquery());
	}

	public boolean isName() {
		return this.kind == Kind.WORD || this.kind == Kind.QUOTED_NAME;
	}

	public boolean isString() {
		return this.kind == Kind.STRING || this.kind == Kind.RAW_STRING;
	}

	public boolean isPresent() {
		return this.kind != Kind.NONE;
	}

	/**
	 * Return a name or string without its quotes and escapes.
	 */
	public String value() {
		if (!isString() && this.kind != Kind.QUOTED_NAME) {
			return this.text;
		}
		StringBuilder value = new StringBuilder();
		int i = 1;
		while (i < this.text.length() - 1) {
			char c = this.text.charAt(i);
			boolean escape = c == '\\' && this.kind == Kind.STRING;
			value.append(escape ? unescape(this.text.charAt(i + 1)) : String.valueOf(c));
			i += (escape || c == this.text.charAt(0)) ? 2 : 1;
		}
		return value.toString();
	}

	public String sql() {
		return isGroup() ? "(" + this.content.at(0).leading + this.content.sql() + this.text + ")" : this.text;
	}

	private static String unescape(char c) {
		int known = "0bnrtZ".indexOf(c);
		if (known >= 0) {
			return String.valueOf("\0\b\n\r\t\032".charAt(known));
		}
		return (c == '%' || c == '_') ? "\\" + c : String.valueOf(c);
	}

	/**
	 * The kinds of node.
	 */
	public enum Kind {

		WORD, QUOTED_NAME, NUMBER, VARIABLE, PLACEHOLDER, SYMBOL, GROUP, REWRITTEN, STRING,

		/** A string in which a backslash is an ordinary character. */
		RAW_STRING,

		/** What lies beyond either end of a list. */
		NONE

	}

}
