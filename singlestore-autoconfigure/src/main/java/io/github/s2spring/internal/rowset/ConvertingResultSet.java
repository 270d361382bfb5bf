package io.github.s2spring.internal.rowset;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * The getters: each reads a cell of the current row and converts it.
 */
abstract class ConvertingResultSet extends LabelledResultSet {

	private static final Map<Class<?>, Getter> GETTERS = Map.ofEntries(
			getter(Object.class, ConvertingResultSet::getObject), getter(String.class, ConvertingResultSet::getString),
			getter(Boolean.class, ConvertingResultSet::getBoolean), getter(Byte.class, ConvertingResultSet::getByte),
			getter(Short.class, ConvertingResultSet::getShort), getter(Integer.class, ConvertingResultSet::getInt),
			getter(Long.class, ConvertingResultSet::getLong), getter(Float.class, ConvertingResultSet::getFloat),
			getter(Double.class, ConvertingResultSet::getDouble),
			getter(BigDecimal.class, ConvertingResultSet::getBigDecimal),
			getter(byte[].class, ConvertingResultSet::getBytes), getter(Blob.class, ConvertingResultSet::getBlob),
			getter(Clob.class, ConvertingResultSet::getClob), getter(Date.class, ConvertingResultSet::getDate),
			getter(Time.class, ConvertingResultSet::getTime),
			getter(Timestamp.class, ConvertingResultSet::getTimestamp));

	private static final int LAST_JULIAN_YEAR = 1582;

	private final ZoneId zone;

	private @Nullable TimeZone timeZone;

	ConvertingResultSet(ZoneId zone) {
		this.zone = zone;
	}

	/**
	 * Returns a cell of the current row, and notes whether it was null.
	 */
	abstract @Nullable Object cell(int column) throws SQLException;

	abstract ResultColumn column(int column) throws SQLException;

	@Override
	public @Nullable String getString(int column) throws SQLException {
		Object cell = cell(column);
		return (cell != null) ? CellConversions.toDisplayText(cell, column(column)) : null;
	}

	@Override
	public @Nullable String getNString(int column) throws SQLException {
		return getString(column);
	}

	@Override
	public boolean getBoolean(int column) throws SQLException {
		Object cell = cell(column);
		return cell != null && CellConversions.toBoolean(cell, column(column));
	}

	@Override
	public byte getByte(int column) throws SQLException {
		Object cell = cell(column);
		return (cell != null) ? CellConversions.toByte(cell, column(column)) : 0;
	}

	@Override
	public short getShort(int column) throws SQLException {
		return (short) whole(column, Short.MIN_VALUE, Short.MAX_VALUE, "short");
	}

	@Override
	public int getInt(int column) throws SQLException {
		return (int) whole(column, Integer.MIN_VALUE, Integer.MAX_VALUE, "int");
	}

	@Override
	public long getLong(int column) throws SQLException {
		return whole(column, Long.MIN_VALUE, Long.MAX_VALUE, "long");
	}

	private long whole(int column, long min, long max, String target) throws SQLException {
		Object cell = cell(column);
		if (cell instanceof Long whole && whole >= min && whole <= max) {
			return whole;
		}
		return (cell != null) ? CellConversions.toLong(cell, column(column), min, max, target) : 0;
	}

	@Override
	public float getFloat(int column) throws SQLException {
		Object cell = cell(column);
		return (cell != null) ? (float) CellConversions.toDouble(cell, column(column), Float.MAX_VALUE, "float") : 0;
	}

	@Override
	public double getDouble(int column) throws SQLException {
		Object cell = cell(column);
		return (cell != null) ? CellConversions.toDouble(cell, column(column), Double.MAX_VALUE, "double") : 0;
	}

	@Override
	public @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
		Object cell = cell(column);
		return (cell != null) ? CellConversions.toDecimal(cell, column(column)) : null;
	}

	@Override
	@Deprecated
	public @Nullable BigDecimal getBigDecimal(int column, int scale) throws SQLException {
		BigDecimal value = getBigDecimal(column);
		return (value != null) ? value.setScale(scale, RoundingMode.HALF_UP) : null;
	}

	@Override
	public byte @Nullable [] getBytes(int column) throws SQLException {
		Object cell = cell(column);
		return (cell != null) ? CellConversions.toBytes(cell, column(column)) : null;
	}

	@Override
	public @Nullable Date getDate(int column) throws SQLException {
		return getDate(column, null);
	}

	@Override
	public @Nullable Date getDate(int column, @Nullable Calendar calendar) throws SQLException {
		Object cell = cell(column);
		return (cell != null)
				? new Date(bare(TemporalCells.toDate(cell, column(column)).atStartOfDay(), column, calendar).getTime())
				: null;
	}

	@Override
	public @Nullable Time getTime(int column) throws SQLException {
		return getTime(column, null);
	}

	@Override
	public @Nullable Time getTime(int column, @Nullable Calendar calendar) throws SQLException {
		Object cell = cell(column);
		return (cell != null) ? new Time(
				bare(TemporalCells.toTime(cell, column(column)).atDate(LocalDate.EPOCH), column, calendar).getTime())
				: null;
	}

	@Override
	public @Nullable Timestamp getTimestamp(int column) throws SQLException {
		return getTimestamp(column, null);
	}

	@Override
	public @Nullable Timestamp getTimestamp(int column, @Nullable Calendar calendar) throws SQLException {
		Object cell = cell(column);
		return (cell != null) ? timestamp(cell, column, calendar) : null;
	}

	private Timestamp timestamp(Object cell, int column, @Nullable Calendar calendar) throws SQLException {
		Object value = TemporalCells.parse(cell, column(column), "a date and time");
		if (value instanceof LocalDateTime dateTime) {
			return (calendar != null) ? place(dateTime, column, calendar.getTimeZone(), calendar.isLenient())
					: place(dateTime, column, timeZone(), false);
		}
		return bare(TemporalCells.toDateTime(value, column(column)), column, calendar);
	}

	/**
	 * Places a bare date or time, which names no instant, in the zone where it must read
	 * back as it was. A day whose midnight the clocks skip begins an hour later.
	 */
	private Timestamp bare(LocalDateTime value, int column, @Nullable Calendar calendar) throws SQLException {
		return (calendar != null) ? place(value, column, calendar.getTimeZone(), calendar.isLenient())
				: place(value, column, TimeZone.getDefault(), value.getYear() > LAST_JULIAN_YEAR);
	}

	private Timestamp place(LocalDateTime value, int column, TimeZone zone, boolean lenient) throws SQLException {
		try {
			return LegacyDates.toTimestamp(value, zone, lenient);
		}
		catch (IllegalArgumentException ex) {
			throw SqlExceptions.misuse(CellConversions.describe(column(column))
					+ " is a time that the clocks skipped in " + zone.getID() + ": read it as a LocalDateTime");
		}
	}

	private TimeZone timeZone() {
		if (this.timeZone == null) {
			this.timeZone = LegacyDates.toTimeZone(this.zone);
		}
		return this.timeZone;
	}

	@Override
	public @Nullable InputStream getBinaryStream(int column) throws SQLException {
		byte[] bytes = getBytes(column);
		return (bytes != null) ? new ByteArrayInputStream(bytes) : null;
	}

	@Override
	public @Nullable InputStream getAsciiStream(int column) throws SQLException {
		return getBinaryStream(column);
	}

	@Override
	public @Nullable Reader getCharacterStream(int column) throws SQLException {
		String text = getString(column);
		return (text != null) ? new StringReader(text) : null;
	}

	@Override
	public @Nullable Reader getNCharacterStream(int column) throws SQLException {
		return getCharacterStream(column);
	}

	@Override
	public @Nullable Blob getBlob(int column) throws SQLException {
		byte[] bytes = getBytes(column);
		return (bytes != null) ? CellLobs.blob(bytes) : null;
	}

	@Override
	public @Nullable Clob getClob(int column) throws SQLException {
		String text = getString(column);
		return (text != null) ? CellLobs.clob(text) : null;
	}

	@Override
	public @Nullable Object getObject(int column) throws SQLException {
		Object cell = cell(column);
		Class<?> type = column(column).type().javaType;
		if (cell instanceof byte[] bytes && type.isInstance(cell)) {
			return bytes.clone();
		}
		if (cell == null || type.isInstance(cell) || cell instanceof BigInteger) {
			return cell;
		}
		if (type == Integer.class && cell instanceof Long whole && whole != whole.intValue()) {
			return cell;
		}
		return getObject(column, type);
	}

	@Override
	public @Nullable Object getObject(int column, @Nullable Map<String, Class<?>> typeMap) throws SQLException {
		return getObject(column);
	}

	@Override
	@SuppressWarnings("unchecked")
	public <T> @Nullable T getObject(int column, @Nullable Class<T> type) throws SQLException {
		if (type == null) {
			throw SqlExceptions.misuse("The type to read a value as must not be null");
		}
		Object cell = cell(column);
		if (cell == null) {
			return null;
		}
		if (type == LocalDateTime.class) {
			return (T) TemporalCells.toDateTime(cell, column(column));
		}
		Getter getter = GETTERS.get(type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type);
		return (T) ((getter != null) ? getter.get(this, column) : convert(cell, column, type));
	}

	private Object convert(Object cell, int index, Class<?> type) throws SQLException {
		ResultColumn column = column(index);

		if (type == LocalDate.class) {
			return TemporalCells.toDate(cell, column);
		}
		if (type == LocalTime.class) {
			return TemporalCells.toTime(cell, column);
		}
		if (type == Duration.class) {
			return TemporalCells.toDuration(cell, column);
		}
		if (type == Instant.class) {
			return TemporalCells.toZoned(cell, column, this.zone).toInstant();
		}
		if (type == OffsetDateTime.class) {
			return TemporalCells.toZoned(cell, column, this.zone).toOffsetDateTime();
		}
		if (type == ZonedDateTime.class) {
			return TemporalCells.toZoned(cell, column, this.zone);
		}
		if (type == OffsetTime.class) {
			return TemporalCells.toOffsetTime(cell, column);
		}
		if (type == java.util.Date.class) {
			return java.util.Date.from(timestamp(cell, index, null).toInstant());
		}
		if (type == Calendar.class) {
			boolean instant = TemporalCells.parse(cell, column, "a date and time") instanceof LocalDateTime;
			Calendar calendar = new GregorianCalendar(instant ? (TimeZone) timeZone().clone() : TimeZone.getDefault());
			calendar.setTime(timestamp(cell, index, null));
			return calendar;
		}
		if (type == BigInteger.class) {
			return CellConversions.toDecimal(cell, column).toBigInteger();
		}
		UUID uuid = (type == UUID.class) ? CellConversions.toUuid(cell) : null;
		if (uuid != null) {
			return uuid;
		}
		// Spring takes this as its cue to read the plain value and convert it itself
		throw SqlExceptions.misuse(CellConversions.describe(column) + " cannot be read as " + type.getName());
	}

	private static Map.Entry<Class<?>, Getter> getter(Class<?> type, Getter getter) {
		return Map.entry(type, getter);
	}

	private interface Getter {

		@Nullable Object get(ConvertingResultSet resultSet, int column) throws SQLException;

	}

}
