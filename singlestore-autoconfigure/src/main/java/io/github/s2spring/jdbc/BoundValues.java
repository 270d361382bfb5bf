package io.github.s2spring.jdbc;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Calendar;
import java.util.Date;

import org.jspecify.annotations.Nullable;

/**
 * Reads what is given to a {@link ValueBindingStatement} into values that cannot change
 * or run dry before the statement runs.
 */
final class BoundValues {

	static final long ALL = Long.MAX_VALUE;

	private BoundValues() {
	}

	@SuppressWarnings("JavaUtilDate")
	static @Nullable Object detach(@Nullable Object value) throws SQLException {
		if (value instanceof byte[] bytes) {
			return bytes.clone();
		}
		if (value instanceof InputStream stream) {
			return bytes(stream, ALL);
		}
		if (value instanceof Reader reader) {
			return text(reader, ALL);
		}
		if (value instanceof Blob blob) {
			return bytes(blob.getBinaryStream(), ALL);
		}
		if (value instanceof Clob clob) {
			return text(clob.getCharacterStream(), ALL);
		}
		if (value instanceof java.sql.Date date) {
			return local(date, null).toLocalDate();
		}
		if (value instanceof java.sql.Time time) {
			return local(time, null).toLocalTime();
		}
		return (value instanceof Date date) ? date.clone() : value;
	}

	static LocalDateTime local(Date value, @Nullable Calendar calendar) {
		return LegacyDates.toLocal(value,
				(calendar != null) ? calendar.getTimeZone().toZoneId() : ZoneId.systemDefault());
	}

	static byte @Nullable [] bytes(@Nullable InputStream stream, long length) throws SQLException {
		try {
			return (stream != null) ? stream.readNBytes(limit(length)) : null;
		}
		catch (IOException ex) {
			throw unreadable(ex);
		}
	}

	static @Nullable String ascii(@Nullable InputStream stream, long length) throws SQLException {
		byte[] bytes = bytes(stream, length);
		return (bytes != null) ? new String(bytes, StandardCharsets.US_ASCII) : null;
	}

	static @Nullable String text(@Nullable Reader reader, long length) throws SQLException {
		if (reader == null) {
			return null;
		}
		StringBuilder text = new StringBuilder();
		char[] buffer = new char[4096];
		int limit = limit(length);
		try {
			while (text.length() < limit) {
				int count = reader.read(buffer, 0, Math.min(buffer.length, limit - text.length()));
				if (count < 0) {
					break;
				}
				text.append(buffer, 0, count);
			}
			return text.toString();
		}
		catch (IOException ex) {
			throw unreadable(ex);
		}
	}

	private static int limit(long length) {
		// Spring and Connector/J take a negative length to mean that it is unknown
		return (length >= 0 && length < Integer.MAX_VALUE) ? (int) length : Integer.MAX_VALUE;
	}

	private static SQLException unreadable(IOException cause) {
		return new SQLException("A parameter's stream could not be read", "S1000", cause);
	}

	static SQLException unsupported(String method) {
		return new SQLFeatureNotSupportedException(method + " is not supported: bind a string or bytes", "S1C00");
	}

}
