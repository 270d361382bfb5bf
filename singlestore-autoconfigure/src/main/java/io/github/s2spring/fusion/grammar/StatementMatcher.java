package io.github.s2spring.fusion.grammar;

import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * The state of matching one statement: the position, which is always past any white space
 * and comments, and the items (values and matched rules) yielded so far.
 */
final class StatementMatcher {

	private final String sql;

	private final PlaceholderValues bound;

	private final GrammarLimits limits;

	private final @Nullable ExpectedInput expectations;

	private final List<Object> items = new ArrayList<>();

	private int position;

	private int placeholders;

	StatementMatcher(String sql, PlaceholderValues bound, GrammarLimits limits, @Nullable ExpectedInput expectations) {
		this.sql = sql;
		this.bound = bound;
		this.limits = limits;
		this.expectations = expectations;
		this.position = StatementLexer.start(sql);
	}

	/**
	 * The items of the whole statement, or {@code null} if it does not match.
	 */
	@Nullable List<Object> matchAll(GrammarElement root) {
		if (!root.match(this)) {
			return null;
		}
		if (current() == ';') {
			advanceTo(this.position + 1);
		}
		if (this.position < this.sql.length()) {
			expected(ExpectedInput.END);
			return null;
		}
		this.bound.requireAllUsed(this.placeholders);
		return this.items;
	}

	boolean isDiagnosing() {
		return this.expectations != null;
	}

	<V> @Nullable V lookUp(KeywordTrie<V> trie) {
		return trie.longestMatch(this.sql, this.position);
	}

	/**
	 * Matches the element, or leaves everything as it was.
	 */
	boolean attempt(GrammarElement element) {
		return attempt(element, this.position);
	}

	/**
	 * As {@link #attempt(GrammarElement)}, but matching no text counts as failure.
	 */
	boolean attemptToAdvance(GrammarElement element) {
		return attempt(element, this.position + 1);
	}

	boolean attemptInBrackets(GrammarElement list) {
		int kind = "([{".indexOf(current());
		return kind >= 0 && attempt(new GrammarElement.Sequence(List.of(new GrammarElement.Punctuation(current()), list,
				new GrammarElement.Punctuation(")]}".charAt(kind)))));
	}

	boolean keyword(String keyword, boolean yields) {
		int end = StatementLexer.keywordEnd(this.sql, this.position, keyword);
		if (end == StatementLexer.NO_MATCH) {
			if (this.expectations != null) {
				this.expectations.addKeyword(this.position, this.placeholders, keyword);
			}
			return false;
		}
		return yields ? accept(this.sql.substring(this.position, end), end) : advanceTo(end);
	}

	boolean punctuation(char symbol) {
		if (current() == symbol) {
			return advanceTo(this.position + 1);
		}
		return isDiagnosing() && expected("'" + symbol + "'");
	}

	boolean rule(GrammarRule rule) {
		return collect(rule, rule.body(), false);
	}

	boolean gather(GrammarRule rule, GrammarElement list) {
		return collect(rule, list, true);
	}

	boolean value(LiteralType type) {
		boolean matched = (current() == '?' && type != LiteralType.REST) ? placeholder(type) : switch (type) {
			case STRING -> string();
			case INTEGER -> integer();
			case NUMBER -> number();
			case JSON -> json();
			case NAME -> name();
			case REST -> rest();
		};
		return matched || expected(type.description());
	}

	private boolean attempt(GrammarElement element, int leastEnd) {
		int start = this.position;
		int itemCount = this.items.size();
		int placeholderCount = this.placeholders;
		if (element.match(this) && this.position >= leastEnd) {
			return true;
		}
		this.position = start;
		this.placeholders = placeholderCount;
		dropItemsFrom(itemCount);
		return false;
	}

	private boolean collect(GrammarRule rule, GrammarElement body, boolean gathered) {
		int start = this.position;
		int first = this.items.size();
		if (!body.match(this)) {
			return false;
		}
		List<Object> yielded = switch (this.items.size() - first) {
			case 0 -> List.of();
			case 1 -> List.of(this.items.get(first));
			default -> List.copyOf(this.items.subList(first, this.items.size()));
		};
		dropItemsFrom(first);
		return this.items.add(new ParsedStatement.Match(rule, start, yielded, gathered));
	}

	private boolean placeholder(LiteralType type) {
		Object value = this.bound.as(type, this.placeholders);
		if (value == null) {
			return false;
		}
		this.placeholders++;
		return accept(value, this.position + 1);
	}

	private boolean string() {
		int end = StatementLexer.stringEnd(this.sql, this.position);
		return end != StatementLexer.NO_MATCH && accept(StatementLexer.string(this.sql, this.position, end), end);
	}

	private boolean integer() {
		int end = StatementLexer.integerEnd(this.sql, this.position);
		try {
			return end != StatementLexer.NO_MATCH && accept(Long.parseLong(this.sql, this.position, end, 10), end);
		}
		catch (NumberFormatException ex) {
			return accept(new ParsedStatement.Invalid(this.position, "the integer does not fit in 64 bits"), end);
		}
	}

	private boolean number() {
		int end = StatementLexer.numberEnd(this.sql, this.position);
		if (end == StatementLexer.NO_MATCH) {
			return false;
		}
		double number = Double.parseDouble(this.sql.substring(this.position, end));
		return accept(Double.isFinite(number) ? number
				: new ParsedStatement.Invalid(this.position, "the number does not fit in a double"), end);
	}

	private boolean json() {
		if (!FusionJson.opensObject(this.sql, this.position)) {
			return false;
		}
		int end = FusionJson.objectEnd(this.sql, this.position);
		Object object = (end != StatementLexer.NO_MATCH)
				? FusionJson.readObject(this.sql.substring(this.position, end), this.limits) : null;
		return object != null && accept(object, end);
	}

	private boolean name() {
		int dot = StatementLexer.namePartEnd(this.sql, this.position);
		if (dot == StatementLexer.NO_MATCH) {
			return false;
		}
		String first = StatementLexer.string(this.sql, this.position, dot);
		if (StatementLexer.charAt(this.sql, dot) != '.') {
			return accept(first, dot);
		}
		int end = StatementLexer.namePartEnd(this.sql, dot + 1);
		return end != StatementLexer.NO_MATCH && StatementLexer.charAt(this.sql, end) != '.'
				&& accept(List.of(first, StatementLexer.string(this.sql, dot + 1, end)), end);
	}

	private boolean rest() {
		int end = this.sql.length();
		while (end > this.position && StatementLexer.isWhitespace(this.sql.charAt(end - 1))) {
			end--;
		}
		return accept(this.sql.substring(this.position, end), this.sql.length());
	}

	private boolean accept(Object item, int end) {
		this.items.add(item);
		return advanceTo(end);
	}

	private boolean advanceTo(int end) {
		this.position = StatementLexer.skipGap(this.sql, end);
		return true;
	}

	private boolean expected(String what) {
		if (this.expectations != null) {
			this.expectations.add(this.position, this.placeholders, what);
		}
		return false;
	}

	private void dropItemsFrom(int first) {
		for (int last = this.items.size() - 1; last >= first; last--) {
			this.items.remove(last);
		}
	}

	private char current() {
		return StatementLexer.charAt(this.sql, this.position);
	}

}
