package io.github.s2spring.internal.rowset;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.TimeZone;

/**
 * Converts between {@code java.time} and the {@code java.sql} date classes field by
 * field, as Connector/J does. Going through an instant would shift dates, because the two
 * disagree about the calendar before 1582, about zones before 1900, and about which of
 * the two 02:30s is meant on the night that the clocks go back.
 */
public final class LegacyDates {

	private static final long DAY_MILLIS = 24 * 60 * 60 * 1000L;

	private LegacyDates() {
	}

	public static TimeZone toTimeZone(ZoneId zone) {
		// Unless it is normalized, Java 17 takes UTC+01:00 for GMT
		return TimeZone.getTimeZone(zone.getId().matches("UTC?[+-].*") ? zone.normalized() : zone);
	}

	/**
	 * Returns what a clock in the zone showed at that moment.
	 */
	@SuppressWarnings("JavaUtilDate")
	public static LocalDateTime toLocal(Date value, TimeZone zone) throws SQLException {
		Calendar calendar = new GregorianCalendar(zone);
		calendar.setTime(value);
		int nanos = (value instanceof Timestamp timestamp) ? timestamp.getNanos()
				: calendar.get(Calendar.MILLISECOND) * 1_000_000;
		try {
			return LocalDateTime.of(calendar.get(Calendar.YEAR), calendar.get(Calendar.MONTH) + 1,
					calendar.get(Calendar.DAY_OF_MONTH), calendar.get(Calendar.HOUR_OF_DAY),
					calendar.get(Calendar.MINUTE), calendar.get(Calendar.SECOND), nanos);
		}
		catch (DateTimeException ex) {
			throw new SQLDataException("The date is a leap day that only the Julian calendar has", "22008");
		}
	}

	/**
	 * Returns the moment at which a clock in the zone showed the value.
	 * @throws IllegalArgumentException if there was none, unless lenient
	 */
	@SuppressWarnings("JavaLocalDateTimeGetNano")
	static Timestamp toTimestamp(LocalDateTime value, TimeZone zone, boolean lenient) {
		Timestamp timestamp = new Timestamp(toMillis(value, zone, lenient));
		timestamp.setNanos(value.getNano());
		return timestamp;
	}

	private static long toMillis(LocalDateTime value, TimeZone zone, boolean lenient) {
		// A calendar is slow, and only needed for old dates and near a change of the
		// clocks
		long asUtc = value.toEpochSecond(ZoneOffset.UTC) * 1000;
		int offset = zone.getOffset(asUtc - DAY_MILLIS);
		if (value.getYear() > 1900 && offset == zone.getOffset(asUtc + DAY_MILLIS)) {
			return asUtc - offset;
		}
		Calendar calendar = new GregorianCalendar(zone);
		calendar.setLenient(lenient);
		calendar.clear();
		calendar.set(value.getYear(), value.getMonthValue() - 1, value.getDayOfMonth(), value.getHour(),
				value.getMinute(), value.getSecond());
		return calendar.getTimeInMillis();
	}

}
