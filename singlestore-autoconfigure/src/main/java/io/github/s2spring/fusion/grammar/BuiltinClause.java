package io.github.s2spring.fusion.grammar;

import java.util.List;
import java.util.Locale;

import org.jspecify.annotations.Nullable;

/**
 * The rules that a grammar gains by naming them in angle brackets.
 */
enum BuiltinClause {

	LIKE("<like>", "LIKE '<pattern>'", Rule.Shape.PLAIN),

	EXTENDED("<extended>", "EXTENDED", Rule.Shape.FLAG),

	LIMIT("<limit>", "LIMIT <integer>", Rule.Shape.LIMIT),

	FILE_TYPE("<file-type>", "{ FILE | FOLDER }", Rule.Shape.PLAIN),

	ORDER_BY("<order-by>", "ORDER BY '<key>' [ ASC | DESC ],...", Rule.Shape.ORDER_BY),

	STATEMENT("<statement>", "<statement>", Rule.Shape.STATEMENT);

	private final String spelling;

	private final String syntax;

	private final Rule.Shape shape;

	BuiltinClause(String spelling, String syntax, Rule.Shape shape) {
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

	Rule toRule(int index) {
		Element string = new Element.Value(ValueType.STRING);
		Element body = switch (this) {
			case LIKE -> sequence(opening("LIKE"), string);
			case EXTENDED -> opening("EXTENDED");
			case LIMIT -> sequence(opening("LIMIT"), new Element.Value(ValueType.INTEGER));
			case FILE_TYPE -> either("FILE", "FOLDER");
			case ORDER_BY -> sequence(opening("ORDER"), opening("BY"), new Element.Bracketed(
					new Element.Repeat(sequence(string, new Element.OptionalBlocks(List.of(direction()))))));
			case STATEMENT -> new Element.Value(ValueType.REST);
		};
		return new Rule(index, ruleName(), body, this.shape);
	}

	/**
	 * A rule outside the grammar, so that its match is told from a column named "desc".
	 */
	private static Element direction() {
		return new Element.Reference(new Rule(-1, "direction", either("ASC", "DESC"), Rule.Shape.PLAIN));
	}

	private static Element opening(String keyword) {
		return new Element.Keyword(keyword, false);
	}

	private static Element either(String first, String second) {
		return new Element.Selection(List.of(new Element.Keyword(first, true), new Element.Keyword(second, true)));
	}

	private static Element sequence(Element... elements) {
		return new Element.Sequence(List.of(elements));
	}

}
