package io.github.s2spring.ai.store;

import java.util.Collection;
import java.util.Collections;

import org.jspecify.annotations.Nullable;
import org.springframework.ai.vectorstore.filter.Filter;

import io.github.s2spring.ai.index.MetadataFilter;

/**
 * Converts Spring AI's filter expressions. Its own converters make text, and ours must
 * keep keys and values apart from the SQL.
 */
final class FilterExpressions {

	private FilterExpressions() {
	}

	static MetadataFilter convert(Filter.@Nullable Operand operand) {
		if (operand instanceof Filter.Group group) {
			return convert(group.content());
		}
		if (!(operand instanceof Filter.Expression expression)) {
			throw new IllegalArgumentException("Expected a condition in the filter, but found " + operand);
		}
		return switch (expression.type()) {
			case AND -> convert(expression.left()).and(convert(expression.right()));
			case OR -> convert(expression.left()).or(convert(expression.right()));
			case NOT -> convert(expression.left()).negate();
			case EQ -> MetadataFilter.eq(key(expression), value(expression));
			case NE -> MetadataFilter.ne(key(expression), value(expression));
			case GT -> MetadataFilter.gt(key(expression), value(expression));
			case GTE -> MetadataFilter.gte(key(expression), value(expression));
			case LT -> MetadataFilter.lt(key(expression), value(expression));
			case LTE -> MetadataFilter.lte(key(expression), value(expression));
			case IN -> MetadataFilter.in(key(expression), values(expression));
			case NIN -> MetadataFilter.notIn(key(expression), values(expression));
			case ISNULL -> MetadataFilter.isNull(key(expression));
			case ISNOTNULL -> MetadataFilter.isNull(key(expression)).negate();
		};
	}

	private static String key(Filter.Expression expression) {
		if (!(expression.left() instanceof Filter.Key key)) {
			throw new IllegalArgumentException(expression.type() + " in a filter needs a key on its left");
		}
		// Spring AI's own stores take a quoted key for the bare one
		String name = key.key();
		boolean quoted = name.length() > 1
				&& ((name.startsWith("'") && name.endsWith("'")) || (name.startsWith("\"") && name.endsWith("\"")));
		return quoted ? name.substring(1, name.length() - 1) : name;
	}

	private static Object value(Filter.Expression expression) {
		if (!(expression.right() instanceof Filter.Value value)) {
			throw new IllegalArgumentException(expression.type() + " in a filter needs a value on its right");
		}
		return value.value();
	}

	private static Collection<?> values(Filter.Expression expression) {
		Object value = value(expression);
		return (value instanceof Collection<?> values) ? values : Collections.singleton(value);
	}

}
