package io.github.s2spring.commands;

import java.sql.SQLException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

import io.github.s2spring.Internal;
import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.management.Deployment;
import io.github.s2spring.management.ManagementClient;
import io.github.s2spring.management.ResourceNotFoundException;

/**
 * One run of a {@link ManagementCommand}, with helpers for the clauses that several
 * commands share.
 */
@Internal
public record CommandInvocation(FusionParams params, FusionContext context, ManagementClient client,
		CommandSettings settings) {

	public boolean has(String rule) {
		return this.params.has(rule);
	}

	public String string(String rule) {
		return this.params.string(rule);
	}

	public @Nullable String stringOrNull(String rule) {
		return this.params.optional(rule, String.class).orElse(null);
	}

	/**
	 * Returns the duration that a clause's {@code amount} and {@code unit} rules give, or
	 * {@code null} if the statement leaves the clause out.
	 */
	public @Nullable Duration duration(String clause) {
		if (!has(clause)) {
			return null;
		}
		long amount = this.params.integer("amount");
		String unit = string("unit").toUpperCase(Locale.ROOT);
		Assert.isTrue(amount >= 0 && amount <= Integer.MAX_VALUE,
				() -> "The number of " + unit + " must be from 0 to " + Integer.MAX_VALUE + ", not " + amount + ".");
		return Duration.of(amount, ChronoUnit.valueOf(unit));
	}

	/**
	 * Looks up what a {@link SharedClause#ref} rule names.
	 */
	public <T> T find(String rule, Function<String, T> byId, Function<String, T> byName) {
		return has(rule + "_id") ? byId.apply(string(rule + "_id")) : byName.apply(string(rule + "_name"));
	}

	/**
	 * Deletes something, honouring {@link SharedClause#IF_EXISTS}.
	 * @return what was deleted; empty if there was nothing to do
	 */
	public <T> Optional<T> drop(String kind, Supplier<T> lookUp, Predicate<T> terminated, Consumer<T> delete)
			throws SQLException {
		try {
			T thing = lookUp.get();
			if (!terminated.test(thing)) {
				delete.accept(thing);
				return Optional.of(thing);
			}
			if (!has("if_exists")) {
				throw CommandFailures.missing("The " + kind + " is already terminated. Add IF EXISTS to allow that.",
						null);
			}
		}
		catch (ResourceNotFoundException ex) {
			if (!has("if_exists")) {
				throw ex;
			}
		}
		return Optional.empty();
	}

	/**
	 * Points the caller's connection at a deployment, which must be active.
	 */
	public void use(Deployment deployment, @Nullable String state) throws SQLException {
		String endpoint = deployment.endpoint();
		if (!"ACTIVE".equalsIgnoreCase(state) || !StringUtils.hasText(endpoint)) {
			throw CommandFailures.permanent("'" + deployment.name() + "' takes no connections: it is " + state
					+ (StringUtils.hasText(endpoint) ? "" : " and has no endpoint")
					+ ". Resume it, or wait until it is active.", null);
		}
		this.context.connectTo(endpoint, stringOrNull("database"));
	}

	/**
	 * Changes only the database of the caller's connection, if the statement names one.
	 */
	public void useCurrent() throws SQLException {
		if (has("database")) {
			this.context.connectTo(null, string("database"));
		}
	}

}
