package io.github.s2spring.jdbc;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;

/**
 * Dates and times as the server writes them.
 */
@Internal
public final class TemporalText {

	private static final int DATE_LENGTH = "2026-03-04".length();

	private static final int DATE_TIME_LENGTH = "2026-03-04 08:15:30".length();

	private TemporalText() {
	}

	/**
	 * Returns {@code 2026-03-04 08:15:30}, with six more digits unless they are zero.
	 */
	static String format(LocalDateTime value) {
		return value.toLocalDate() + " " + format(Duration.ofNanos(value.toLocalTime().toNanoOfDay()));
	}

	/**
	 * Returns {@code [-]08:15:30}, with six more digits unless they are zero. The hours
	 * may pass 23.
	 */
	public static String format(Duration value) {
		Duration length = value.abs().truncatedTo(ChronoUnit.MICROS);
		StringBuilder text = new StringBuilder((value.isNegative() && !length.isZero()) ? "-" : "");
		pad(text, length.toHours(), 2).append(':');
		pad(text, length.toMinutesPart(), 2).append(':');
		pad(text, length.toSecondsPart(), 2);
		if (length.toNanosPart() != 0) {
			pad(text.append('.'), length.toNanosPart() / 1000, 6);
		}
		return text.toString();
	}

	private static StringBuilder pad(StringBuilder text, long value, int width) {
		String digits = Long.toString(value);
		return text.append("0".repeat(Math.max(0, width - digits.length()))).append(digits);
	}

	/**
	 * Returns a {@code LocalDate}, {@code LocalDateTime} or {@code Duration}, or null for
	 * text of another shape.
	 * @throws java.time.DateTimeException if there is no such day or time
	 */
	public static @Nullable Object parse(String text) {
		if (text.length() < DATE_LENGTH || text.charAt(4) != '-' || text.charAt(7) != '-') {
			return parseDuration(text);
		}
		int century = pair(text, 0);
		int year = pair(text, 2);
		int month = pair(text, 5);
		int day = pair(text, 8);
		if ((century | year | month | day) < 0) {
			return null;
		}
		LocalDate date = LocalDate.of(century * 100 + year, month, day);
		return (text.length() != DATE_LENGTH) ? atTime(date, text) : date;
	}

	private static @Nullable LocalDateTime atTime(LocalDate date, String text) {
		if (text.length() < DATE_TIME_LENGTH || text.charAt(10) != ' ' || text.charAt(13) != ':'
				|| text.charAt(16) != ':') {
			return null;
		}
		int hour = pair(text, 11);
		int minute = pair(text, 14);
		int second = pair(text, 17);
		int nanos = nanos(text, DATE_TIME_LENGTH);
		return ((hour | minute | second | nanos) >= 0) ? date.atTime(hour, minute, second, nanos) : null;
	}

	/**
	 * Returns the value of two digits, or -1 for anything else.
	 */
	private static int pair(String text, int at) {
		int tens = text.charAt(at) - '0';
		int units = text.charAt(at + 1) - '0';
		return (tens >= 0 && tens <= 9 && units >= 0 && units <= 9) ? tens * 10 + units : -1;
	}

	private static @Nullable Duration parseDuration(String text) {
		int start = text.startsWith("-") ? 1 : 0;
		int colon = hasShape(text, start, "000") ? start + 3 : start + 2;
		int nanos = (hasShape(text, start, "00") && hasShape(text, colon, ":00:00")) ? nanos(text, colon + 6) : -1;
		if (nanos < 0) {
			return null;
		}
		// Only the hours may pass their usual range
		LocalTime rest = LocalTime.of(0, number(text, colon + 1, colon + 3), number(text, colon + 4, colon + 6));
		long seconds = number(text, start, colon) * 3600L + rest.toSecondOfDay();
		Duration length = Duration.ofSeconds(seconds, nanos);
		return (start != 0) ? length.negated() : length;
	}

	/**
	 * Returns the fraction that ends the text, 0 for none, or -1 for anything else.
	 */
	private static int nanos(String text, int from) {
		int digits = text.length() - from - 1;
		if (digits < 0) {
			return 0;
		}
		if (digits == 0 || digits > 9 || !hasShape(text, from, ".000000000".substring(0, digits + 1))) {
			return -1;
		}
		return number(text, from + 1, text.length()) * (int) Math.pow(10, 9 - digits);
	}

	private static boolean hasShape(String text, int from, String shape) {
		if (text.length() < from + shape.length()) {
			return false;
		}
		for (int i = 0; i < shape.length(); i++) {
			char actual = text.charAt(from + i);
			if (((actual >= '0' && actual <= '9') ? '0' : actual) != shape.charAt(i)) {
				return false;
			}
		}
		return true;
	}

	private static int number(String text, int from, int to) {
		// The shape has been checked, which makes this much faster than parseInt
		int value = 0;
		for (int i = from; i < to; i++) {
			value = value * 10 + (text.charAt(i) - '0');
		}
		return value;
	}

}
