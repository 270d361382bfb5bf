package io.github.s2spring.internal.rowset;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlExceptions;
import io.github.s2spring.internal.sql.TemporalText;
import io.github.s2spring.internal.sql.TemporalText.Fraction;

/**
 * Converts cells to text, bytes and numbers by Connector/J's rules. Errors name the
 * column and never the value, which may be a secret.
 */
final class CellConversions {

	private static final Pattern EXACT = Pattern.compile("-?(\\d+(\\.\\d*)?|\\.\\d+)");

	private static final Pattern SCIENTIFIC = Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)[eE][-+]?\\d+");

	private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

	/** Longer than any double written out. Parsing takes quadratic time. */
	private static final int MAX_DECIMAL_LENGTH = 2000;

	private CellConversions() {
	}

	/**
	 * Returns the text as Connector/J respells it: a time without a fraction that is
	 * zero, a year as a date, bits as a signed number, and the server's tiny decimal with
	 * an exponent.
	 */
	static String toDisplayText(Object cell, ResultColumn column) throws SQLException {
		String text = toText(cell, column);
		return switch (column.type()) {
			case TIME, DATETIME, TIMESTAMP -> withoutZeroFraction(text);
			case BIT -> Long.toString(toLong(cell, column, Long.MIN_VALUE, Long.MAX_VALUE, "long"));
			case YEAR -> TemporalCells.toDate(cell, column).toString();
			case DECIMAL -> (cell instanceof String && text.startsWith("0.000000", text.startsWith("-") ? 1 : 0))
					? toDecimal(cell, column).toString() : text;
			default -> text;
		};
	}

	private static String withoutZeroFraction(String text) {
		int end = text.length();
		while (end > 0 && text.charAt(end - 1) == '0') {
			end--;
		}
		return (end > 0 && end < text.length() && text.charAt(end - 1) == '.') ? text.substring(0, end - 1) : text;
	}

	static String toText(Object cell, ResultColumn column) {
		if (cell instanceof String text) {
			return text;
		}
		if (cell instanceof byte[] bytes) {
			return (column.type() != ColumnType.BIT) ? new String(bytes, StandardCharsets.UTF_8)
					: new BigInteger(1, bytes).toString();
		}
		if (cell instanceof Boolean flag) {
			return flag ? "1" : "0";
		}
		if (cell instanceof BigDecimal decimal) {
			return decimal.toPlainString();
		}
		if (cell instanceof LocalDateTime dateTime) {
			return TemporalText.format(dateTime, Fraction.MICROS);
		}
		return (cell instanceof Duration duration) ? TemporalText.format(duration, Fraction.MICROS) : cell.toString();
	}

	static byte[] toBytes(Object cell, ResultColumn column) {
		return (cell instanceof byte[] bytes) ? bytes.clone() : toText(cell, column).getBytes(StandardCharsets.UTF_8);
	}

	/**
	 * Reads the usual text or 16 bytes, and returns null for anything else.
	 */
	static @Nullable UUID toUuid(Object cell) {
		if (cell instanceof byte[] bytes && bytes.length == 2 * Long.BYTES) {
			ByteBuffer halves = ByteBuffer.wrap(bytes);
			return new UUID(halves.getLong(), halves.getLong());
		}
		return (cell instanceof String text && UUID_TEXT.matcher(text).matches()) ? UUID.fromString(text) : null;
	}

	static boolean toBoolean(Object cell, ResultColumn column) throws SQLException {
		if (cell instanceof Boolean flag) {
			return flag;
		}
		if (cell instanceof String || cell instanceof byte[]) {
			switch (toText(cell, column).toLowerCase(Locale.ROOT)) {
				case "y", "yes", "t", "true" -> {
					return true;
				}
				case "n", "no", "f", "false" -> {
					return false;
				}
				default -> {
				}
			}
		}
		double value = toNumber(cell, column, "boolean").doubleValue();
		return value > 0 || value == -1;
	}

	/**
	 * Reads text or bytes as their only byte, and anything else as a number.
	 */
	static byte toByte(Object cell, ResultColumn column) throws SQLException {
		Class<?> type = column.type().javaType;
		if (type != String.class && (type != byte[].class || column.type() == ColumnType.BIT)) {
			return (byte) toLong(cell, column, Byte.MIN_VALUE, Byte.MAX_VALUE, "byte");
		}
		byte[] bytes = toBytes(cell, column);
		if (bytes.length > 1) {
			throw outOfRange(column, "byte");
		}
		return (bytes.length != 0) ? bytes[0] : 0;
	}

	/**
	 * Drops any fraction, and refuses a value outside the range.
	 */
	static long toLong(Object cell, ResultColumn column, long min, long max, String target) throws SQLException {
		Number number = toNumber(cell, column, target);
		if (column.type() == ColumnType.BIT && max == Long.MAX_VALUE) {
			// All 64 bits fit, with the first as the sign
			return number.longValue();
		}
		boolean fits;
		if (number instanceof Long whole) {
			fits = whole >= min && whole <= max;
		}
		else if (number instanceof Double real) {
			fits = real >= (double) min && real <= (double) max;
		}
		else {
			BigDecimal exact = toDecimal(number, column);
			fits = exact.compareTo(BigDecimal.valueOf(min)) >= 0 && exact.compareTo(BigDecimal.valueOf(max)) <= 0;
		}
		if (!fits) {
			throw outOfRange(column, target);
		}
		return number.longValue();
	}

	static double toDouble(Object cell, ResultColumn column, double max, String target) throws SQLException {
		double value = toNumber(cell, column, target).doubleValue();
		// Only a cell that is itself infinite may be read as infinite
		if (Math.abs(value) > max && !(cell instanceof Double real && real.isInfinite())) {
			throw outOfRange(column, target);
		}
		return value;
	}

	static BigDecimal toDecimal(Object cell, ResultColumn column) throws SQLException {
		Number number = toNumber(cell, column, "BigDecimal");
		if (number instanceof BigDecimal decimal) {
			return decimal;
		}
		if (number instanceof BigInteger whole) {
			return new BigDecimal(whole);
		}
		if (number instanceof Long whole) {
			return BigDecimal.valueOf(whole);
		}
		if (!Double.isFinite(number.doubleValue())) {
			throw outOfRange(column, "BigDecimal");
		}
		return BigDecimal.valueOf(number.doubleValue());
	}

	private static Number toNumber(Object cell, ResultColumn column, String target) throws SQLException {
		if (cell instanceof Number number) {
			return number;
		}
		if (cell instanceof Boolean flag) {
			return flag ? 1L : 0L;
		}
		if (cell instanceof String || cell instanceof byte[]) {
			String text = toText(cell, column);
			if (text.isEmpty()) {
				return 0L;
			}
			if (column.type() == ColumnType.DECIMAL || EXACT.matcher(text).matches()) {
				return parseDecimal(text, column, target);
			}
			if (SCIENTIFIC.matcher(text).matches()) {
				return Double.valueOf(text);
			}
		}
		throw cannotConvert(column, target);
	}

	private static BigDecimal parseDecimal(String text, ResultColumn column, String target) throws SQLException {
		if (text.length() > MAX_DECIMAL_LENGTH) {
			throw outOfRange(column, target);
		}
		try {
			// An exponent could make a few characters cost gigabytes
			if (text.indexOf('e') < 0 && text.indexOf('E') < 0) {
				return new BigDecimal(text);
			}
			return BigDecimal.valueOf(Double.parseDouble(text));
		}
		catch (NumberFormatException ex) {
			throw cannotConvert(column, target);
		}
	}

	static SQLException cannotConvert(ResultColumn column, String target) {
		return SqlExceptions.unconvertible(describe(column) + " cannot be read as " + target);
	}

	private static SQLException outOfRange(ResultColumn column, String target) {
		return SqlExceptions.outOfRange(describe(column) + " is outside the range of " + target);
	}

	static String describe(ResultColumn column) {
		return "The value in " + column.typeName() + " column '" + column.label() + "'";
	}

}
