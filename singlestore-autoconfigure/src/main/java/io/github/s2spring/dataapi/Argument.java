package io.github.s2spring.dataapi;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HexFormat;
import java.util.UUID;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.JsonStringEncoder;

import io.github.s2spring.jdbc.LegacyDates;
import io.github.s2spring.jdbc.TemporalText;

/**
 * A bound value as it travels: the SQL that stands for its {@code ?}, and the JSON of its
 * entry in {@code args}. Text is always an entry. Only digits, which cannot change a
 * statement's meaning, are ever written into the SQL.
 */
final class Argument {

	private static final Argument NULL = json("null");

	/** The server reads a JSON number as a double, which is exact up to here. */
	private static final int EXACT_BITS = 53;

	private static final int MAX_PRECISION = 65;

	private static final int MAX_SCALE = 30;

	final String sql;

	final @Nullable String json;

	private Argument(String sql, @Nullable String json) {
		this.sql = sql;
		this.json = json;
	}

	static Argument of(@Nullable Object value, DriverSettings settings) throws SQLException {
		if (value == null) {
			return NULL;
		}
		if (value instanceof Boolean) {
			return json(value.toString());
		}
		if (value instanceof Number number) {
			return ofNumber(number, settings);
		}
		if (value instanceof byte[] bytes) {
			// The Data API has no encoding for bytes
			return literal("X'" + HexFormat.of().formatHex(bytes) + "'");
		}
		return json(quote(toText(value, settings.zone)));
	}

	private static Argument ofNumber(Number number, DriverSettings settings) throws SQLException {
		if (number instanceof BigDecimal decimal) {
			return ofDecimal(decimal);
		}
		if (number instanceof Double || number instanceof Float) {
			return Double.isFinite(number.doubleValue()) ? json(number.toString()) : ofNonFinite(number, settings);
		}
		if (number instanceof Long || number instanceof Integer || number instanceof Short || number instanceof Byte) {
			return ofInteger(BigInteger.valueOf(number.longValue()));
		}
		if (number instanceof BigInteger whole) {
			return ofInteger(whole);
		}
		throw unbindable(number);
	}

	private static Argument ofInteger(BigInteger value) {
		// A string would be exact too, but is compared as a double and is no LIMIT
		return (value.bitLength() <= EXACT_BITS) ? json(value.toString()) : literal(value.toString());
	}

	private static Argument ofDecimal(BigDecimal value) throws SQLException {
		if (Math.abs((long) value.scale()) > RequestBody.MAX_BYTES) {
			throw new SQLDataException("A decimal's exponent is too large to write out", "22003");
		}
		int scale = Math.max(value.scale(), 0);
		int precision = Math.max(value.precision() - value.scale(), 1) + scale;
		// Without the cast, arithmetic on the string would be done in doubles
		boolean fits = precision <= MAX_PRECISION && scale <= MAX_SCALE;
		return new Argument(fits ? " CAST(? AS DECIMAL(" + precision + "," + scale + "))" : "?",
				quote(value.toPlainString()));
	}

	private static Argument ofNonFinite(Number number, DriverSettings settings) throws SQLException {
		boolean nan = Double.isNaN(number.doubleValue());
		if (nan ? settings.nanAsNull : settings.infAsNull) {
			return NULL;
		}
		throw new SQLDataException(
				number + " is not an SQL number; to bind it as NULL, set " + (nan ? "nanAsNull" : "infAsNull"),
				"22003");
	}

	private static String toText(Object value, ZoneId zone) throws SQLException {
		if (value instanceof CharSequence || value instanceof Character || value instanceof UUID
				|| value instanceof LocalDate || value instanceof Year) {
			return value.toString();
		}
		if (value instanceof LocalDateTime dateTime) {
			return TemporalText.format(dateTime);
		}
		if (value instanceof LocalTime time) {
			return TemporalText.format(Duration.ofNanos(time.toNanoOfDay()));
		}
		if (value instanceof Duration duration) {
			return TemporalText.format(duration);
		}
		if (value instanceof java.util.Date date) {
			return TemporalText.format(LegacyDates.toLocal(date, zone));
		}
		if (value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
			return TemporalText
				.format(LocalDateTime.ofInstant(Instant.from((java.time.temporal.Temporal) value), zone));
		}
		if (value instanceof Enum<?> constant) {
			return constant.name();
		}
		throw unbindable(value);
	}

	private static SQLException unbindable(Object value) {
		return Errors.unsupported("binding a " + value.getClass().getTypeName() + ": bind its text or bytes");
	}

	private static Argument json(String json) {
		return new Argument("?", json);
	}

	private static Argument literal(String sql) {
		return new Argument(" " + sql + " ", null);
	}

	static String quote(CharSequence text) {
		StringBuilder json = new StringBuilder(text.length() + 2).append('"');
		JsonStringEncoder.getInstance().quoteAsString(text, json);
		return json.append('"').toString();
	}

}
