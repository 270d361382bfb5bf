package io.github.s2spring.fusion.grammar;

import java.util.List;
import java.util.Locale;

import org.jspecify.annotations.Nullable;

/**
 * The rules that a grammar gains by naming them in angle brackets.
 */
enum BuiltinClause {

	LIKE("<like>", "LIKE '<pattern>'", GrammarRule.Shape.PLAIN),

	EXTENDED("<extended>", "EXTENDED", GrammarRule.Shape.FLAG),

	LIMIT("<limit>", "LIMIT <integer>", GrammarRule.Shape.LIMIT),

	FILE_TYPE("<file-type>", "{ FILE | FOLDER }", GrammarRule.Shape.PLAIN),

	ORDER_BY("<order-by>", "ORDER BY '<key>' [ ASC | DESC ],...", GrammarRule.Shape.ORDER_BY),

	STATEMENT("<statement>", "<statement>", GrammarRule.Shape.STATEMENT);

	private final String spelling;

	private final String syntax;

	private final GrammarRule.Shape shape;

	BuiltinClause(String spelling, String syntax, GrammarRule.Shape shape) {
		this.spelling = spelling;
		this.syntax = syntax;
		this.shape = shape;
	}

	static @Nullable BuiltinClause spelled(String spelling) {
		for (BuiltinClause clause : values()) {
			if (clause.spelling.equals(spelling)) {
				return clause;
			}
		}
		return null;
	}

	String ruleName() {
		return name().toLowerCase(Locale.ROOT);
	}

	String syntax() {
		return this.syntax;
	}

	GrammarRule toRule(int index) {
		GrammarElement string = new GrammarElement.Value(LiteralType.STRING);
		GrammarElement body = switch (this) {
			case LIKE -> sequence(opening("LIKE"), string);
			case EXTENDED -> opening("EXTENDED");
			case LIMIT -> sequence(opening("LIMIT"), new GrammarElement.Value(LiteralType.INTEGER));
			case FILE_TYPE -> either("FILE", "FOLDER");
			case ORDER_BY ->
				sequence(opening("ORDER"), opening("BY"), new GrammarElement.Bracketed(new GrammarElement.Repeat(
						sequence(string, new GrammarElement.OptionalBlocks(List.of(direction()))))));
			case STATEMENT -> new GrammarElement.Value(LiteralType.REST);
		};
		return new GrammarRule(index, ruleName(), body, this.shape);
	}

	/**
	 * Matches {@code ASC} or {@code DESC} as a rule of its own, which the grammar does
	 * not list, so that a direction can be told from a column named "desc".
	 */
	private static GrammarElement direction() {
		return new GrammarElement.Reference(
				new GrammarRule(-1, "direction", either("ASC", "DESC"), GrammarRule.Shape.PLAIN));
	}

	private static GrammarElement opening(String keyword) {
		return new GrammarElement.Keyword(keyword, false);
	}

	private static GrammarElement either(String first, String second) {
		return new GrammarElement.Selection(
				List.of(new GrammarElement.Keyword(first, true), new GrammarElement.Keyword(second, true)));
	}

	private static GrammarElement sequence(GrammarElement... elements) {
		return new GrammarElement.Sequence(List.of(elements));
	}

}
