package io.github.s2spring.fusion.grammar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import io.github.s2spring.fusion.grammar.GrammarSource.Definition;

/**
 * Compiles the definitions of one grammar, each rule once, and keeps them within the
 * limits.
 */
final class GrammarCompiler {

	private final GrammarSource source;

	private final GrammarLimits limits;

	private final List<GrammarRule> rules = new ArrayList<>();

	private final Map<String, Compiled> compiled = new HashMap<>();

	private final Set<String> inProgress = new LinkedHashSet<>();

	private final Set<String> repeatedInStatement = new HashSet<>();

	GrammarCompiler(GrammarSource source, GrammarLimits limits) {
		this.source = source;
		this.limits = limits;
	}

	Grammar compile() {
		Definition statement = this.source.statement();
		GrammarElement root = new BodyCompiler(this, statement, 0).compile();
		String key = this.source.key();
		if (key.isEmpty()) {
			throw new GrammarException(statement.line(), "the statement part must start with a keyword in upper case");
		}
		for (Definition definition : this.source.rules().values()) {
			rule(new GrammarToken(GrammarToken.Kind.NAME, definition.name(), definition.line(), ""), 0);
		}
		return new Grammar(this.source, key, root, this.rules, this.repeatedInStatement, this.limits);
	}

	/**
	 * The rule that a token names, used at the given depth.
	 */
	Compiled rule(GrammarToken name, int depth) {
		Compiled rule = this.compiled.get(name.text());
		if (rule == null) {
			rule = compileRule(name, depth);
			this.compiled.put(name.text(), rule);
		}
		checkDepth(depth + rule.height(), name.line());
		return rule;
	}

	Compiled builtin(BuiltinClause clause, GrammarToken use) {
		Definition clash = this.source.rules().get(clause.ruleName());
		if (clash != null && clause != BuiltinClause.STATEMENT) {
			throw new GrammarException(clash.line(),
					"the rule '" + clash.name() + "' has the name of the builtin clause " + use.text()
							+ ", which this grammar uses; rename the rule");
		}
		Compiled rule = this.compiled.get(use.text());
		if (rule == null) {
			rule = new Compiled(add(clause.toRule(this.rules.size())), clause.syntax().length(), 1);
			this.compiled.put(use.text(), rule);
		}
		return rule;
	}

	void repeatInStatement(GrammarRule rule) {
		this.repeatedInStatement.add(rule.name());
	}

	void checkDepth(int depth, int line) {
		if (depth > this.limits.grammarDepth()) {
			throw new GrammarException(line, "blocks and rules nest more than " + this.limits.grammarDepth()
					+ " deep; flatten the grammar or raise " + GrammarLimits.property("grammar-depth"));
		}
	}

	void checkSize(long size, int line) {
		if (size > this.limits.grammarSize()) {
			throw new GrammarException(line,
					"with its rules written out, the grammar is longer than " + this.limits.grammarSize()
							+ " characters; simplify it or raise " + GrammarLimits.property("grammar-size"));
		}
	}

	private Compiled compileRule(GrammarToken name, int depth) {
		Definition definition = this.source.rules().get(name.text());
		if (definition == null) {
			throw new GrammarException(name.line(),
					"the rule '" + name.text() + "' is not defined; add a line '" + name.text() + " = ...'");
		}
		if (!this.inProgress.add(name.text())) {
			throw new GrammarException(name.line(), "the rule '" + name.text() + "' reaches itself ("
					+ String.join(" -> ", this.inProgress) + " -> " + name.text() + "); use ,... for a list");
		}
		checkDepth(depth + 1, name.line());
		BodyCompiler body = new BodyCompiler(this, definition, depth + 1);
		GrammarElement element = body.compile();
		this.inProgress.remove(name.text());
		GrammarRule rule = add(new GrammarRule(this.rules.size(), name.text(), element, body.shape()));
		return new Compiled(rule, body.size(), body.deepest() - depth);
	}

	private GrammarRule add(GrammarRule rule) {
		this.rules.add(rule);
		return rule;
	}

	/**
	 * A rule with its size and depth when written out.
	 */
	record Compiled(GrammarRule rule, long size, int height) {

	}

}
