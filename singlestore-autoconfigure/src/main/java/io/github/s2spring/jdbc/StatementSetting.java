package io.github.s2spring.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * A setting of a statement that can wait for the driver's statement. They are applied in
 * this order, since drivers refuse a fetch size above a row limit that is already set.
 */
enum StatementSetting {

	QUERY_TIMEOUT, FETCH_SIZE, MAX_ROWS, FETCH_DIRECTION, MAX_FIELD_SIZE, ESCAPE_PROCESSING, POOLABLE,
	CLOSE_ON_COMPLETION;

	/**
	 * The highest row limit that Connector/J accepts.
	 */
	private static final long MOST_ROWS = 50_000_000;

	/**
	 * Whether every driver accepts the value.
	 */
	boolean isCertain(long value, long maxRows) {
		return switch (this) {
			case QUERY_TIMEOUT -> value >= 0 && value <= Integer.MAX_VALUE / 1000;
			case FETCH_SIZE -> value >= 0 && (maxRows == 0 || value <= maxRows);
			case MAX_ROWS -> value >= 0 && value <= MOST_ROWS;
			case FETCH_DIRECTION -> value == ResultSet.FETCH_FORWARD;
			case MAX_FIELD_SIZE -> value == 0;
			case ESCAPE_PROCESSING, POOLABLE, CLOSE_ON_COMPLETION -> true;
		};
	}

	void apply(Statement statement, long value) throws SQLException {
		switch (this) {
			case QUERY_TIMEOUT -> statement.setQueryTimeout((int) value);
			case FETCH_SIZE -> statement.setFetchSize((int) value);
			case MAX_ROWS -> applyMaxRows(statement, value);
			case FETCH_DIRECTION -> statement.setFetchDirection((int) value);
			case MAX_FIELD_SIZE -> statement.setMaxFieldSize((int) value);
			case ESCAPE_PROCESSING -> statement.setEscapeProcessing(value != 0);
			case POOLABLE -> statement.setPoolable(value != 0);
			case CLOSE_ON_COMPLETION -> statement.closeOnCompletion();
		}
	}

	private static void applyMaxRows(Statement statement, long max) throws SQLException {
		if (max == (int) max) {
			statement.setMaxRows((int) max);
		}
		else {
			statement.setLargeMaxRows(max);
		}
	}

}
