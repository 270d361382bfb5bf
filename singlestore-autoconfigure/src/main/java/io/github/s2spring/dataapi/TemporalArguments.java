package io.github.s2spring.dataapi;

import java.sql.SQLException;
import java.sql.Time;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Date;
import java.util.TimeZone;

import io.github.s2spring.internal.rowset.LegacyDates;
import io.github.s2spring.internal.sql.TemporalText;
import io.github.s2spring.internal.sql.TemporalText.Fraction;

/**
 * Writes dates and times as Connector/J does: rounded to microseconds, in the
 * connection's zone if the target names an instant, and otherwise in the JVM's.
 */
@SuppressWarnings({ "JavaLocalDateTimeGetNano", "JavaLocalTimeGetNano", "JavaInstantGetSecondsGetNano",
		"JavaDurationGetSecondsGetNano" })
final class TemporalArguments {

	private static final int NANOS_PER_SECOND = 1_000_000_000;

	private final ZoneId zone;

	private final TimeZone timeZone;

	TemporalArguments(ZoneId zone) {
		this.zone = zone;
		this.timeZone = LegacyDates.toTimeZone(zone);
	}

	String of(Object value, TargetSqlType target) throws SQLException {
		if (value instanceof Calendar calendar) {
			return of(calendar.getTime(), target);
		}
		if (value instanceof Date date) {
			boolean instant = !(date instanceof Time) && (target == TargetSqlType.TIMESTAMP
					|| (target == TargetSqlType.ANY && !(date instanceof java.sql.Date)));
			return ofDate(date, target, instant ? this.timeZone : TimeZone.getDefault());
		}
		if (value instanceof Duration duration) {
			return ofDuration(duration, target);
		}
		if (value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
			return ofInstant((Temporal) value, target);
		}
		if (value instanceof OffsetTime time) {
			ZoneOffset standard = ZoneOffset.ofTotalSeconds(TimeZone.getDefault().getRawOffset() / 1000);
			return (target == TargetSqlType.TEXT)
					? TemporalText.format(time.toLocalTime(), Fraction.NANOS) + time.getOffset()
					: of(time.withOffsetSameInstant(standard).toLocalTime(), target);
		}
		return ofLocal(value, target);
	}

	/**
	 * Converts text in one of the server's own forms.
	 */
	String ofText(String text, TargetSqlType target) throws SQLException {
		Object value = TemporalText.parse(text.replace('T', ' '));
		if (value == null) {
			throw new DateTimeException("Not a date or time");
		}
		return of(value, target);
	}

	@SuppressWarnings("JavaUtilDate")
	static String ofDate(Date date, TargetSqlType target, TimeZone zone) throws SQLException {
		LocalDateTime local = LegacyDates.toLocal(date, zone);
		boolean asItIs = target == TargetSqlType.ANY || target == TargetSqlType.TEXT;
		if (date instanceof Time && (asItIs || target == TargetSqlType.TIME)) {
			return TemporalText.format(local.toLocalTime(), Fraction.MILLIS);
		}
		if (date instanceof java.sql.Date) {
			return ofLocal((target == TargetSqlType.TIMESTAMP) ? local.withNano(0) : local.toLocalDate(), target);
		}
		int nanos = local.getNano();
		if ((asItIs || target == TargetSqlType.TIMESTAMP)
				&& nanos + TemporalText.roundingToMicros(nanos) == NANOS_PER_SECOND) {
			// The next second may lie beyond a change of the clocks
			local = LegacyDates.toLocal(new Date(date.getTime() + 1), zone);
		}
		return ofLocal(local, asItIs ? TargetSqlType.TIMESTAMP : target);
	}

	private String ofInstant(Temporal value, TargetSqlType target) throws SQLException {
		Instant instant = Instant.from(value);
		if (target == TargetSqlType.TEXT) {
			OffsetDateTime shown = (value instanceof Instant) ? instant.atOffset(ZoneOffset.UTC)
					: OffsetDateTime.from(value);
			return ofLocal(shown.toLocalDateTime(), target) + shown.getOffset();
		}
		if (target == TargetSqlType.DATE || target == TargetSqlType.TIME) {
			return ofLocal(LocalDateTime.ofInstant(instant, ZoneId.systemDefault()), target);
		}
		return ofLocal(
				LocalDateTime.ofInstant(instant.plusNanos(TemporalText.roundingToMicros(instant.getNano())), this.zone),
				target);
	}

	private static String ofDuration(Duration duration, TargetSqlType target) throws SQLException {
		if (target != TargetSqlType.ANY && target != TargetSqlType.TIME && target != TargetSqlType.TEXT) {
			throw target.refuse(duration);
		}
		return TemporalText.format(duration.plusNanos(TemporalText.roundingToMicros(duration.getNano())),
				Fraction.MICROS_TRIMMED);
	}

	private static String ofLocal(Object value, TargetSqlType target) throws SQLException {
		if (value instanceof LocalDateTime dateTime) {
			return switch (target) {
				case DATE -> dateTime.toLocalDate().toString();
				case TIME -> ofLocal(dateTime.toLocalTime(), target);
				case TEXT -> TemporalText.format(dateTime, Fraction.NANOS);
				case ANY, TIMESTAMP -> TemporalText.format(
						dateTime.plusNanos(TemporalText.roundingToMicros(dateTime.getNano())), Fraction.MICROS_TRIMMED);
				default -> throw target.refuse(value);
			};
		}
		if (value instanceof LocalDate date) {
			return switch (target) {
				case ANY, TEXT, DATE -> date.toString();
				case TIMESTAMP -> ofLocal(date.atStartOfDay(), target);
				default -> throw target.refuse(value);
			};
		}
		if (value instanceof LocalTime time) {
			return switch (target) {
				case ANY, TIME -> TemporalText.format(time.plusNanos(TemporalText.roundingToMicros(time.getNano())),
						Fraction.MICROS_TRIMMED);
				case TEXT -> TemporalText.format(time, Fraction.NANOS);
				default -> throw target.refuse(value);
			};
		}
		throw DataApiErrors.unbindable(value);
	}

}
