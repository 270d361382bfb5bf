package io.github.s2spring.jdbc;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;

/**
 * Calls every getter on the same cell of two result sets, ours and Connector/J's.
 */
public final class GetterComparison {

	private static final Map<String, Getter> GETTERS = new LinkedHashMap<>();

	static {
		Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
		GETTERS.put("getString", ResultSet::getString);
		GETTERS.put("getBoolean", ResultSet::getBoolean);
		GETTERS.put("getByte", ResultSet::getByte);
		GETTERS.put("getShort", ResultSet::getShort);
		GETTERS.put("getInt", ResultSet::getInt);
		GETTERS.put("getLong", ResultSet::getLong);
		GETTERS.put("getFloat", ResultSet::getFloat);
		GETTERS.put("getDouble", ResultSet::getDouble);
		GETTERS.put("getBigDecimal", ResultSet::getBigDecimal);
		GETTERS.put("getBytes", ResultSet::getBytes);
		GETTERS.put("getDate", ResultSet::getDate);
		GETTERS.put("getTime", ResultSet::getTime);
		GETTERS.put("getTimestamp", ResultSet::getTimestamp);
		GETTERS.put("getObject", ResultSet::getObject);
		GETTERS.put("getDate in Tokyo", (rows, column) -> rows.getDate(column, tokyo));
		GETTERS.put("getTimestamp in Tokyo", (rows, column) -> rows.getTimestamp(column, tokyo));
		for (Class<?> type : List.of(String.class, Integer.class, Long.class, Double.class, BigDecimal.class,
				LocalDate.class, LocalTime.class, LocalDateTime.class, OffsetDateTime.class, Duration.class)) {
			GETTERS.put("getObject as " + type.getSimpleName(), (rows, column) -> rows.getObject(column, type));
		}
	}

	private GetterComparison() {
	}

	/**
	 * Returns a line for each getter that gives another value or SQLState.
	 */
	public static List<String> differences(ResultSet ours, ResultSet theirs, int column) throws SQLException {
		List<String> differences = new ArrayList<>();
		for (Map.Entry<String, Getter> getter : GETTERS.entrySet()) {
			String actual = outcome(getter.getValue(), ours, column);
			String expected;
			try {
				expected = outcome(getter.getValue(), theirs, column);
			}
			catch (NumberFormatException ex) {
				// Connector/J lets this escape for any text that has an e in it
				expected = "SQLState 22018";
			}
			if (!actual.equals(expected) && !differsOnPurpose(getter.getKey(), theirs, column)) {
				differences.add("%s %s of '%s': %s, not %s".formatted(theirs.getMetaData().getColumnLabel(column),
						getter.getKey(), new String(Objects.requireNonNullElse(theirs.getBytes(column), new byte[0]),
								StandardCharsets.UTF_8),
						actual, expected));
			}
		}
		return differences;
	}

	private static boolean differsOnPurpose(String getter, ResultSet theirs, int column) throws SQLException {
		String type = theirs.getMetaData().getColumnTypeName(column);
		String text = String.valueOf(theirs.getString(column));
		// Connector/J hands over the server's spelling of a double, such as 1e20
		boolean spelling = getter.equals("getBytes") && (type.equals("DOUBLE") || type.equals("FLOAT"));
		// It reads decimal text through a double, which loses digits
		boolean lossy = getter.endsWith("BigDecimal") && type.equals("VARCHAR") && text.matches("\\d+\\.\\d*");
		// It makes up a date for a time, and a time for a zero date
		boolean madeUp = (getter.equals("getDate in Tokyo") && text.matches("-?\\d+:.*"))
				|| (text.startsWith("0000-00-00") && getter.matches("getTime|.* (LocalTime|Duration)"));
		return spelling || lossy || madeUp;
	}

	private static String outcome(Getter getter, ResultSet rows, int column) {
		try {
			Object value = getter.get(rows, column);
			if (value == null || rows.wasNull()) {
				return value + ", wasNull " + rows.wasNull();
			}
			Object shown = (value instanceof byte[] bytes) ? HexFormat.of().formatHex(bytes) : value;
			return value.getClass().getSimpleName() + " " + shown
					+ ((value instanceof java.util.Date date) ? " at " + date.getTime() : "");
		}
		catch (SQLException ex) {
			return "SQLState " + ex.getSQLState();
		}
	}

	private interface Getter {

		Object get(ResultSet rows, int column) throws SQLException;

	}

}
