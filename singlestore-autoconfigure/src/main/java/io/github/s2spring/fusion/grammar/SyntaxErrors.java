package io.github.s2spring.fusion.grammar;

import java.util.List;
import java.util.Locale;
import java.util.Set;

import org.jspecify.annotations.Nullable;

/**
 * Builds the messages of syntax errors. Any text of the statement may be a secret, so
 * none is repeated.
 */
final class SyntaxErrors {

	private static final int MOST_LISTED = 16;

	private SyntaxErrors() {
	}

	static StatementException unexpected(Grammar grammar, String sql, ExpectedInput expectations,
			PlaceholderValues bound) {
		int position = expectations.position();
		String found = (StatementLexer.charAt(sql, position) != '?') ? found(sql, position)
				: bound.describe(expectations.placeholdersBefore());
		return at(grammar, sql, position,
				"expected " + list(expectations.expected()) + ", but found " + found + "." + hint(sql, expectations));
	}

	static StatementException at(Grammar grammar, String sql, int position, String problem) {
		int lineStart = sql.lastIndexOf('\n', position - 1) + 1;
		long line = 1 + sql.chars().limit(lineStart).filter((ch) -> ch == '\n').count();
		boolean afterByteOrderMark = lineStart == 0 && sql.startsWith("\uFEFF");
		int column = sql.codePointCount(lineStart, position) + (afterByteOrderMark ? 0 : 1);
		return new StatementException(StatementException.Reason.SYNTAX, "Syntax error in " + grammar.key() + " at line "
				+ line + ", column " + column + ": " + problem + "\nSyntax:\n" + grammar.syntax());
	}

	private static String list(Set<String> expected) {
		List<String> all = List.copyOf(expected);
		if (all.size() > MOST_LISTED) {
			return String.join(", ", all.subList(0, MOST_LISTED)) + " or " + (all.size() - MOST_LISTED) + " others";
		}
		String last = all.get(all.size() - 1);
		return (all.size() != 1) ? String.join(", ", all.subList(0, all.size() - 1)) + " or " + last : last;
	}

	private static String found(String sql, int position) {
		if (position == sql.length()) {
			return ExpectedInput.END;
		}
		char ch = sql.charAt(position);
		if (StatementLexer.isQuote(ch)) {
			if (StatementLexer.quotedEnd(sql, position) != StatementLexer.NO_MATCH) {
				return "a quoted string";
			}
			return sql.startsWith("``", position) ? "empty backticks" : "a quote that is never closed";
		}
		if (sql.startsWith("/*", position)) {
			return "a comment that is never closed";
		}
		if (StatementLexer.wordEnd(sql, position) != StatementLexer.NO_MATCH) {
			return (StatementLexer.numberEnd(sql, position) != StatementLexer.NO_MATCH) ? "a number" : "another word";
		}
		return ("()[]{},;=".indexOf(ch) >= 0) ? "'" + ch + "'" : "a character that may only stand in quotes";
	}

	private static String hint(String sql, ExpectedInput expectations) {
		int position = expectations.position();
		char ch = StatementLexer.charAt(sql, position);
		if (sql.lastIndexOf("\\'", position) >= 0 || sql.lastIndexOf("\\\"", position) >= 0) {
			return " A backslash escapes nothing: to put a quote in a string, write it twice ('').";
		}
		if (ch == '\u2018' || ch == '\u2019' || ch == '\u201C' || ch == '\u201D') {
			return " Typographic quotes are not quotes: use '.";
		}
		if (ch == '{' && expectations.expected().contains(LiteralType.JSON.description())) {
			return " What starts there is not valid JSON.";
		}
		if (ch == '?' && expectations.expected().contains(LiteralType.NAME.description())) {
			return " A name cannot be bound: write it in backticks.";
		}
		String near = nearKeyword(sql, position, expectations);
		near = (near != null) ? near : nearKeyword(sql, expectations.previous(), expectations);
		return (near != null) ? " Did you mean " + near + "?" : "";
	}

	private static @Nullable String nearKeyword(String sql, int position, ExpectedInput expectations) {
		Set<String> keywords = expectations.keywordsAt(position);
		int end = keywords.isEmpty() ? StatementLexer.NO_MATCH : StatementLexer.keywordEnd(sql, position);
		if (end == StatementLexer.NO_MATCH) {
			return null;
		}
		String word = sql.substring(position, end).toUpperCase(Locale.ROOT);
		String nearest = null;
		int least = Integer.MAX_VALUE;
		for (String keyword : keywords) {
			int tolerated = (keyword.length() > 4) ? 2 : 1;
			if (keyword.length() <= 64 && Math.abs(keyword.length() - word.length()) <= tolerated) {
				int distance = editDistance(word, keyword);
				if (distance <= tolerated && distance < least) {
					nearest = keyword;
					least = distance;
				}
			}
		}
		return nearest;
	}

	/**
	 * The fewest insertions, deletions, replacements and swaps of neighbours.
	 */
	private static int editDistance(String from, String to) {
		int[][] cost = new int[from.length() + 1][to.length() + 1];
		for (int i = 0; i <= from.length(); i++) {
			for (int j = 0; j <= to.length(); j++) {
				if (i == 0 || j == 0) {
					cost[i][j] = i + j;
					continue;
				}
				int replace = cost[i - 1][j - 1] + ((from.charAt(i - 1) != to.charAt(j - 1)) ? 1 : 0);
				cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
				if (i > 1 && j > 1 && from.charAt(i - 1) == to.charAt(j - 2)
						&& from.charAt(i - 2) == to.charAt(j - 1)) {
					cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
				}
			}
		}
		return cost[from.length()][to.length()];
	}

}
