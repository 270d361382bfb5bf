package io.github.s2spring.commands;

import java.util.Set;

import io.github.s2spring.Internal;

/**
 * What a {@link Command} declares about itself, as a handler does.
 */
@Internal
public record Definition(String grammar, boolean readOnly, Set<String> secretRules) {

	private static final String HELP_START = "\nDescription\n";

	private static final String ARGUMENTS = "\nArguments\n---------\n";

	/**
	 * A command that changes nothing.
	 * @param text grammar text whose help starts with Description, and ends with
	 * Arguments if it has any
	 */
	public static Definition reading(String text, Clause... clauses) {
		return new Definition(compose(text, clauses), true, Set.of());
	}

	/**
	 * A command that changes something.
	 * @param text as for {@link #reading}
	 */
	public static Definition changing(String text, Clause... clauses) {
		return new Definition(compose(text, clauses), false, Set.of());
	}

	public Definition withSecrets(String... rules) {
		return new Definition(this.grammar, this.readOnly, Set.of(rules));
	}

	private static String compose(String text, Clause[] clauses) {
		int help = text.indexOf(HELP_START);
		StringBuilder grammar = new StringBuilder().append(text, 0, help);
		for (Clause clause : clauses) {
			grammar.append(clause.rules());
		}
		grammar.append(text, help, text.length());
		if (clauses.length > 0 && !text.contains(ARGUMENTS)) {
			grammar.append(ARGUMENTS);
		}
		for (Clause clause : clauses) {
			grammar.append(clause.arguments());
		}
		return grammar.toString();
	}

}
