package io.github.s2spring.fusion.grammar;

import java.util.ArrayList;
import java.util.List;

import io.github.s2spring.fusion.grammar.GrammarCompiler.Compiled;
import io.github.s2spring.fusion.grammar.GrammarSource.Definition;

/**
 * Compiles the tokens of one rule, or of the statement part, to elements.
 */
final class BodyCompiler {

	private static final String REPEAT = ",...";

	private final GrammarCompiler grammar;

	private final Definition definition;

	private final List<Token> tokens;

	private final int openingKeywords;

	private int next;

	private int depth;

	private int deepest;

	private long size;

	private boolean repeats;

	BodyCompiler(GrammarCompiler grammar, Definition definition, int depth) {
		this.grammar = grammar;
		this.definition = definition;
		this.tokens = definition.tokens();
		this.depth = depth;
		this.deepest = depth;
		int count = 0;
		while (count < this.tokens.size() && this.tokens.get(count).kind() == Token.Kind.KEYWORD
				&& !isAt(count + 1, REPEAT)) {
			count++;
		}
		this.openingKeywords = count;
	}

	Element compile() {
		if (this.tokens.isEmpty()) {
			throw new GrammarException(this.definition.line(), this.definition.isStatement()
					? "the statement part is empty" : "the rule '" + this.definition.name() + "' has an empty body");
		}
		Element body = sequence();
		if (this.next < this.tokens.size()) {
			Token stray = this.tokens.get(this.next);
			throw new GrammarException(stray.line(),
					stray.is("|") ? "choices must stand in { } or [ ]" : "'" + stray.text() + "' closes no block");
		}
		return body;
	}

	Rule.Shape shape() {
		if (this.repeats) {
			return Rule.Shape.LIST;
		}
		return (this.openingKeywords != this.tokens.size()) ? Rule.Shape.PLAIN : Rule.Shape.FLAG;
	}

	long size() {
		return this.size;
	}

	int deepest() {
		return this.deepest;
	}

	private Element.Sequence sequence() {
		List<Element> elements = new ArrayList<>();
		while (this.next < this.tokens.size() && !isAt(this.next, "|") && !isAt(this.next, "]")
				&& !isAt(this.next, "}")) {
			elements.add(isAt(this.next, "[") ? optionalBlocks() : possiblyRepeated());
		}
		return new Element.Sequence(List.copyOf(elements));
	}

	private Element optionalBlocks() {
		List<Element> blocks = new ArrayList<>();
		while (isAt(this.next, "[")) {
			List<Element> choices = choices(take(), "]");
			blocks.add((choices.size() != 1) ? new Element.Selection(choices) : choices.get(0));
		}
		return new Element.OptionalBlocks(blocks);
	}

	private Element possiblyRepeated() {
		boolean afterParenthesis = this.next > 0 && isAt(this.next - 1, "(");
		long sizeBefore = this.size;
		Element element = element(take());
		if (!isAt(this.next, REPEAT) || element instanceof Element.Punctuation) {
			return element;
		}
		Token repeat = take();
		// A list is read twice, in brackets and plain, and so counts twice.
		grow(this.size - sizeBefore, repeat);
		this.repeats = true;
		Element.Repeat plain = new Element.Repeat(element);
		Element list = (afterParenthesis && isAt(this.next, ")")) ? plain : new Element.Bracketed(plain);
		if (!this.definition.isStatement()) {
			return list;
		}
		if (!(element instanceof Element.Reference reference)) {
			throw new GrammarException(repeat.line(),
					"only a rule can be repeated in the statement part, as anything else has no key; move the list into a rule");
		}
		this.grammar.repeatInStatement(reference.rule());
		return new Element.Gathered(reference.rule(), list);
	}

	private Element element(Token token) {
		return switch (token.kind()) {
			case KEYWORD ->
				new Element.Keyword(token.text(), !this.definition.isStatement() && this.next > this.openingKeywords);
			case NAME -> reference(this.grammar.rule(token, this.depth), token);
			case STRING -> value(ValueType.STRING, token);
			case BUILTIN -> builtin(token);
			case SYMBOL -> symbol(token);
		};
	}

	private Element builtin(Token token) {
		BuiltinClause clause = BuiltinClause.spelled(token.text());
		if (clause != null) {
			return reference(this.grammar.builtin(clause, token), token);
		}
		return switch (token.text()) {
			case "<integer>" -> value(ValueType.INTEGER, token);
			case "<number>" -> value(ValueType.NUMBER, token);
			case "<json>" -> value(ValueType.JSON, token);
			case "<table>", "<column>", "<catalog-name>", "<link-name>" -> value(ValueType.NAME, token);
			case "<comma>" -> new Element.Punctuation(',');
			default -> throw new GrammarException(token.line(), "there is no builtin " + token.text()
					+ "; for a string, write it in quotes: '" + token.text() + "'");
		};
	}

	private Element symbol(Token token) {
		if (token.is(REPEAT)) {
			throw new GrammarException(token.line(), "',...' must follow a keyword, value, rule or selection");
		}
		if (!token.is("{")) {
			return new Element.Punctuation(token.text().charAt(0));
		}
		List<Element> choices = choices(token, "}");
		if (choices.size() < 2) {
			throw new GrammarException(token.line(), "a selection needs two or more choices; remove the { }");
		}
		return new Element.Selection(choices);
	}

	private List<Element> choices(Token open, String close) {
		this.grammar.checkDepth(++this.depth, open.line());
		this.deepest = Math.max(this.deepest, this.depth);
		List<Element> choices = new ArrayList<>();
		Token end;
		do {
			Element.Sequence choice = sequence();
			end = (this.next < this.tokens.size()) ? take() : open;
			if (!end.is(close) && !end.is("|")) {
				throw new GrammarException(open.line(), "'" + open.text() + "' is not closed by '" + close + "'");
			}
			if (choice.elements().isEmpty()) {
				throw new GrammarException(end.line(), "a block or choice is empty");
			}
			choices.add((choice.elements().size() != 1) ? choice : choice.elements().get(0));
		}
		while (end.is("|"));
		this.depth--;
		return List.copyOf(choices);
	}

	private Element value(ValueType type, Token token) {
		if (this.definition.isStatement()) {
			throw new GrammarException(token.line(), token.text()
					+ " stands directly in the statement part, where it has no key; move it into a rule: name = "
					+ token.text());
		}
		return new Element.Value(type);
	}

	private Element reference(Compiled rule, Token token) {
		grow(rule.size(), token);
		this.deepest = Math.max(this.deepest, this.depth + rule.height());
		return new Element.Reference(rule.rule());
	}

	private Token take() {
		Token token = this.tokens.get(this.next++);
		grow(token.lead().length() + ((token.kind() != Token.Kind.NAME) ? token.text().length() : 1), token);
		return token;
	}

	private void grow(long characters, Token token) {
		this.size += characters;
		this.grammar.checkSize(this.size, token.line());
	}

	private boolean isAt(int index, String symbol) {
		return index < this.tokens.size() && this.tokens.get(index).is(symbol);
	}

}
