package io.github.s2spring.internal.rowset;

import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.TimeZone;
import java.util.function.Function;

import io.github.s2spring.internal.sql.SqlExceptions;
import io.github.s2spring.internal.sql.TemporalText;

/**
 * Converts cells to dates and times by Connector/J's rules.
 */
final class TemporalCells {

	private TemporalCells() {
	}

	static LocalDate toDate(Object cell, ResultColumn column) throws SQLException {
		Object value = parse(cell, column, "a date");
		return (value instanceof Duration) ? LocalDate.EPOCH : toDateTime(value, column).toLocalDate();
	}

	static LocalTime toTime(Object cell, ResultColumn column) throws SQLException {
		return toDateTime(parse(cell, column, "a time"), column).toLocalTime();
	}

	static LocalDateTime toDateTime(Object cell, ResultColumn column) throws SQLException {
		Object value = parse(cell, column, "a date and time");
		if (value instanceof Duration duration) {
			if (duration.isNegative() || duration.toDays() > 0) {
				throw SqlExceptions
					.misuse(CellConversions.describe(column) + " is not a time of day: read it as a Duration");
			}
			return LocalDate.EPOCH.atStartOfDay().plus(duration);
		}
		return (value instanceof LocalDate date) ? date.atStartOfDay() : (LocalDateTime) value;
	}

	/**
	 * Places a date-time in the given zone, unless it is text with an offset of its own.
	 * A bare date or time names no instant, so it goes in the JVM's zone.
	 */
	static ZonedDateTime toZoned(Object cell, ResultColumn column, ZoneId zone) throws SQLException {
		if (cell instanceof String text && hasOffset(text)) {
			return parseWithOffset(text.replace(' ', 'T'), ZonedDateTime::parse, column);
		}
		Object value = parse(cell, column, "a date and time");
		return toDateTime(value, column).atZone((value instanceof LocalDateTime) ? zone : ZoneId.systemDefault());
	}

	static OffsetTime toOffsetTime(Object cell, ResultColumn column) throws SQLException {
		if (cell instanceof String text && hasOffset(text)) {
			return parseWithOffset(text, OffsetTime::parse, column);
		}
		return toTime(cell, column).atOffset(ZoneOffset.ofTotalSeconds(TimeZone.getDefault().getRawOffset() / 1000));
	}

	private static boolean hasOffset(String text) {
		int colon = text.indexOf(':');
		return colon > 0 && (text.endsWith("Z") || text.indexOf('+', colon) > 0 || text.indexOf('-', colon) > 0);
	}

	private static <T> T parseWithOffset(String text, Function<String, T> parser, ResultColumn column)
			throws SQLException {
		try {
			return parser.apply(text);
		}
		catch (DateTimeException ex) {
			throw CellConversions.cannotConvert(column, "a time with an offset");
		}
	}

	static Duration toDuration(Object cell, ResultColumn column) throws SQLException {
		if (parse(cell, column, "a duration") instanceof Duration duration) {
			return duration;
		}
		throw CellConversions.cannotConvert(column, "a duration");
	}

	/**
	 * Returns a {@code LocalDate}, {@code LocalDateTime} or {@code Duration}.
	 */
	static Object parse(Object cell, ResultColumn column, String target) throws SQLException {
		if (cell instanceof LocalDateTime || cell instanceof LocalDate || cell instanceof Duration) {
			return cell;
		}
		try {
			if (column.type() == ColumnType.YEAR) {
				int year = (int) CellConversions.toLong(cell, column, 0, 9999, target);
				// Connector/J takes the zero year for the two-digit year 00
				return LocalDate.of((year != 0) ? year : 2000, 1, 1);
			}
			Object value = TemporalText.parse(CellConversions.toText(cell, column));
			if (value == null) {
				throw CellConversions.cannotConvert(column, target);
			}
			return value;
		}
		catch (DateTimeException ex) {
			throw SqlExceptions
				.misuse(CellConversions.describe(column) + " is a zero or impossible date: read it as a string");
		}
	}

}
