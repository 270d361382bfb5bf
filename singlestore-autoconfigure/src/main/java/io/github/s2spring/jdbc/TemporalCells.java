package io.github.s2spring.jdbc;

import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;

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
				throw new SQLException(Cells.describe(column) + " is not a time of day: read it as a Duration",
						"S1009");
			}
			return LocalDate.EPOCH.atStartOfDay().plus(duration);
		}
		return (value instanceof LocalDate date) ? date.atStartOfDay() : (LocalDateTime) value;
	}

	/**
	 * Places a date-time in the given zone. A bare date or time names no instant, so it
	 * goes in {@code bareZone}, where it must read back as it was.
	 */
	static ZonedDateTime toZoned(Object cell, ResultColumn column, ZoneId zone, ZoneId bareZone) throws SQLException {
		Object value = parse(cell, column, "a date and time");
		return toDateTime(value, column).atZone((value instanceof LocalDateTime) ? zone : bareZone);
	}

	static Duration toDuration(Object cell, ResultColumn column) throws SQLException {
		if (parse(cell, column, "a duration") instanceof Duration duration) {
			return duration;
		}
		throw Cells.cannotConvert(column, "a duration");
	}

	private static Object parse(Object cell, ResultColumn column, String target) throws SQLException {
		if (cell instanceof LocalDateTime || cell instanceof LocalDate || cell instanceof Duration) {
			return cell;
		}
		try {
			if (column.type() == ColumnType.YEAR) {
				return LocalDate.of((int) Cells.toLong(cell, column, 0, 9999, target), 1, 1);
			}
			Object value = TemporalText.parse(Cells.toText(cell, column));
			if (value == null) {
				throw Cells.cannotConvert(column, target);
			}
			return value;
		}
		catch (DateTimeException ex) {
			throw new SQLException(Cells.describe(column) + " is a zero or impossible date: read it as a string",
					"S1009");
		}
	}

}
