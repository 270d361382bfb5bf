package io.github.s2spring.ingest;

import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Date;
import java.util.TimeZone;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.rowset.LegacyDates;
import io.github.s2spring.internal.sql.TemporalText;
import io.github.s2spring.internal.sql.TemporalText.Fraction;

/**
 * How a driver writes dates and times in parameters. A load follows it, or loaded and
 * inserted rows would disagree.
 *
 * @param zone where instants are placed, or null if only the driver knows
 * @param fraction what becomes of the digits after the second
 */
record TemporalRules(@Nullable TimeZone zone, FractionRule fraction) {

	static final TemporalRules LEFT_TO_DRIVER = new TemporalRules(null, FractionRule.ROUND_TO_MICROS);

	/**
	 * Returns a {@code LocalDateTime}, text, or an instant for the driver to place.
	 * Returns null for a value that is no date or time.
	 */
	@SuppressWarnings({ "JavaUtilDate", "JavaLocalTimeGetNano", "JavaInstantGetSecondsGetNano",
			"JavaDurationGetSecondsGetNano" })
	@Nullable Object convert(Object value) throws SQLException {
		if (value instanceof LocalDate date) {
			return checked(date.atStartOfDay()).toLocalDate().toString();
		}
		if (value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
			Instant instant = Instant.from((Temporal) value);
			return (this.zone != null) ? convert(LocalDateTime
				.ofInstant(instant.plusNanos(this.fraction.correction(instant.getNano())), this.zone.toZoneId()))
					: value;
		}
		if (value instanceof LocalTime time) {
			return TemporalText.format(time.plusNanos(this.fraction.correction(time.getNano())),
					Fraction.MICROS_TRIMMED);
		}
		if (value instanceof Duration duration) {
			return TemporalText.format(duration.plusNanos(this.fraction.correction(duration.getNano())),
					Fraction.MICROS_TRIMMED);
		}
		if (value instanceof Calendar calendar) {
			return convert(LegacyDates.toLocal(calendar.getTime(), calendar.getTimeZone()));
		}
		return (value instanceof Date date) ? convertLegacy(date) : null;
	}

	@SuppressWarnings("JavaLocalDateTimeGetNano")
	LocalDateTime convert(LocalDateTime value) {
		return checked(value.plusNanos(this.fraction.correction(value.getNano())));
	}

	@SuppressWarnings("JavaUtilDate")
	private @Nullable Object convertLegacy(Date date) throws SQLException {
		if (date instanceof java.sql.Date || date instanceof Time) {
			LocalDateTime local = LegacyDates.toLocal(date, TimeZone.getDefault());
			return convert((date instanceof Time) ? local.toLocalTime() : local.toLocalDate());
		}
		if (this.zone != null) {
			return convert(LegacyDates.toLocal(date, this.zone));
		}
		// A copy, since the source may reuse its object before the batch is sent
		return (date instanceof Timestamp) ? date.clone() : new Timestamp(date.getTime());
	}

	private static LocalDateTime checked(LocalDateTime value) {
		if (value.getYear() < 0 || value.getYear() > 9999) {
			throw new IllegalArgumentException("The year is not from 0 to 9999");
		}
		return value;
	}

	/**
	 * What a driver does with nanoseconds.
	 */
	enum FractionRule {

		ROUND_TO_MICROS, CUT_TO_MICROS, CUT_TO_SECONDS;

		/**
		 * Returns the nanoseconds to add.
		 */
		int correction(int nanos) {
			return switch (this) {
				case ROUND_TO_MICROS -> TemporalText.roundingToMicros(nanos);
				case CUT_TO_MICROS -> -(nanos % 1000);
				case CUT_TO_SECONDS -> -nanos;
			};
		}

	}

}
