package io.github.s2spring.fusion.grammar;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.fusion.RandomStatementText;

/**
 * Makes a random statement of a grammar, and notes the values that went into it. Strings
 * are quoted or bound, so that none reads as a keyword.
 */
final class StatementGenerator {

	private static final String[] GAPS = { " ", "\t", "\r\n", "\u00a0", " /* ' ? */ ", " -- \"\n", " # ;\n" };

	final StringBuilder sql = new StringBuilder();

	final List<Object> bound = new ArrayList<>();

	/**
	 * Each value, after the names of the rules that hold it.
	 */
	final List<Object> values = new ArrayList<>();

	private final Random random;

	private String path = "";

	StatementGenerator(Grammar grammar, Random random) {
		this.random = random;
		write(grammar.root());
	}

	private void write(GrammarElement element) {
		if (element instanceof GrammarElement.Keyword keyword) {
			append(this.random.nextBoolean() ? keyword.word() : keyword.word().toLowerCase(Locale.ROOT));
		}
		else if (element instanceof GrammarElement.Punctuation punctuation) {
			append(String.valueOf(punctuation.symbol()));
		}
		else if (element instanceof GrammarElement.Value value) {
			this.values.add(List.of(this.path, write(value.type())));
		}
		else if (element instanceof GrammarElement.Reference reference) {
			String outer = this.path;
			this.path += "/" + reference.rule().key();
			write(reference.rule().body());
			this.path = outer;
		}
		else if (element instanceof GrammarElement.Sequence sequence) {
			sequence.elements().forEach(this::write);
		}
		else if (element instanceof GrammarElement.Selection selection) {
			write(selection.choices().get(this.random.nextInt(selection.choices().size())));
		}
		else if (element instanceof GrammarElement.OptionalBlocks optional) {
			List<GrammarElement> blocks = new ArrayList<>(optional.blocks());
			Collections.shuffle(blocks, this.random);
			blocks.subList(0, this.random.nextInt(blocks.size() + 1)).forEach(this::write);
		}
		else {
			writeList(element);
		}
	}

	private void writeList(GrammarElement element) {
		if (element instanceof GrammarElement.Gathered gathered) {
			write(gathered.list());
		}
		else if (element instanceof GrammarElement.Bracketed bracketed) {
			String brackets = List.of("()", "[]", "{}", "  ").get(this.random.nextInt(4));
			append(brackets.substring(0, 1));
			write(bracketed.list());
			append(brackets.substring(1));
		}
		else {
			GrammarElement.Repeat repeat = (GrammarElement.Repeat) element;
			write(repeat.item());
			IntStream.range(0, this.random.nextInt(3)).forEach((more) -> write(repeat.commaAndItem()));
		}
	}

	private Object write(LiteralType type) {
		String text = RandomStatementText.next(this.random);
		long integer = this.random.nextLong() >>> (1 + this.random.nextInt(63));
		double number = this.random.nextGaussian() * Math.pow(10, this.random.nextInt(40) - 20);
		Map<String, Object> json = Map.of(text, List.of(integer, number, text));
		return switch (type) {
			case STRING -> literalOrBound(text, quote(text, this.random.nextBoolean() ? "'" : "\""));
			case INTEGER -> literalOrBound(integer, Long.toString(integer));
			case NUMBER -> literalOrBound(number, Double.toString(number));
			case JSON -> literalOrBound(json, JsonMapper.shared().writeValueAsString(json));
			case NAME -> literal(List.of("db", "t" + text), "db." + quote("t" + text, "`"));
			case REST -> {
				this.sql.append("x").append(text).append("x");
				yield "x" + text + "x";
			}
		};
	}

	private Object literalOrBound(Object value, String literal) {
		if (this.random.nextInt(3) > 0) {
			return literal(value, literal);
		}
		this.bound.add(value);
		return literal(value, "?");
	}

	private Object literal(Object value, String literal) {
		append(literal);
		return value;
	}

	private void append(String token) {
		this.sql.append(token).append(GAPS[this.random.nextInt(GAPS.length)]);
	}

	private static String quote(String text, String quote) {
		return quote + text.replace(quote, quote + quote) + quote;
	}

}
