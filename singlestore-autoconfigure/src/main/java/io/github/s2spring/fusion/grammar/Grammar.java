package io.github.s2spring.fusion.grammar;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;

/**
 * A compiled grammar. Immutable and safe to share between threads.
 */
@Internal
public final class Grammar {

	private final GrammarSource source;

	private final String key;

	private final GrammarElement root;

	private final List<GrammarRule> rules;

	private final Set<String> repeatedInStatement;

	private final GrammarLimits limits;

	Grammar(GrammarSource source, String key, GrammarElement root, List<GrammarRule> rules,
			Set<String> repeatedInStatement, GrammarLimits limits) {

		this.source = source;
		this.key = key;
		this.root = root;
		this.rules = List.copyOf(rules);
		this.repeatedInStatement = Set.copyOf(repeatedInStatement);
		this.limits = limits;
	}

	/**
	 * Compiles grammar text.
	 * @throws GrammarException if the text is no valid grammar
	 */
	public static Grammar compile(String text, GrammarLimits limits) {
		if (text.length() > limits.grammarSize()) {
			throw new GrammarException(1, "the grammar is longer than " + limits.grammarSize()
					+ " characters; shorten it or raise " + GrammarLimits.property("grammar-size"));
		}
		return new GrammarCompiler(GrammarSource.of(text), limits).compile();
	}

	/**
	 * The command key of grammar text, read without compiling it. Empty if it has none.
	 */
	public static String keyOf(String text) {
		StringBuilder key = new StringBuilder();
		int start = StatementLexer.start(text);
		for (int end = StatementLexer.keywordEnd(text, start); end != StatementLexer.NO_MATCH; end = StatementLexer
			.keywordEnd(text, start)) {
			String word = text.substring(start, end);
			if (!word.equals(word.toUpperCase(Locale.ROOT))) {
				break;
			}
			key.append(key.isEmpty() ? "" : " ").append(word);
			start = StatementLexer.skipGap(text, end);
		}
		return key.toString();
	}

	/**
	 * Matches a statement, with the values bound to its placeholders.
	 * @throws StatementException if it does not match
	 */
	public ParsedStatement parse(String sql, List<? extends @Nullable Object> values) {
		if (sql.length() > this.limits.statementLength()) {
			throw new StatementException(StatementException.Reason.LIMIT,
					"This " + this.key + " statement has " + sql.length() + " characters, and the limit is "
							+ this.limits.statementLength() + ". Bind large values to ? or raise "
							+ GrammarLimits.property("statement-length") + ".");
		}
		PlaceholderValues bound = new PlaceholderValues(values, this.limits);
		List<Object> items = new StatementMatcher(sql, bound, this.limits, null).matchAll(this.root);
		if (items == null) {
			// Only a statement that failed pays for recording what was expected.
			ExpectedInput expectations = new ExpectedInput();
			new StatementMatcher(sql, bound, this.limits, expectations).matchAll(this.root);
			throw SyntaxErrors.unexpected(this, sql, expectations, bound);
		}
		return new ParsedStatement(this, sql, items);
	}

	public String key() {
		return this.key;
	}

	/**
	 * The line of the grammar text on which the statement part starts.
	 */
	public int keyLine() {
		return this.source.statement().line();
	}

	/**
	 * The names of all rules, builtin clauses included, sorted.
	 */
	public Set<String> ruleNames() {
		Set<String> names = new TreeSet<>();
		for (GrammarRule rule : this.rules) {
			names.add(rule.name());
		}
		return names;
	}

	/**
	 * The statement part with every rule written out.
	 */
	public String syntax() {
		StringBuilder syntax = new StringBuilder();
		appendSyntax(this.source.statement().tokens(), syntax);
		return syntax.append(';').toString();
	}

	public String help() {
		return GrammarHelp.render(this.key, syntax(), this.source.help());
	}

	GrammarElement root() {
		return this.root;
	}

	List<GrammarRule> rules() {
		return this.rules;
	}

	@Nullable Object defaultOf(GrammarRule rule) {
		if (rule.shape() == GrammarRule.Shape.LIST || this.repeatedInStatement.contains(rule.name())) {
			return List.of();
		}
		return switch (rule.shape()) {
			case ORDER_BY -> Map.of("by", List.of());
			case FLAG -> false;
			default -> null;
		};
	}

	private void appendSyntax(List<GrammarToken> tokens, StringBuilder syntax) {
		boolean first = true;
		for (GrammarToken token : tokens) {
			syntax.append((first && token.lead().equals(" ")) ? "" : token.lead());
			first = false;
			GrammarSource.Definition rule = this.source.rules().get(token.text());
			BuiltinClause clause = BuiltinClause.spelled(token.text());
			if (rule != null) {
				appendSyntax(rule.tokens(), syntax);
			}
			else if (clause != null) {
				syntax.append(clause.syntax());
			}
			else {
				syntax.append(token.text().equals("<comma>") ? "," : token.text());
			}
		}
	}

}
