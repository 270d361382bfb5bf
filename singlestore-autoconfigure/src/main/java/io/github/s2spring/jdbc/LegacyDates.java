package io.github.s2spring.jdbc;

import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.TimeZone;

import io.github.s2spring.Internal;

/**
 * Converts between {@code java.time} and the {@code java.sql} date classes field by
 * field. Going through an instant would shift old dates, because the two disagree about
 * the calendar before 1582 and about zones before 1900.
 */
@Internal
public final class LegacyDates {

	private LegacyDates() {
	}

	/**
	 * Returns what a clock in the zone showed at that moment.
	 */
	@SuppressWarnings("JavaUtilDate")
	public static LocalDateTime toLocal(Date value, ZoneId zone) {
		Calendar calendar = new GregorianCalendar(TimeZone.getTimeZone(zone));
		calendar.setTime(value);
		int nanos = (value instanceof Timestamp timestamp) ? timestamp.getNanos()
				: calendar.get(Calendar.MILLISECOND) * 1_000_000;
		return LocalDateTime.of(calendar.get(Calendar.YEAR), calendar.get(Calendar.MONTH) + 1,
				calendar.get(Calendar.DAY_OF_MONTH), calendar.get(Calendar.HOUR_OF_DAY), calendar.get(Calendar.MINUTE),
				calendar.get(Calendar.SECOND), nanos);
	}

	static Timestamp toTimestamp(ZonedDateTime value) {
		if (value.getYear() > 1900) {
			return Timestamp.from(value.toInstant());
		}
		Calendar calendar = new GregorianCalendar(TimeZone.getTimeZone(value.getZone()));
		calendar.clear();
		calendar.set(value.getYear(), value.getMonthValue() - 1, value.getDayOfMonth(), value.getHour(),
				value.getMinute(), value.getSecond());
		Timestamp timestamp = new Timestamp(calendar.getTimeInMillis());
		timestamp.setNanos(value.getNano());
		return timestamp;
	}

}
