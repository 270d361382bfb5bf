package io.github.s2spring.fusion;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

import io.github.s2spring.fusion.grammar.Grammar;
import io.github.s2spring.fusion.grammar.GrammarException;
import io.github.s2spring.fusion.grammar.GrammarLimits;

/**
 * A registered command.
 */
public final class FusionCommand {

	private final String source;

	private final SQLHandler handler;

	private final Grammar grammar;

	private final Map<String, UnaryOperator<Object>> validators;

	private final Set<String> secretRules;

	private final boolean readOnly;

	FusionCommand(String source, SQLHandler handler, GrammarLimits limits) {
		this.source = source;
		this.handler = handler;
		this.grammar = compile(source, handler, limits);
		this.validators = Map.copyOf(handler.validators());
		this.secretRules = Set.copyOf(handler.secretRules());
		this.readOnly = handler.readOnly();
		requireRules("validators()", this.validators.keySet());
		requireRules("secretRules()", this.secretRules);
	}

	/**
	 * The leading keywords that select this command, such as {@code SHOW FILES IN}.
	 */
	public String key() {
		return this.grammar.key();
	}

	/**
	 * The name of the handler's bean, or of its class if it was registered by hand.
	 */
	public String source() {
		return this.source;
	}

	/**
	 * The grammar text, as the handler gave it.
	 */
	public String grammar() {
		return this.grammar.text();
	}

	/**
	 * The statement with every rule written out.
	 */
	public String syntax() {
		return this.grammar.syntax();
	}

	/**
	 * The command's help, in Markdown.
	 */
	public String help() {
		return this.grammar.help();
	}

	public boolean readOnly() {
		return this.readOnly;
	}

	@Override
	public String toString() {
		return key();
	}

	SQLHandler handler() {
		return this.handler;
	}

	Grammar compiled() {
		return this.grammar;
	}

	Map<String, UnaryOperator<Object>> validators() {
		return this.validators;
	}

	Set<String> secretRules() {
		return this.secretRules;
	}

	FusionRegistrationException refuse(String problem) {
		return new FusionRegistrationException(this.source, grammar(), this.grammar.keyLine(), problem);
	}

	private void requireRules(String method, Set<String> names) {
		for (String name : names) {
			if (!this.grammar.ruleNames().contains(name)) {
				throw refuse(method + " names the rule '" + name + "', but the grammar has only "
						+ this.grammar.ruleNames());
			}
		}
	}

	private static Grammar compile(String source, SQLHandler handler, GrammarLimits limits) {
		String text;
		try {
			text = Objects.requireNonNull(handler.grammar(), "grammar() returned null");
		}
		catch (RuntimeException ex) {
			throw new FusionRegistrationException(source, ex);
		}
		try {
			return Grammar.compile(text, limits);
		}
		catch (GrammarException ex) {
			throw new FusionRegistrationException(source, text, ex.line(), String.valueOf(ex.getMessage()));
		}
	}

}
