package io.github.s2spring.ai.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Queue;

import org.jspecify.annotations.Nullable;
import org.springframework.ai.vectorstore.filter.Filter;

import io.github.s2spring.ai.index.MetadataFilter;

/**
 * Converts Spring AI's filter expressions to {@link MetadataFilter}s. Spring AI's own
 * converters produce text, whereas we bind keys and values as parameters.
 */
final class FilterExpressions {

	private FilterExpressions() {
	}

	/**
	 * Convert without recursing, since a chain of conditions is as deep as it is long.
	 */
	static MetadataFilter convert(Filter.@Nullable Operand root) {
		List<Filter.Expression> parentsFirst = new ArrayList<>(List.of(condition(root)));
		for (int i = 0; i < parentsFirst.size(); i++) {
			Filter.Expression expression = parentsFirst.get(i);
			Filter.ExpressionType type = expression.type();
			if (type == Filter.ExpressionType.AND || type == Filter.ExpressionType.OR) {
				parentsFirst.add(condition(expression.right()));
				parentsFirst.add(condition(expression.left()));
			}
			else if (type == Filter.ExpressionType.NOT) {
				parentsFirst.add(condition(expression.left()));
			}
		}
		// Going through the list backwards, the converted operands of each expression
		// are at the head of the queue
		Queue<MetadataFilter> converted = new ArrayDeque<>();
		for (int i = parentsFirst.size() - 1; i >= 0; i--) {
			converted.add(convert(parentsFirst.get(i), converted));
		}
		return converted.remove();
	}

	private static Filter.Expression condition(Filter.@Nullable Operand operand) {
		Filter.Operand content = (operand instanceof Filter.Group group) ? group.content() : operand;
		if (!(content instanceof Filter.Expression expression)) {
			throw new IllegalArgumentException("Expected a condition in the filter, but found " + content);
		}
		return expression;
	}

	private static MetadataFilter convert(Filter.Expression expression, Queue<MetadataFilter> operands) {
		return switch (expression.type()) {
			case AND -> operands.remove().and(operands.remove());
			case OR -> operands.remove().or(operands.remove());
			case NOT -> operands.remove().negate();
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
		// Spring AI's own stores treat a quoted key like the unquoted one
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
