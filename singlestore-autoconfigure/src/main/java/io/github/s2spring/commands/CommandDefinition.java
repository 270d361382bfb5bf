package io.github.s2spring.commands;

import java.util.Set;

import io.github.s2spring.Internal;

/**
 * The grammar of a {@link ManagementCommand}, whether it only reads, and which of its
 * rules hold secrets.
 */
@Internal
public record CommandDefinition(String grammar, boolean readOnly, Set<String> secretRules) {

	private static final String HELP_START = "\nDescription\n";

	private static final String ARGUMENTS = "\nArguments\n---------\n";

	/**
	 * A command that changes nothing.
	 * @param text grammar text whose help starts with Description, and ends with
	 * Arguments if it has any
	 */
	public static CommandDefinition reading(String text, SharedClause... clauses) {
		return new CommandDefinition(compose(text, clauses), true, Set.of());
	}

	/**
	 * A command that changes something.
	 * @param text as for {@link #reading}
	 */
	public static CommandDefinition changing(String text, SharedClause... clauses) {
		return new CommandDefinition(compose(text, clauses), false, Set.of());
	}

	public CommandDefinition withSecrets(String... rules) {
		return new CommandDefinition(this.grammar, this.readOnly, Set.of(rules));
	}

	private static String compose(String text, SharedClause[] clauses) {
		int help = text.indexOf(HELP_START);
		StringBuilder grammar = new StringBuilder().append(text, 0, help);
		for (SharedClause clause : clauses) {
			grammar.append(clause.rules());
		}
		grammar.append(text, help, text.length());
		if (clauses.length > 0 && !text.contains(ARGUMENTS)) {
			grammar.append(ARGUMENTS);
		}
		for (SharedClause clause : clauses) {
			grammar.append(clause.arguments());
		}
		return grammar.toString();
	}

}
