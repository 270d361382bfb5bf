package io.github.s2spring.internal.rowset;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.TimeZone;
import java.util.stream.IntStream;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Copies the streams and mutable values given to a {@link ValueBindingStatement}, so that
 * they cannot be used up or changed before the statement runs.
 */
final class ParameterValues {

	static final long ALL = -1;

	private ParameterValues() {
	}

	@SuppressWarnings("JavaUtilDate")
	static @Nullable Object detach(@Nullable Object value) throws SQLException {
		if (value instanceof byte[] bytes) {
			return bytes.clone();
		}
		if (value instanceof java.sql.Date date) {
			return local(date, null).toLocalDate();
		}
		if (value instanceof java.sql.Time time) {
			return local(time, null).toLocalTime();
		}
		return (value instanceof Date date) ? date.clone() : value;
	}

	static LocalDateTime local(Date value, @Nullable Calendar calendar) throws SQLException {
		return LegacyDates.toLocal(value, (calendar != null) ? calendar.getTimeZone() : TimeZone.getDefault());
	}

	/**
	 * Reads a stream, reader or LOB up to the limit, and returns anything else as it is.
	 */
	static @Nullable Object read(@Nullable Object value, int limit) throws SQLException {
		try {
			if (value instanceof InputStream stream) {
				return stream.readNBytes(limit);
			}
			if (value instanceof Blob blob) {
				return read(blob.getBinaryStream(), limit);
			}
			if (value instanceof Clob clob) {
				return read(clob.getCharacterStream(), limit);
			}
			return (value instanceof Reader reader) ? text(reader, limit) : value;
		}
		catch (IOException ex) {
			throw unreadable(ex);
		}
	}

	/**
	 * Turns ASCII into text. Other bytes stay bytes, since decoding would replace them.
	 */
	static @Nullable Object asText(@Nullable Object value) {
		if (value instanceof byte[] bytes && IntStream.range(0, bytes.length).allMatch((i) -> bytes[i] >= 0)) {
			return new String(bytes, StandardCharsets.US_ASCII);
		}
		return value;
	}

	private static String text(Reader reader, int limit) throws IOException {
		StringBuilder text = new StringBuilder();
		char[] buffer = new char[4096];
		while (text.length() < limit) {
			int count = reader.read(buffer, 0, Math.min(buffer.length, limit - text.length()));
			if (count < 0) {
				break;
			}
			text.append(buffer, 0, count);
		}
		return text.toString();
	}

	private static SQLException unreadable(IOException cause) {
		return new SQLException("A parameter's stream could not be read", "S1000", cause);
	}

	static SQLException unsupported(String method) {
		return SqlExceptions.unsupported(method + " is not supported: bind a string or bytes");
	}

}
