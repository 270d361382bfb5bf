package io.github.s2spring.fusion;

import java.math.BigDecimal;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.fusion.FusionSQLResult.Field;
import io.github.s2spring.fusion.grammar.FusionJson;
import io.github.s2spring.internal.sql.TemporalText;

/**
 * The one Java form that the cells of each column type have, and their text and order.
 */
final class FieldValues {

	private static final List<Class<?>> TEXT = List.of(CharSequence.class, Character.class, char.class, Enum.class,
			UUID.class, Path.class, URI.class, Duration.class, LocalTime.class);

	private static final List<Class<?>> WHOLE = List.of(Long.class, long.class, Integer.class, int.class, Short.class,
			short.class, Byte.class, byte.class);

	private static final List<Class<?>> MOMENTS = List.of(Instant.class, LocalDateTime.class, OffsetDateTime.class,
			ZonedDateTime.class, Date.class, FileTime.class);

	private FieldValues() {
	}

	/**
	 * The column type for values of a class, or {@code null} if there is no obvious one.
	 */
	static @Nullable FieldType typeOf(Class<?> type) {
		if (isAny(type, TEXT)) {
			return FieldType.STRING;
		}
		if (isAny(type, WHOLE)) {
			return FieldType.INTEGER;
		}
		return switch (type.getName()) {
			case "double", "java.lang.Double", "float", "java.lang.Float" -> FieldType.DOUBLE;
			case "java.math.BigDecimal", "java.math.BigInteger" -> FieldType.DECIMAL;
			case "boolean", "java.lang.Boolean" -> FieldType.BOOL;
			case "java.time.LocalDate", "java.sql.Date" -> FieldType.DATE;
			case "java.sql.Time" -> null;
			case "[B" -> FieldType.BLOB;
			default -> isAny(type, MOMENTS) ? FieldType.DATETIME : jsonIfStructured(type);
		};
	}

	static @Nullable Object of(Field field, @Nullable Object value) {
		if (value == null) {
			return null;
		}
		Object cell = convert(field.type(), value);
		if (cell == null) {
			throw new IllegalArgumentException("The column '" + field.name() + "' is " + field.type() + ", and this "
					+ value.getClass().getSimpleName() + " does not fit it.");
		}
		return cell;
	}

	static String text(Object cell) {
		if (cell instanceof LocalDateTime dateTime) {
			return TemporalText.format(dateTime, TemporalText.Fraction.MICROS);
		}
		if (cell instanceof BigDecimal decimal) {
			return decimal.toPlainString();
		}
		return (cell instanceof byte[] bytes) ? new String(bytes, StandardCharsets.UTF_8) : cell.toString();
	}

	/**
	 * Orders two cells of one column, null first.
	 */
	@SuppressWarnings("unchecked")
	static int compare(@Nullable Object left, @Nullable Object right) {
		if (left == null || right == null) {
			return Boolean.compare(left != null, right != null);
		}
		if (left instanceof String text) {
			return compareCodePoints(text, (String) right);
		}
		if (left instanceof Double number) {
			// Adding zero makes -0.0 equal 0.0.
			return Double.compare(number + 0.0, (Double) right + 0.0);
		}
		return (left instanceof byte[] bytes) ? Arrays.compareUnsigned(bytes, (byte[]) right)
				: ((Comparable<Object>) left).compareTo(right);
	}

	private static @Nullable Object convert(FieldType type, Object value) {
		if (type == FieldType.JSON) {
			return (value instanceof CharSequence) ? validJson(value.toString()) : FusionJson.write(value);
		}
		FieldType natural = typeOf(value.getClass());
		if (value instanceof Number number
				&& (natural == FieldType.INTEGER || natural == FieldType.DOUBLE || natural == FieldType.DECIMAL)) {
			return toNumber(type, number);
		}
		if (natural != type) {
			return null;
		}
		return switch (type) {
			case STRING -> (value instanceof Enum<?> constant) ? constant.name() : value.toString();
			case DATE -> (value instanceof java.sql.Date date) ? date.toLocalDate() : value;
			case DATETIME -> toUtc(value).truncatedTo(ChronoUnit.MICROS);
			case BLOB -> ((byte[]) value).clone();
			default -> value;
		};
	}

	private static @Nullable Object toNumber(FieldType type, Number number) {
		try {
			return switch (type) {
				case INTEGER -> (number instanceof Long || number instanceof Integer) ? number.longValue()
						: new BigDecimal(number.toString()).longValueExact();
				case DOUBLE -> (number instanceof Float) ? Double.parseDouble(number.toString()) : number.doubleValue();
				case DECIMAL -> (number instanceof BigDecimal) ? number : new BigDecimal(number.toString());
				default -> null;
			};
		}
		catch (ArithmeticException | NumberFormatException ex) {
			return null;
		}
	}

	private static LocalDateTime toUtc(Object value) {
		if (value instanceof LocalDateTime dateTime) {
			return dateTime;
		}
		if (value instanceof FileTime time) {
			return toUtc(time.toInstant());
		}
		Instant instant = (value instanceof Date date) ? date.toInstant() : Instant.from((TemporalAccessor) value);
		return LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
	}

	private static @Nullable String validJson(String text) {
		return FusionJson.isValid(text) ? text : null;
	}

	private static @Nullable FieldType jsonIfStructured(Class<?> type) {
		return (type.isRecord() || type.isArray() || isAny(type, List.of(Map.class, Iterable.class))) ? FieldType.JSON
				: null;
	}

	private static boolean isAny(Class<?> type, List<Class<?>> candidates) {
		for (Class<?> candidate : candidates) {
			if (candidate.isAssignableFrom(type)) {
				return true;
			}
		}
		return false;
	}

	private static int compareCodePoints(String left, String right) {
		int length = Math.min(left.length(), right.length());
		for (int i = 0; i < length; i++) {
			if (left.charAt(i) != right.charAt(i)) {
				return Integer.compare(left.codePointAt(i), right.codePointAt(i));
			}
		}
		return Integer.compare(left.length(), right.length());
	}

}
