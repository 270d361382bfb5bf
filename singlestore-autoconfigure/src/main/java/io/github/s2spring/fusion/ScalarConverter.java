package io.github.s2spring.fusion;

import java.math.BigDecimal;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;

import org.jspecify.annotations.Nullable;

/**
 * Converts a single parameter value to the type that a handler asks for.
 */
final class ScalarConverter {

	private ScalarConverter() {
	}

	/**
	 * The converted value, or {@code null} if it does not fit.
	 */
	static @Nullable Object convert(Object value, Class<?> type) {
		try {
			if (type.isEnum()) {
				return toEnum(value, type);
			}
			if (value instanceof Number number) {
				return fromNumber(number, type);
			}
			if (value instanceof Boolean) {
				return (type != boolean.class) ? null : value;
			}
			return (value instanceof String text) ? fromText(text, type) : null;
		}
		catch (ArithmeticException | DateTimeException | IllegalArgumentException ex) {
			// The message would repeat the value, which may be a secret.
			return null;
		}
	}

	private static @Nullable Object toEnum(Object value, Class<?> type) {
		// A choice of several keywords, such as SLOW WALTZ, is the constant SLOW_WALTZ.
		String name = (value instanceof List<?> words)
				? words.stream().map(String::valueOf).collect(Collectors.joining("_")) : value.toString();
		for (Object constant : type.getEnumConstants()) {
			if (((Enum<?>) constant).name().equalsIgnoreCase(name)) {
				return constant;
			}
		}
		return null;
	}

	private static @Nullable Object fromNumber(Number number, Class<?> type) {
		BigDecimal exact = new BigDecimal(number.toString());
		return switch (type.getName()) {
			case "long", "java.lang.Long" -> exact.longValueExact();
			case "int", "java.lang.Integer" -> exact.intValueExact();
			case "short", "java.lang.Short" -> exact.shortValueExact();
			case "byte", "java.lang.Byte" -> exact.byteValueExact();
			case "double", "java.lang.Double" -> number.doubleValue();
			case "float", "java.lang.Float" -> number.floatValue();
			case "java.math.BigDecimal" -> exact;
			case "java.math.BigInteger" -> exact.toBigIntegerExact();
			case "java.lang.String" -> number.toString();
			default -> null;
		};
	}

	private static @Nullable Object fromText(String text, Class<?> type) {
		return switch (type.getName()) {
			case "boolean", "java.lang.Boolean" -> toBoolean(text);
			case "java.time.Instant" -> Instant.parse(text);
			case "java.time.LocalDate" -> LocalDate.parse(text);
			case "java.time.LocalTime" -> LocalTime.parse(text);
			case "java.time.LocalDateTime" -> LocalDateTime.parse(text.replace(' ', 'T'));
			case "java.time.OffsetDateTime" -> OffsetDateTime.parse(text);
			case "java.time.Duration" -> Duration.parse(text);
			case "java.util.UUID" -> UUID.fromString(text);
			case "java.net.URI" -> URI.create(text);
			default -> null;
		};
	}

	private static @Nullable Boolean toBoolean(String text) {
		return switch (text.toUpperCase(Locale.ROOT)) {
			case "TRUE", "ON" -> true;
			case "FALSE", "OFF" -> false;
			default -> null;
		};
	}

}
