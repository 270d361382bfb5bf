package io.github.s2spring.fusion;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.fusion.grammar.RuleValues;
import io.github.s2spring.fusion.grammar.StatementParameters;

/**
 * Converts parameter values to records, lists and scalars.
 */
final class ParameterBinder {

	private final StatementParameters parameters;

	private ParameterBinder(StatementParameters parameters) {
		this.parameters = parameters;
	}

	static <R> R bind(StatementParameters parameters, Class<R> type) {
		if (!type.isRecord()) {
			throw new IllegalArgumentException("Parameters bind to a record, and " + type.getName() + " is not one.");
		}
		ParameterBinder binder = new ParameterBinder(parameters);
		return type.cast(binder.construct(type, (component) -> {
			String rule = binder.ruleOf(component);
			if (rule == null) {
				throw binder.noRule(component);
			}
			return parameters.value(rule);
		}));
	}

	static @Nullable Object convert(StatementParameters parameters, String rule, Class<?> type) {
		Object value = parameters.value(rule);
		return (value != null) ? new ParameterBinder(parameters).convert(value, type, rule) : null;
	}

	@SuppressWarnings("unchecked")
	static <T> List<T> convertEach(StatementParameters parameters, String rule, Class<T> type) {
		return (List<T>) new ParameterBinder(parameters).toList(parameters.value(rule), type, rule);
	}

	private @Nullable Object convert(@Nullable Object value, Type type, String name) {
		Class<?> raw = rawClass(type);
		if (raw == Optional.class) {
			return Optional.ofNullable((value != null) ? convert(value, argument(type, 0), name) : null);
		}
		if (raw == List.class || raw == Collection.class || raw == Set.class) {
			List<?> items = toList(value, argument(type, 0), name);
			return (raw != Set.class) ? items : Collections.unmodifiableSet(new LinkedHashSet<>(items));
		}
		if (value == null) {
			return absent(raw, name);
		}
		if (value instanceof Map<?, ?> map && raw == Map.class && argument(type, 1) != Object.class) {
			Map<Object, @Nullable Object> members = new LinkedHashMap<>();
			map.forEach((key, member) -> members.put(key, convert(member, argument(type, 1), name)));
			return Collections.unmodifiableMap(members);
		}
		if (raw.isInstance(value)) {
			return value;
		}
		if (value instanceof RuleValues entries && entries.size() == 1 && !hasComponentFor(raw, entries)) {
			return convert(entries.values().iterator().next(), type, name);
		}
		return raw.isRecord() ? toRecord(value, raw, name) : toScalar(value, raw, name);
	}

	private List<@Nullable Object> toList(@Nullable Object value, Type itemType, String name) {
		List<@Nullable Object> converted = new ArrayList<>();
		for (Object item : itemsOf(value)) {
			converted.add(convert(item, itemType, name));
		}
		return Collections.unmodifiableList(converted);
	}

	/**
	 * Fills the components that are named after rules from the entries, and the others,
	 * in order, from the values and keywords between them.
	 */
	private Object toRecord(Object value, Class<?> type, String name) {
		if (value instanceof Map<?, ?> json && !(value instanceof RuleValues)) {
			return construct(type, (component) -> member(json, component.getName()));
		}
		Iterator<?> unnamed = itemsOf(value).stream()
			.filter((item) -> !(item instanceof RuleValues) && !(item instanceof Boolean))
			.iterator();
		return construct(type, (component) -> {
			String rule = ruleOf(component);
			if (rule != null && !sameName(rule, name)) {
				return findEntry(value, rule);
			}
			if (!unnamed.hasNext() && value instanceof RuleValues) {
				throw noRule(component);
			}
			return unnamed.hasNext() ? unnamed.next() : null;
		});
	}

	private Object construct(Class<?> type, Function<RecordComponent, @Nullable Object> values) {
		RecordType record = RecordType.of(type);
		List<@Nullable Object> arguments = new ArrayList<>();
		for (RecordComponent component : record.components()) {
			arguments.add(convert(values.apply(component), component.getGenericType(), component.getName()));
		}
		return record.newInstance(arguments);
	}

	private @Nullable String ruleOf(RecordComponent component) {
		if (this.parameters.declares(component.getName())) {
			return component.getName();
		}
		for (String rule : this.parameters.ruleNames()) {
			if (sameName(rule, component.getName())) {
				return rule;
			}
		}
		return null;
	}

	private IllegalArgumentException noRule(RecordComponent component) {
		return new IllegalArgumentException(component.getDeclaringRecord().getSimpleName() + "." + component.getName()
				+ " is named after no rule of the grammar. Its rules are " + this.parameters.ruleNames() + ".");
	}

	private static boolean hasComponentFor(Class<?> type, RuleValues entry) {
		String key = entry.keySet().iterator().next();
		return type.isRecord() && !type.isInstance(entry.get(key))
				&& RecordType.of(type).components().stream().anyMatch((each) -> sameName(key, each.getName()));
	}

	private static @Nullable Object findEntry(@Nullable Object value, String rule) {
		Collection<?> inner = (value instanceof List<?> items) ? items : List.of();
		if (value instanceof RuleValues entries) {
			Object found = member(entries, rule);
			if (found != null) {
				return found;
			}
			inner = entries.values();
		}
		return inner.stream().map((each) -> findEntry(each, rule)).filter(Objects::nonNull).findFirst().orElse(null);
	}

	private static @Nullable Object member(Map<?, ?> map, String name) {
		for (Map.Entry<?, ?> entry : map.entrySet()) {
			if (sameName(entry.getKey().toString(), name)) {
				return entry.getValue();
			}
		}
		return null;
	}

	private static @Nullable Object absent(Class<?> type, String name) {
		if (type.isPrimitive() && type != boolean.class) {
			throw new IllegalArgumentException("The statement has no value for '" + name + "', which a " + type
					+ " cannot express. Use its wrapper type or Optional.");
		}
		return type.isPrimitive() ? Boolean.FALSE : null;
	}

	private static Object toScalar(Object value, Class<?> type, String name) {
		Object converted = ScalarConverter.convert(value, type);
		if (converted == null) {
			String wanted = type.isEnum() ? "one of " + Arrays.toString(type.getEnumConstants())
					: "a valid " + type.getSimpleName();
			throw new IllegalArgumentException("The value of '" + name + "' is not " + wanted + ".");
		}
		return converted;
	}

	private static List<?> itemsOf(@Nullable Object value) {
		if (value instanceof List<?> items) {
			return items;
		}
		return (value != null) ? List.of(value) : List.of();
	}

	private static boolean sameName(String snakeCase, String camelCase) {
		return snakeCase.replace("_", "").equalsIgnoreCase(camelCase.replace("_", ""));
	}

	private static Class<?> rawClass(Type type) {
		if (type instanceof ParameterizedType parameterized) {
			return (Class<?>) parameterized.getRawType();
		}
		if (type instanceof WildcardType wildcard) {
			return rawClass(wildcard.getUpperBounds()[0]);
		}
		return (type instanceof Class<?> plain) ? plain : Object.class;
	}

	private static Type argument(Type type, int index) {
		return (type instanceof ParameterizedType parameterized) ? parameterized.getActualTypeArguments()[index]
				: Object.class;
	}

}
