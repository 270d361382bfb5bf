package io.github.s2spring.dataapi;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Year;
import java.util.UUID;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Turns a bound value into a {@link BoundArgument}, converting it to a target type by
 * Connector/J's rules.
 */
final class ArgumentConversions {

	private static final Pattern TRUE = Pattern.compile("(?i)true|y|-?(?=.*[1-9])\\d++\\.?\\d*+");

	private static final Pattern FALSE = Pattern.compile("(?i)false|n|-?0++\\.?0*+");

	/** Longer than any double in full. Limited because parsing takes quadratic time. */
	private static final int LONGEST_NUMBER = 2000;

	private final DataApiSettings settings;

	private final NumberArguments numbers;

	private final TemporalArguments temporals;

	ArgumentConversions(DataApiSettings settings) {
		this.settings = settings;
		this.numbers = new NumberArguments(settings.nanAsNull, settings.infAsNull);
		this.temporals = new TemporalArguments(settings.zone);
	}

	/**
	 * Converts a value to a constant of {@link Types}, where {@code OTHER} leaves it as
	 * it is. A decimal is rounded to the scale, unless that is negative.
	 */
	BoundArgument of(@Nullable Object value, int type, int scale) throws SQLException {
		if (value == null || type == Types.NULL) {
			return BoundArgument.NULL;
		}
		try {
			return convert(value, TargetSqlType.of(type), scale);
		}
		catch (ArithmeticException | DateTimeException | NumberFormatException ex) {
			// Its message may quote the value, which may be a secret
			throw SqlExceptions.unconvertible(
					"A " + value.getClass().getTypeName() + " parameter is not a valid value of its SQL type");
		}
	}

	private BoundArgument convert(Object value, TargetSqlType target, int scale) throws SQLException {
		if (value instanceof byte[] bytes) {
			checkLength(2L * bytes.length);
			return BoundArgument.bytes(bytes);
		}
		if (value instanceof Boolean flag) {
			return (target.isNumber() || target.isTemporal()) ? this.numbers.of(flag ? 1 : 0, target, -1)
					: BoundArgument.json(flag.toString());
		}
		if (value instanceof Number number) {
			return this.numbers.of(number, target, scale);
		}
		if (value instanceof CharSequence text) {
			checkLength(text.length());
			return ofText(text.toString(), target, scale);
		}
		if (value instanceof Character || value instanceof UUID || value instanceof Year) {
			return BoundArgument.text(value.toString());
		}
		return BoundArgument
			.text((value instanceof Enum<?> constant) ? constant.name() : this.temporals.of(value, target));
	}

	private BoundArgument ofText(String text, TargetSqlType target, int scale) throws SQLException {
		if (target.isTemporal()) {
			return BoundArgument.text(this.temporals.ofText(text, target));
		}
		if (target == TargetSqlType.BOOLEAN || target == TargetSqlType.BIT) {
			if (!TRUE.matcher(text).matches() && !FALSE.matcher(text).matches()) {
				throw new NumberFormatException();
			}
			return BoundArgument.json(TRUE.matcher(text).matches() ? "1" : "0");
		}
		return target.isNumber() ? this.numbers.of(parse(text, target), target, scale) : BoundArgument.text(text);
	}

	private static Number parse(String text, TargetSqlType target) {
		if (text.length() > LONGEST_NUMBER) {
			throw new NumberFormatException();
		}
		return switch (target) {
			case INT, BIGINT -> Long.valueOf(text);
			case FLOAT -> Float.valueOf(text);
			case DOUBLE -> Double.valueOf(text);
			default -> new BigDecimal(text);
		};
	}

	private void checkLength(long bytes) throws SQLException {
		if (bytes > this.settings.maxRequestSize) {
			throw DataApiErrors.requestTooLarge(bytes, this.settings.maxRequestSize);
		}
	}

}
