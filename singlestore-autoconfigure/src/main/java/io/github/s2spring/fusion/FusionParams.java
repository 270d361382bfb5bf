package io.github.s2spring.fusion;

import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.fusion.grammar.StatementParameters;

/**
 * The parameters of one statement, by rule name. Immutable.
 * <p>
 * A getter finds its rule at any depth, provided it matched at most once. A name that the
 * grammar lacks, or a value of another type, is an {@link IllegalArgumentException}.
 */
public final class FusionParams {

	private final StatementParameters parameters;

	private final SecretParameters secrets;

	FusionParams(StatementParameters parameters, SecretParameters secrets) {
		this.parameters = parameters;
		this.secrets = secrets;
	}

	/**
	 * Whether the rule matched anywhere in the statement. This is how to read a flag such
	 * as {@code force = FORCE}.
	 */
	public boolean has(String rule) {
		return this.parameters.matched(rule);
	}

	/**
	 * The value of a rule that the statement must hold, as text.
	 */
	public String string(String rule) {
		return get(rule, String.class);
	}

	/**
	 * The value of an {@code <integer>} rule that the statement must hold.
	 */
	public long integer(String rule) {
		return get(rule, Long.class);
	}

	/**
	 * The value of a {@code <number>} rule that the statement must hold.
	 */
	public double number(String rule) {
		return get(rule, Double.class);
	}

	/**
	 * The value of a {@code <json>} rule; empty if the statement leaves it out.
	 */
	@SuppressWarnings("unchecked")
	public Map<String, @Nullable Object> json(String rule) {
		Object json = ParameterBinder.convert(this.parameters, rule, Map.class);
		return (json != null) ? (Map<String, @Nullable Object>) json : Map.of();
	}

	/**
	 * The items of a repeat, or the parts of a name; empty if the statement leaves the
	 * rule out.
	 * @param type any type that {@link #get} takes
	 */
	public <T> List<T> list(String rule, Class<T> type) {
		return ParameterBinder.convertEach(this.parameters, rule, type);
	}

	/**
	 * The value of a rule that the statement must hold.
	 * @param type a string, number, enum, record or {@code java.time} type, or whatever
	 * the rule's validator returns
	 */
	public <T> T get(String rule, Class<T> type) {
		return optional(rule, type).orElseThrow(() -> new IllegalArgumentException(
				"The statement has no value for '" + rule + "'. Read an optional clause with optional()."));
	}

	/**
	 * The value of a rule that the statement may leave out.
	 * @param type any type that {@link #get} takes
	 */
	@SuppressWarnings("unchecked")
	public <T> Optional<T> optional(String rule, Class<T> type) {
		return Optional.ofNullable((T) ParameterBinder.convert(this.parameters, rule, type));
	}

	/**
	 * Binds the parameters to a record. A component {@code ifNotExists} takes the rule
	 * {@code if_not_exists}; it may be a nested record, a list, an {@link Optional} or
	 * any type that {@link #get} takes.
	 */
	public <R> R as(Class<R> type) {
		return ParameterBinder.bind(this.parameters, type);
	}

	/**
	 * The parameter map, with a default for each rule that did not match.
	 */
	public Map<String, @Nullable Object> asMap() {
		return this.parameters.asMap();
	}

	/**
	 * The parameter map as it was before validation, with the values of secret rules
	 * masked.
	 */
	public Map<String, @Nullable Object> asMaskedMap() {
		return this.secrets.maskedParameters();
	}

	@Override
	public String toString() {
		return asMaskedMap().toString();
	}

	SecretParameters secrets() {
		return this.secrets;
	}

	/**
	 * The value of a rule that the grammar need not have.
	 */
	@Nullable Object valueIfDeclared(String rule) {
		return this.parameters.declares(rule) ? this.parameters.value(rule) : null;
	}

}
