package io.github.s2spring.fusion;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.fusion.grammar.Grammar;
import io.github.s2spring.fusion.grammar.GrammarException;
import io.github.s2spring.fusion.grammar.GrammarLimits;

/**
 * A registered command.
 */
public final class FusionCommand {

	private final String source;

	private final SQLHandler handler;

	private final String text;

	private final GrammarLimits limits;

	private final String key;

	private final Map<String, UnaryOperator<Object>> validators;

	private final Set<String> secretRules;

	private final boolean readOnly;

	private volatile @Nullable Grammar grammar;

	/**
	 * Creates a command.
	 * @param trusted whether the grammar is known to be sound, so that compiling it can
	 * wait for its first use
	 */
	FusionCommand(String source, SQLHandler handler, GrammarLimits limits, boolean trusted) {
		this.source = source;
		this.handler = handler;
		this.limits = limits;
		this.text = grammarOf(source, handler);
		this.validators = Map.copyOf(handler.validators());
		this.secretRules = Set.copyOf(handler.secretRules());
		this.readOnly = handler.readOnly();
		this.key = trusted ? Grammar.keyOf(this.text) : compiled().key();
	}

	/**
	 * The leading keywords that select this command, such as {@code SHOW FILES IN}.
	 */
	public String key() {
		return this.key;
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
		return this.text;
	}

	/**
	 * The statement with every rule written out.
	 */
	public String syntax() {
		return compiled().syntax();
	}

	/**
	 * The command's help, in Markdown.
	 */
	public String help() {
		return compiled().help();
	}

	/**
	 * Whether the handler declares that it changes nothing. Such a command runs when
	 * Fusion is read-only, and publishes no {@link FusionCommandEvent}.
	 */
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
		Grammar compiled = this.grammar;
		if (compiled == null) {
			compiled = compile();
			this.grammar = compiled;
		}
		return compiled;
	}

	Map<String, UnaryOperator<Object>> validators() {
		return this.validators;
	}

	Set<String> secretRules() {
		return this.secretRules;
	}

	FusionRegistrationException refuse(String problem) {
		return new FusionRegistrationException(this.source, this.text, compiled().keyLine(), problem);
	}

	private Grammar compile() {
		try {
			Grammar compiled = Grammar.compile(this.text, this.limits);
			requireRules("validators()", this.validators.keySet(), compiled);
			requireRules("secretRules()", this.secretRules, compiled);
			return compiled;
		}
		catch (GrammarException ex) {
			throw new FusionRegistrationException(this.source, this.text, ex.line(), String.valueOf(ex.getMessage()));
		}
	}

	private void requireRules(String method, Set<String> names, Grammar compiled) {
		for (String name : names) {
			if (!compiled.ruleNames().contains(name)) {
				throw new FusionRegistrationException(this.source, this.text, compiled.keyLine(),
						method + " names the rule '" + name + "', but the grammar has only " + compiled.ruleNames());
			}
		}
	}

	private static String grammarOf(String source, SQLHandler handler) {
		try {
			return Objects.requireNonNull(handler.grammar(), "grammar() returned null");
		}
		catch (RuntimeException ex) {
			throw new FusionRegistrationException(source, ex);
		}
	}

}
