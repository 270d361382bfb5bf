package io.github.s2spring.fusion.grammar;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A token of grammar text.
 *
 * @param line its line in the grammar, counted from 1
 * @param lead what stands before it in the syntax text: nothing, a space, or a line break
 * and indentation
 */
record GrammarToken(Kind kind, String text, int line, String lead) {

	private static final Pattern TOKEN = Pattern.compile("(?<keyword>(?:@@)?[A-Z0-9_]++(?!\\w))"
			+ "|(?<name>_*+[a-z][a-z0-9_]*+(?!\\w))|(?<string>'[^']*+')|(?<builtin><[^<>\\s]*+>)"
			+ "|(?<symbol>[\\[\\]{}|=()]|,\\.\\.\\.)");

	/**
	 * Adds the tokens of one line.
	 */
	static void addAll(String text, int line, String firstLead, List<GrammarToken> tokens) {
		Matcher matcher = TOKEN.matcher(text);
		String lead = firstLead;
		int index = 0;
		while (index < text.length()) {
			if (StatementLexer.isWhitespace(text.charAt(index))) {
				lead = lead.isEmpty() ? " " : lead;
				index++;
				continue;
			}
			if (!matcher.region(index, text.length()).lookingAt()) {
				throw new GrammarException(line, unreadable(text, index));
			}
			tokens.add(new GrammarToken(kind(matcher), matcher.group(), line, lead));
			lead = "";
			index = matcher.end();
		}
	}

	boolean is(String symbol) {
		return this.kind == Kind.SYMBOL && this.text.equals(symbol);
	}

	private static Kind kind(Matcher matcher) {
		for (Kind kind : Kind.values()) {
			if (matcher.start(kind.name().toLowerCase(Locale.ROOT)) >= 0) {
				return kind;
			}
		}
		throw new IllegalStateException("Every alternative of the pattern has a kind");
	}

	private static String unreadable(String text, int index) {
		char ch = text.charAt(index);
		int wordEnd = StatementLexer.wordEnd(text, index);
		if (wordEnd != StatementLexer.NO_MATCH) {
			return "'" + text.substring(index, wordEnd)
					+ "' is neither a keyword (upper case) nor a rule name (lower case)";
		}
		return switch (ch) {
			case '\'' -> "a string is not closed; add the missing '";
			case ',' -> "a comma is written <comma>, and a repeat ,...";
			case ';' -> "only the statement part ends with ';'; remove this one";
			case '"', '`' -> "a string is written in single quotes, as in '<name>'";
			default -> "'" + Character.toString(text.codePointAt(index)) + "' has no meaning in a grammar";
		};
	}

	/**
	 * The kinds of token. Each has a group of the same name in {@code TOKEN}.
	 */
	enum Kind {

		KEYWORD, NAME, STRING, BUILTIN, SYMBOL

	}

}
