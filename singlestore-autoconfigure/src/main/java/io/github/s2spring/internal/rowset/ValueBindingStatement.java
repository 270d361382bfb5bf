package io.github.s2spring.internal.rowset;

import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;

import org.jspecify.annotations.Nullable;

/**
 * A prepared statement whose every setter ends in {@link #bind}.
 */
public interface ValueBindingStatement extends PreparedStatement {

	/**
	 * Sets a parameter, counted from 1. Streams, readers and LOBs arrive as
	 * {@code String} or {@code byte[]}, and bytes are a copy. A {@code java.sql.Date}
	 * arrives as a {@code LocalDate} and a {@code Time} as a {@code LocalTime}. A
	 * {@code Timestamp} stays one, unless it came with a calendar, which makes it a
	 * {@code LocalDateTime}. Anything else is as the caller gave it; a target SQL type is
	 * ignored.
	 */
	void bind(int index, @Nullable Object value) throws SQLException;

	/**
	 * Returns the most bytes or characters that are read from a stream. A statement that
	 * lowers it must refuse a value of that length, which may have been cut.
	 */
	default int streamLimit() {
		return Integer.MAX_VALUE;
	}

	/**
	 * Reads a stream, reader or LOB, and returns anything else as it is. Spring and
	 * Connector/J take a negative length to mean that it is unknown.
	 */
	default @Nullable Object read(@Nullable Object value, long length) throws SQLException {
		return ParameterValues.read(value, (length >= 0) ? (int) Math.min(length, streamLimit()) : streamLimit());
	}

	@Override
	default void setNull(int index, int sqlType) throws SQLException {
		bind(index, null);
	}

	@Override
	default void setBoolean(int index, boolean value) throws SQLException {
		bind(index, value);
	}

	@Override
	default void setByte(int index, byte value) throws SQLException {
		bind(index, value);
	}

	@Override
	default void setShort(int index, short value) throws SQLException {
		bind(index, value);
	}

	@Override
	default void setInt(int index, int value) throws SQLException {
		bind(index, value);
	}

	@Override
	default void setLong(int index, long value) throws SQLException {
		bind(index, value);
	}

	@Override
	default void setFloat(int index, float value) throws SQLException {
		bind(index, value);
	}

	@Override
	default void setDouble(int index, double value) throws SQLException {
		bind(index, value);
	}

	@Override
	default void setBigDecimal(int index, @Nullable BigDecimal value) throws SQLException {
		bind(index, value);
	}

	@Override
	default void setString(int index, @Nullable String value) throws SQLException {
		bind(index, value);
	}

	@Override
	default void setBytes(int index, byte @Nullable [] value) throws SQLException {
		setObject(index, value);
	}

	@Override
	default void setDate(int index, @Nullable Date value) throws SQLException {
		setObject(index, value);
	}

	@Override
	default void setTime(int index, @Nullable Time value) throws SQLException {
		setObject(index, value);
	}

	@Override
	default void setTimestamp(int index, @Nullable Timestamp value) throws SQLException {
		setObject(index, value);
	}

	@Override
	default void setAsciiStream(int index, @Nullable InputStream value, int length) throws SQLException {
		bind(index, ParameterValues.asText(read(value, length)));
	}

	@Override
	@Deprecated
	default void setUnicodeStream(int index, @Nullable InputStream value, int length) throws SQLException {
		throw ParameterValues.unsupported("setUnicodeStream");
	}

	@Override
	default void setBinaryStream(int index, @Nullable InputStream value, int length) throws SQLException {
		bind(index, read(value, length));
	}

	@Override
	default void setObject(int index, @Nullable Object value, int sqlType) throws SQLException {
		setObject(index, value);
	}

	@Override
	default void setObject(int index, @Nullable Object value) throws SQLException {
		bind(index, read(ParameterValues.detach(value), ParameterValues.ALL));
	}

	@Override
	default void setCharacterStream(int index, @Nullable Reader value, int length) throws SQLException {
		bind(index, read(value, length));
	}

	@Override
	default void setRef(int index, @Nullable Ref value) throws SQLException {
		throw ParameterValues.unsupported("setRef");
	}

	@Override
	default void setBlob(int index, @Nullable Blob value) throws SQLException {
		setObject(index, value);
	}

	@Override
	default void setClob(int index, @Nullable Clob value) throws SQLException {
		setObject(index, value);
	}

	@Override
	default void setArray(int index, @Nullable Array value) throws SQLException {
		throw ParameterValues.unsupported("setArray");
	}

	@Override
	default void setDate(int index, @Nullable Date value, @Nullable Calendar calendar) throws SQLException {
		bind(index, (value != null) ? ParameterValues.local(value, calendar).toLocalDate() : null);
	}

	@Override
	default void setTime(int index, @Nullable Time value, @Nullable Calendar calendar) throws SQLException {
		bind(index, (value != null) ? ParameterValues.local(value, calendar).toLocalTime() : null);
	}

	@Override
	default void setTimestamp(int index, @Nullable Timestamp value, @Nullable Calendar calendar) throws SQLException {
		setObject(index, (value != null && calendar != null) ? ParameterValues.local(value, calendar) : value);
	}

	@Override
	default void setNull(int index, int sqlType, @Nullable String typeName) throws SQLException {
		bind(index, null);
	}

	@Override
	default void setURL(int index, @Nullable URL value) throws SQLException {
		bind(index, (value != null) ? value.toString() : null);
	}

	@Override
	default void setRowId(int index, @Nullable RowId value) throws SQLException {
		throw ParameterValues.unsupported("setRowId");
	}

	@Override
	default void setNString(int index, @Nullable String value) throws SQLException {
		bind(index, value);
	}

	@Override
	default void setNCharacterStream(int index, @Nullable Reader value, long length) throws SQLException {
		bind(index, read(value, length));
	}

	@Override
	default void setNClob(int index, @Nullable NClob value) throws SQLException {
		setObject(index, value);
	}

	@Override
	default void setClob(int index, @Nullable Reader value, long length) throws SQLException {
		bind(index, read(value, length));
	}

	@Override
	default void setBlob(int index, @Nullable InputStream value, long length) throws SQLException {
		bind(index, read(value, length));
	}

	@Override
	default void setNClob(int index, @Nullable Reader value, long length) throws SQLException {
		bind(index, read(value, length));
	}

	@Override
	default void setSQLXML(int index, @Nullable SQLXML value) throws SQLException {
		throw ParameterValues.unsupported("setSQLXML");
	}

	@Override
	default void setObject(int index, @Nullable Object value, int sqlType, int scale) throws SQLException {
		setObject(index, value);
	}

	@Override
	default void setAsciiStream(int index, @Nullable InputStream value, long length) throws SQLException {
		bind(index, ParameterValues.asText(read(value, length)));
	}

	@Override
	default void setBinaryStream(int index, @Nullable InputStream value, long length) throws SQLException {
		bind(index, read(value, length));
	}

	@Override
	default void setCharacterStream(int index, @Nullable Reader value, long length) throws SQLException {
		bind(index, read(value, length));
	}

	@Override
	default void setAsciiStream(int index, @Nullable InputStream value) throws SQLException {
		bind(index, ParameterValues.asText(read(value, ParameterValues.ALL)));
	}

	@Override
	default void setBinaryStream(int index, @Nullable InputStream value) throws SQLException {
		bind(index, read(value, ParameterValues.ALL));
	}

	@Override
	default void setCharacterStream(int index, @Nullable Reader value) throws SQLException {
		bind(index, read(value, ParameterValues.ALL));
	}

	@Override
	default void setNCharacterStream(int index, @Nullable Reader value) throws SQLException {
		bind(index, read(value, ParameterValues.ALL));
	}

	@Override
	default void setClob(int index, @Nullable Reader value) throws SQLException {
		bind(index, read(value, ParameterValues.ALL));
	}

	@Override
	default void setBlob(int index, @Nullable InputStream value) throws SQLException {
		bind(index, read(value, ParameterValues.ALL));
	}

	@Override
	default void setNClob(int index, @Nullable Reader value) throws SQLException {
		bind(index, read(value, ParameterValues.ALL));
	}

	@Override
	default void setObject(int index, @Nullable Object value, SQLType sqlType, int scale) throws SQLException {
		setObject(index, value);
	}

	@Override
	default void setObject(int index, @Nullable Object value, SQLType sqlType) throws SQLException {
		setObject(index, value);
	}

}
