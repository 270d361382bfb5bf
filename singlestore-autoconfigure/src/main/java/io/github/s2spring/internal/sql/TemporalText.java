package io.github.s2spring.internal.sql;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;

import org.jspecify.annotations.Nullable;

/**
 * Dates and times as the server writes them.
 */
public final class TemporalText {

	// In these shapes a 0 stands for any digit. Regular expressions would double the
	// time that it takes to read a typical row.
	private static final String DATE = "0000-00-00";

	private static final String MINUTES_AND_SECONDS = ":00:00";

	private static final String FRACTION = ".000000000";

	private TemporalText() {
	}

	/**
	 * Returns {@code 2026-03-04 08:15:30} and the fraction.
	 */
	public static String format(LocalDateTime value, Fraction fraction) {
		return value.toLocalDate() + " " + format(value.toLocalTime(), fraction);
	}

	/**
	 * Returns {@code 08:15:30} and the fraction.
	 */
	public static String format(LocalTime value, Fraction fraction) {
		return format(Duration.ofNanos(value.toNanoOfDay()), fraction);
	}

	/**
	 * Returns {@code [-]08:15:30} and the fraction. The hours may pass 23.
	 */
	public static String format(Duration value, Fraction fraction) {
		Duration length = value.abs();
		String digits = pad(length.toNanosPart(), 9).substring(0, fraction.digits);
		int significant = digits.length();
		while (significant > 0 && digits.charAt(significant - 1) == '0') {
			significant--;
		}
		boolean negative = value.isNegative() && (length.toSeconds() != 0 || significant != 0);
		String text = (negative ? "-" : "") + pad(length.toHours(), 2) + ":" + pad(length.toMinutesPart(), 2) + ":"
				+ pad(length.toSecondsPart(), 2);
		if (significant == 0 && fraction != Fraction.MICROS_EVEN_IF_ZERO) {
			return text;
		}
		return text + "." + ((fraction != Fraction.MICROS_TRIMMED) ? digits : digits.substring(0, significant));
	}

	/**
	 * Returns a {@code LocalDate}, {@code LocalDateTime} or {@code Duration}, or null for
	 * text of another shape.
	 * @throws java.time.DateTimeException if there is no such day or time
	 */
	public static @Nullable Object parse(String text) {
		if (!hasShape(text, 0, DATE)) {
			return parseDuration(text);
		}
		boolean withTime = text.length() > DATE.length();
		if (withTime && !(hasShape(text, DATE.length(), " 00") && isMinutesAndSeconds(text, 13))) {
			return null;
		}
		LocalDate date = LocalDate.of(number(text, 0, 4), number(text, 5, 2), number(text, 8, 2));
		return withTime ? date.atTime(time(number(text, 11, 2), text, 13)) : date;
	}

	/**
	 * Returns the nanoseconds to add to reach the nearest microsecond, which is how
	 * Connector/J rounds a parameter.
	 */
	public static int roundingToMicros(int nanos) {
		return (nanos + 500) / 1000 * 1000 - nanos;
	}

	private static @Nullable Duration parseDuration(String text) {
		int start = text.startsWith("-") ? 1 : 0;
		int colon = start + (hasShape(text, start, "000") ? 3 : 2);
		if (!hasShape(text, start, "00") || !isMinutesAndSeconds(text, colon)) {
			return null;
		}
		// Only the hours may pass their usual range
		Duration length = Duration.ofHours(number(text, start, colon - start))
			.plusNanos(time(0, text, colon).toNanoOfDay());
		return (start != 0) ? length.negated() : length;
	}

	/**
	 * Returns whether the text from the colon on is {@code :mm:ss[.fffffffff]}.
	 */
	private static boolean isMinutesAndSeconds(String text, int colon) {
		int rest = text.length() - colon - MINUTES_AND_SECONDS.length();
		return hasShape(text, colon, MINUTES_AND_SECONDS) && (rest == 0 || (rest > 1 && rest <= FRACTION.length()
				&& hasShape(text, text.length() - rest, FRACTION.substring(0, rest))));
	}

	private static LocalTime time(int hour, String text, int colon) {
		int fraction = colon + MINUTES_AND_SECONDS.length() + 1;
		int nanos = (fraction < text.length()) ? number(text + "00000000", fraction, 9) : 0;
		return LocalTime.of(hour, number(text, colon + 1, 2), number(text, colon + 4, 2), nanos);
	}

	private static boolean hasShape(String text, int from, String shape) {
		boolean fits = text.length() >= from + shape.length();
		for (int i = 0; fits && i < shape.length(); i++) {
			char ch = text.charAt(from + i);
			fits = (shape.charAt(i) == '0') ? ch >= '0' && ch <= '9' : ch == shape.charAt(i);
		}
		return fits;
	}

	private static int number(String text, int from, int digits) {
		return Integer.parseInt(text, from, from + digits, 10);
	}

	private static String pad(long value, int width) {
		String digits = Long.toString(value);
		return "0".repeat(Math.max(0, width - digits.length())) + digits;
	}

	/**
	 * How to write a fraction of a second. Further digits are cut off, and a fraction of
	 * zero is left out unless the name says otherwise.
	 */
	public enum Fraction {

		/** Three digits. */
		MILLIS(3),

		/** Six digits, as the server writes them. */
		MICROS(6),

		/** Up to six digits, without trailing zeros. */
		MICROS_TRIMMED(6),

		/** Six digits, always. */
		MICROS_EVEN_IF_ZERO(6),

		/** Nine digits. */
		NANOS(9);

		private final int digits;

		Fraction(int digits) {
			this.digits = digits;
		}

	}

}
