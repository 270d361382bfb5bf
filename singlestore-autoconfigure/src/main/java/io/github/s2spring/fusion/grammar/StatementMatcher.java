package io.github.s2spring.fusion.grammar;

import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * The state of matching one statement: the position, which is always past any gap, and
 * the items yielded so far.
 */
final class StatementMatcher {

	private final String sql;

	private final BoundValues bound;

	private final GrammarLimits limits;

	private final @Nullable Expectations expectations;

	private final List<Object> items = new ArrayList<>();

	private int position;

	private int placeholders;

	StatementMatcher(String sql, BoundValues bound, GrammarLimits limits, @Nullable Expectations expectations) {
		this.sql = sql;
		this.bound = bound;
		this.limits = limits;
		this.expectations = expectations;
		this.position = Lexer.start(sql);
	}

	/**
	 * The items of the whole statement, or {@code null} if it does not match.
	 */
	@Nullable List<Object> matchAll(Element root) {
		if (!root.match(this)) {
			return null;
		}
		if (current() == ';') {
			advanceTo(this.position + 1);
		}
		if (this.position < this.sql.length()) {
			expected(Expectations.END);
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
	boolean attempt(Element element) {
		return attempt(element, this.position);
	}

	/**
	 * As {@link #attempt(Element)}, but matching no text counts as failure.
	 */
	boolean attemptToAdvance(Element element) {
		return attempt(element, this.position + 1);
	}

	boolean attemptInBrackets(Element list) {
		int kind = "([{".indexOf(current());
		return kind >= 0 && attempt(new Element.Sequence(
				List.of(new Element.Punctuation(current()), list, new Element.Punctuation(")]}".charAt(kind)))));
	}

	boolean keyword(String keyword, boolean yields) {
		int end = Lexer.keywordEnd(this.sql, this.position, keyword);
		if (end == Lexer.NO_MATCH) {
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

	boolean rule(Rule rule) {
		return collect(rule, rule.body(), false);
	}

	boolean gather(Rule rule, Element list) {
		return collect(rule, list, true);
	}

	boolean value(ValueType type) {
		boolean matched = (current() == '?' && type != ValueType.REST) ? placeholder(type) : switch (type) {
			case STRING -> string();
			case INTEGER -> integer();
			case NUMBER -> number();
			case JSON -> json();
			case NAME -> name();
			case REST -> rest();
		};
		return matched || expected(type.description());
	}

	private boolean attempt(Element element, int leastEnd) {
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

	private boolean collect(Rule rule, Element body, boolean gathered) {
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

	private boolean placeholder(ValueType type) {
		Object value = this.bound.as(type, this.placeholders);
		if (value == null) {
			return false;
		}
		this.placeholders++;
		return accept(value, this.position + 1);
	}

	private boolean string() {
		int end = Lexer.stringEnd(this.sql, this.position);
		return end != Lexer.NO_MATCH && accept(Lexer.string(this.sql, this.position, end), end);
	}

	private boolean integer() {
		int end = Lexer.integerEnd(this.sql, this.position);
		try {
			return end != Lexer.NO_MATCH && accept(Long.parseLong(this.sql, this.position, end, 10), end);
		}
		catch (NumberFormatException ex) {
			return accept(new ParsedStatement.Invalid(this.position, "the integer does not fit in 64 bits"), end);
		}
	}

	private boolean number() {
		int end = Lexer.numberEnd(this.sql, this.position);
		if (end == Lexer.NO_MATCH) {
			return false;
		}
		double number = Double.parseDouble(this.sql.substring(this.position, end));
		return accept(Double.isFinite(number) ? number
				: new ParsedStatement.Invalid(this.position, "the number does not fit in a double"), end);
	}

	private boolean json() {
		if (!Json.opensObject(this.sql, this.position)) {
			return false;
		}
		int end = Json.objectEnd(this.sql, this.position);
		Object object = (end != Lexer.NO_MATCH) ? Json.readObject(this.sql.substring(this.position, end), this.limits)
				: null;
		return object != null && accept(object, end);
	}

	private boolean name() {
		int dot = Lexer.namePartEnd(this.sql, this.position);
		if (dot == Lexer.NO_MATCH) {
			return false;
		}
		String first = Lexer.string(this.sql, this.position, dot);
		if (Lexer.charAt(this.sql, dot) != '.') {
			return accept(first, dot);
		}
		int end = Lexer.namePartEnd(this.sql, dot + 1);
		return end != Lexer.NO_MATCH && Lexer.charAt(this.sql, end) != '.'
				&& accept(List.of(first, Lexer.string(this.sql, dot + 1, end)), end);
	}

	private boolean rest() {
		int end = this.sql.length();
		while (end > this.position && Lexer.isWhitespace(this.sql.charAt(end - 1))) {
			end--;
		}
		return accept(this.sql.substring(this.position, end), this.sql.length());
	}

	private boolean accept(Object item, int end) {
		this.items.add(item);
		return advanceTo(end);
	}

	private boolean advanceTo(int end) {
		this.position = Lexer.skipGap(this.sql, end);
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
		return Lexer.charAt(this.sql, this.position);
	}

}
