package io.github.s2spring.fusion.grammar;

import java.util.Map;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;

/**
 * A statement's parameter map, and access to the rules that matched inside others.
 */
@Internal
public final class StatementParameters {

	private final Grammar grammar;

	private final Map<String, @Nullable Object> map;

	private final int[] counts;

	private final @Nullable Object[] lastValues;

	StatementParameters(Grammar grammar, Map<String, @Nullable Object> map, int[] counts,
			@Nullable Object[] lastValues) {
		this.grammar = grammar;
		this.map = map;
		this.counts = counts;
		this.lastValues = lastValues;
	}

	public Map<String, @Nullable Object> asMap() {
		return this.map;
	}

	public Set<String> ruleNames() {
		return this.grammar.ruleNames();
	}

	/**
	 * Whether the grammar has a rule with this name or key.
	 */
	public boolean declares(String name) {
		return find(name) != null;
	}

	public boolean matched(String name) {
		return this.counts[require(name).index()] > 0;
	}

	/**
	 * The value of a rule at whatever depth it matched, or else its default.
	 */
	public @Nullable Object value(String name) {
		Object value = this.map.get(name);
		if (value != null) {
			return value;
		}
		GrammarRule rule = require(name);
		int count = this.counts[rule.index()];
		if (count == 0) {
			return this.grammar.defaultOf(rule);
		}
		if (this.map.containsKey(rule.key())) {
			return this.map.get(rule.key());
		}
		if (count > 1) {
			throw new IllegalArgumentException(
					"The rule '" + name + "' matched " + count + " times. Read it through the rule that holds it.");
		}
		return this.lastValues[rule.index()];
	}

	private GrammarRule require(String name) {
		GrammarRule rule = find(name);
		if (rule == null) {
			throw new IllegalArgumentException("The grammar of " + this.grammar.key() + " has no rule '" + name
					+ "'. Its rules are " + ruleNames() + ".");
		}
		return rule;
	}

	/**
	 * Finds a rule by its name or key. If several share the key, as {@code a} and
	 * {@code _a} do, one that matched is preferred.
	 */
	private @Nullable GrammarRule find(String name) {
		GrammarRule found = null;
		for (GrammarRule rule : this.grammar.rules()) {
			if ((rule.name().equals(name) || rule.key().equals(name))
					&& (found == null || this.counts[rule.index()] > 0)) {
				found = rule;
			}
		}
		return found;
	}

}
