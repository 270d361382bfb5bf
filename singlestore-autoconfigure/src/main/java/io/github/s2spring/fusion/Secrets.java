package io.github.s2spring.fusion;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.fusion.grammar.ParsedStatement;

/**
 * Keeps the values of a statement's secret rules out of what we show.
 */
final class Secrets {

	private static final String MASK = "******";

	private final ParsedStatement statement;

	private final Set<String> rules;

	Secrets(ParsedStatement statement, Set<String> rules) {
		this.statement = statement;
		this.rules = rules;
	}

	/**
	 * The parameter map before validation, with each secret masked.
	 */
	Map<String, @Nullable Object> maskedParameters() {
		return replacingSecrets((value) -> MASK);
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
		if (!tells(failure, secrets, Collections.newSetFromMap(new IdentityHashMap<>()))) {
			return failure;
		}
		// Longest first, so that masking one secret leaves no part of another.
		secrets.sort(Comparator.comparingInt(String::length).reversed());
		String message = String.valueOf(failure.getMessage());
		for (String secret : secrets) {
			message = message.replace(secret, MASK);
		}
		SQLException copy = Failures.like(failure, message, null);
		Throwable origin = (failure.getCause() != null) ? failure.getCause() : failure;
		copy.setStackTrace(origin.getStackTrace());
		return copy;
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

	private static boolean tells(@Nullable Throwable failure, List<String> secrets, Set<Throwable> seen) {
		if (failure == null || !seen.add(failure)) {
			return false;
		}
		return secrets.stream().anyMatch(String.valueOf(failure.getMessage())::contains)
				|| tells(failure.getCause(), secrets, seen)
				|| (failure instanceof SQLException sql && tells(sql.getNextException(), secrets, seen))
				|| Arrays.stream(failure.getSuppressed()).anyMatch((other) -> tells(other, secrets, seen));
	}

}
