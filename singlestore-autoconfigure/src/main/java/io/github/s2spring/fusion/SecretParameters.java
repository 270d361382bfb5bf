package io.github.s2spring.fusion;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.fusion.grammar.ParsedStatement;
import io.github.s2spring.internal.sql.SecretMask;

/**
 * Keeps the values of a statement's secret rules out of what we show.
 */
final class SecretParameters {

	private final ParsedStatement statement;

	private final Set<String> rules;

	SecretParameters(ParsedStatement statement, Set<String> rules) {
		this.statement = statement;
		this.rules = rules;
	}

	/**
	 * The parameter map before validation, with each secret masked.
	 */
	Map<String, @Nullable Object> maskedParameters() {
		return replacingSecrets((value) -> SecretMask.MASK);
	}

	/**
	 * The failure, or a copy if it or any of its causes tells a secret.
	 */
	SQLException scrub(SQLException failure) {
		if (this.rules.isEmpty()) {
			return failure;
		}
		List<String> secrets = new ArrayList<>();
		replacingSecrets((value) -> collect(value, secrets));
		return new SecretMask(secrets).scrub(failure);
	}

	private Map<String, @Nullable Object> replacingSecrets(UnaryOperator<Object> replacement) {
		Map<String, UnaryOperator<Object>> functions = new HashMap<>();
		this.rules.forEach((rule) -> functions.put(rule, replacement));
		return this.statement.parameters(functions).asMap();
	}

	private static Object collect(Object value, List<String> secrets) {
		if (value instanceof Map<?, ?> map) {
			collect(map.values(), secrets);
		}
		else if (value instanceof Collection<?> items) {
			items.stream().filter(Objects::nonNull).forEach((item) -> collect(item, secrets));
		}
		else if (!(value instanceof Boolean) && !value.toString().isEmpty()) {
			secrets.add(value.toString());
		}
		return value;
	}

}
