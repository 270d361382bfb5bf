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

	private final List<GrammarToken> tokens;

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
		while (count < this.tokens.size() && this.tokens.get(count).kind() == GrammarToken.Kind.KEYWORD
				&& !isAt(count + 1, REPEAT)) {
			count++;
		}
		this.openingKeywords = count;
	}

	GrammarElement compile() {
		if (this.tokens.isEmpty()) {
			throw new GrammarException(this.definition.line(), this.definition.isStatement()
					? "the statement part is empty" : "the rule '" + this.definition.name() + "' has an empty body");
		}
		GrammarElement body = sequence();
		if (this.next < this.tokens.size()) {
			GrammarToken stray = this.tokens.get(this.next);
			throw new GrammarException(stray.line(),
					stray.is("|") ? "choices must stand in { } or [ ]" : "'" + stray.text() + "' closes no block");
		}
		return body;
	}

	GrammarRule.Shape shape() {
		if (this.repeats) {
			return GrammarRule.Shape.LIST;
		}
		return (this.openingKeywords != this.tokens.size()) ? GrammarRule.Shape.PLAIN : GrammarRule.Shape.FLAG;
	}

	long size() {
		return this.size;
	}

	int deepest() {
		return this.deepest;
	}

	private GrammarElement.Sequence sequence() {
		List<GrammarElement> elements = new ArrayList<>();
		while (this.next < this.tokens.size() && !isAt(this.next, "|") && !isAt(this.next, "]")
				&& !isAt(this.next, "}")) {
			elements.add(isAt(this.next, "[") ? optionalBlocks() : possiblyRepeated());
		}
		return new GrammarElement.Sequence(List.copyOf(elements));
	}

	private GrammarElement optionalBlocks() {
		List<GrammarElement> blocks = new ArrayList<>();
		while (isAt(this.next, "[")) {
			List<GrammarElement> choices = choices(take(), "]");
			blocks.add((choices.size() != 1) ? new GrammarElement.Selection(choices) : choices.get(0));
		}
		return new GrammarElement.OptionalBlocks(blocks);
	}

	private GrammarElement possiblyRepeated() {
		boolean afterParenthesis = this.next > 0 && isAt(this.next - 1, "(");
		long sizeBefore = this.size;
		GrammarElement element = element(take());
		if (!isAt(this.next, REPEAT) || element instanceof GrammarElement.Punctuation) {
			return element;
		}
		GrammarToken repeat = take();
		// A list may be matched with and without brackets, so its size counts twice.
		grow(this.size - sizeBefore, repeat);
		this.repeats = true;
		GrammarElement.Repeat plain = new GrammarElement.Repeat(element);
		GrammarElement list = (afterParenthesis && isAt(this.next, ")")) ? plain : new GrammarElement.Bracketed(plain);
		if (!this.definition.isStatement()) {
			return list;
		}
		if (!(element instanceof GrammarElement.Reference reference)) {
			throw new GrammarException(repeat.line(),
					"only a rule can be repeated in the statement part, as anything else has no key; move the list into a rule");
		}
		this.grammar.repeatInStatement(reference.rule());
		return new GrammarElement.Gathered(reference.rule(), list);
	}

	private GrammarElement element(GrammarToken token) {
		return switch (token.kind()) {
			case KEYWORD -> new GrammarElement.Keyword(token.text(),
					!this.definition.isStatement() && this.next > this.openingKeywords);
			case NAME -> reference(this.grammar.rule(token, this.depth), token);
			case STRING -> value(LiteralType.STRING, token);
			case BUILTIN -> builtin(token);
			case SYMBOL -> symbol(token);
		};
	}

	private GrammarElement builtin(GrammarToken token) {
		BuiltinClause clause = BuiltinClause.spelled(token.text());
		if (clause != null) {
			return reference(this.grammar.builtin(clause, token), token);
		}
		return switch (token.text()) {
			case "<integer>" -> value(LiteralType.INTEGER, token);
			case "<number>" -> value(LiteralType.NUMBER, token);
			case "<json>" -> value(LiteralType.JSON, token);
			case "<table>", "<column>", "<catalog-name>", "<link-name>" -> value(LiteralType.NAME, token);
			case "<comma>" -> new GrammarElement.Punctuation(',');
			default -> throw new GrammarException(token.line(), "there is no builtin " + token.text()
					+ "; for a string, write it in quotes: '" + token.text() + "'");
		};
	}

	private GrammarElement symbol(GrammarToken token) {
		if (token.is(REPEAT)) {
			throw new GrammarException(token.line(), "',...' must follow a keyword, value, rule or selection");
		}
		if (!token.is("{")) {
			return new GrammarElement.Punctuation(token.text().charAt(0));
		}
		List<GrammarElement> choices = choices(token, "}");
		if (choices.size() < 2) {
			throw new GrammarException(token.line(), "a selection needs two or more choices; remove the { }");
		}
		return new GrammarElement.Selection(choices);
	}

	private List<GrammarElement> choices(GrammarToken open, String close) {
		this.grammar.checkDepth(++this.depth, open.line());
		this.deepest = Math.max(this.deepest, this.depth);
		List<GrammarElement> choices = new ArrayList<>();
		GrammarToken end;
		do {
			GrammarElement.Sequence choice = sequence();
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

	private GrammarElement value(LiteralType type, GrammarToken token) {
		if (this.definition.isStatement()) {
			throw new GrammarException(token.line(), token.text()
					+ " stands directly in the statement part, where it has no key; move it into a rule: name = "
					+ token.text());
		}
		return new GrammarElement.Value(type);
	}

	private GrammarElement reference(Compiled rule, GrammarToken token) {
		grow(rule.size(), token);
		this.deepest = Math.max(this.deepest, this.depth + rule.height());
		return new GrammarElement.Reference(rule.rule());
	}

	private GrammarToken take() {
		GrammarToken token = this.tokens.get(this.next++);
		grow(token.lead().length() + ((token.kind() != GrammarToken.Kind.NAME) ? token.text().length() : 1), token);
		return token;
	}

	private void grow(long characters, GrammarToken token) {
		this.size += characters;
		this.grammar.checkSize(this.size, token.line());
	}

	private boolean isAt(int index, String symbol) {
		return index < this.tokens.size() && this.tokens.get(index).is(symbol);
	}

}
