package io.github.s2spring.internal.sql;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * Dates and times as the server writes them.
 */
public final class TemporalText {

	private static final Pattern DATE_TIME = Pattern
		.compile("(\\d{4})-(\\d\\d)-(\\d\\d)(?: (\\d\\d):(\\d\\d):(\\d\\d)(?:\\.(\\d{1,9}))?)?");

	private static final Pattern TIME = Pattern.compile("(-?)(\\d{2,3}):(\\d\\d):(\\d\\d)(?:\\.(\\d{1,9}))?");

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
		Matcher parts = DATE_TIME.matcher(text);
		if (parts.matches()) {
			LocalDate date = LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3));
			return (parts.group(4) != null) ? date.atTime(time(number(parts, 4), parts, 5)) : date;
		}
		if (!parts.usePattern(TIME).matches()) {
			return null;
		}
		// Only the hours may pass their usual range
		Duration length = Duration.ofHours(number(parts, 2)).plusNanos(time(0, parts, 3).toNanoOfDay());
		return parts.group(1).isEmpty() ? length : length.negated();
	}

	private static LocalTime time(int hour, Matcher parts, int minuteGroup) {
		String fraction = parts.group(minuteGroup + 2);
		int nanos = (fraction != null) ? Integer.parseInt(fraction + "0".repeat(9 - fraction.length())) : 0;
		return LocalTime.of(hour, number(parts, minuteGroup), number(parts, minuteGroup + 1), nanos);
	}

	private static int number(Matcher parts, int group) {
		return Integer.parseInt(parts.group(group));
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
