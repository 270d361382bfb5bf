package io.github.s2spring.fusion.grammar;

import java.math.BigDecimal;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.sql.Time;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.List;
import java.util.UUID;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;

/**
 * The values bound to a statement's {@code ?} placeholders. Each stands for one element
 * and is never read as statement text.
 */
@Internal
public final class PlaceholderValues {

	private final List<? extends @Nullable Object> values;

	private final GrammarLimits limits;

	PlaceholderValues(List<? extends @Nullable Object> values, GrammarLimits limits) {
		this.values = values;
		this.limits = limits;
	}

	/**
	 * The number of {@code ?} outside quotes, comments and JSON objects.
	 */
	public static int countPlaceholders(String sql) {
		int count = 0;
		int index = StatementLexer.start(sql);
		while (index < sql.length() && !sql.startsWith("/*", index)) {
			char ch = sql.charAt(index);
			count += (ch != '?') ? 0 : 1;
			int end = FusionJson.opensMember(sql, index) ? FusionJson.objectEnd(sql, index)
					: StatementLexer.stringEnd(sql, index);
			if (end == StatementLexer.NO_MATCH && (StatementLexer.isQuote(ch) || FusionJson.opensMember(sql, index))) {
				break;
			}
			index = StatementLexer.skipGap(sql, (end != StatementLexer.NO_MATCH) ? end : index + 1);
		}
		return count;
	}

	/**
	 * The value at the index as the given type, or {@code null} if it is not of that
	 * type.
	 */
	@Nullable Object as(LiteralType type, int index) {
		Object value = (index < this.values.size()) ? this.values.get(index) : null;
		if (value == null) {
			return null;
		}
		return switch (type) {
			case STRING -> asString(value);
			case INTEGER -> asInteger(value);
			case NUMBER -> asNumber(value);
			case JSON -> asJson(value);
			case NAME, REST -> null;
		};
	}

	String describe(int index) {
		String placeholder = "placeholder " + (index + 1);
		if (index >= this.values.size()) {
			return placeholder + ", to which no value is bound";
		}
		Object value = this.values.get(index);
		return placeholder + ", which is bound to "
				+ ((value != null) ? "an unsuitable " + value.getClass().getSimpleName()
						: "null (to give no value, leave the clause out)");
	}

	void requireAllUsed(int used) {
		if (used < this.values.size()) {
			throw new StatementException(StatementException.Reason.BINDING, "The statement has " + used
					+ " placeholder(s), but " + this.values.size()
					+ " value(s) are bound. A ? stands for a whole string, number or JSON object, without quotes.");
		}
	}

	private static @Nullable String asString(Object value) {
		if (value instanceof Enum<?> constant) {
			return constant.name();
		}
		if (value instanceof BigDecimal decimal) {
			return (Math.abs((long) decimal.scale()) < 100) ? decimal.toPlainString() : decimal.toString();
		}
		if (value instanceof java.sql.Date || value instanceof Time) {
			return value.toString();
		}
		if (value instanceof Date date) {
			return date.toInstant().toString();
		}
		if (value instanceof LocalDateTime dateTime) {
			return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(dateTime);
		}
		if (value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
			return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format((TemporalAccessor) value);
		}
		boolean hasText = value instanceof CharSequence || value instanceof Character || value instanceof Number
				|| value instanceof Boolean || value instanceof TemporalAccessor || value instanceof Duration
				|| value instanceof UUID || value instanceof Path || value instanceof URI || value instanceof URL;
		return hasText ? value.toString() : null;
	}

	private static @Nullable Long asInteger(Object value) {
		if (value instanceof Long || value instanceof Integer) {
			return ((Number) value).longValue();
		}
		try {
			return (value instanceof Number) ? new BigDecimal(value.toString()).longValueExact() : null;
		}
		catch (ArithmeticException | NumberFormatException ex) {
			return null;
		}
	}

	private static @Nullable Double asNumber(Object value) {
		if (!(value instanceof Number number) || !Double.isFinite(number.doubleValue())) {
			return null;
		}
		// Widening 0.1f would give 0.10000000149.
		return (number instanceof Float) ? Double.parseDouble(number.toString()) : number.doubleValue();
	}

	private @Nullable Object asJson(Object value) {
		String text = (value instanceof CharSequence) ? value.toString() : FusionJson.write(value);
		return (text != null) ? FusionJson.readObject(text, this.limits) : null;
	}

}
