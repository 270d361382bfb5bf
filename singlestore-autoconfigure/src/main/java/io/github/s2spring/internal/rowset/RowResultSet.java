package io.github.s2spring.internal.rowset;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * A forward-only, read-only result set over rows of plain Java values, whose getters
 * convert as Connector/J's do. {@link ColumnType} lists what a cell may be.
 */
public final class RowResultSet extends ConvertingResultSet {

	private final @Nullable Statement statement;

	private final List<ResultColumn> columns;

	private final RowSource source;

	private @Nullable Map<String, Integer> indexes;

	private @Nullable List<?> row;

	private @Nullable List<?> peeked;

	private boolean exhausted;

	private long rowNumber;

	private boolean wasNull;

	private int fetchSize;

	private boolean closed;

	/**
	 * Creates a result set whose date-time cells are in the given zone.
	 */
	public RowResultSet(@Nullable Statement statement, List<ResultColumn> columns, RowSource source, ZoneId zone) {
		super(zone);
		this.statement = statement;
		this.columns = columns;
		this.source = source;
	}

	/**
	 * Returns a result set over rows in memory, whose date-time cells are in UTC. Neither
	 * list is copied.
	 */
	public static RowResultSet of(@Nullable Statement statement, List<ResultColumn> columns,
			List<? extends List<?>> rows) {
		Iterator<? extends List<?>> iterator = rows.iterator();
		return new RowResultSet(statement, columns, () -> iterator.hasNext() ? iterator.next() : null, ZoneOffset.UTC);
	}

	@Override
	public boolean next() throws SQLException {
		// If the source fails, the previous row must not pass for the current one
		this.row = null;
		this.row = peek();
		this.peeked = null;
		if (this.row == null) {
			return false;
		}
		this.rowNumber++;
		return true;
	}

	private @Nullable List<?> peek() throws SQLException {
		checkOpen();
		if (this.peeked == null && !this.exhausted) {
			this.peeked = this.source.next();
			this.exhausted = this.peeked == null;
		}
		return this.peeked;
	}

	@Override
	@Nullable Object cell(int column) throws SQLException {
		List<?> row = this.row;
		if (row == null) {
			checkOpen();
			throw new SQLException("There is no current row: read only after next() has returned true", "S1000");
		}
		column(column);
		Object cell = row.get(column - 1);
		this.wasNull = cell == null;
		return cell;
	}

	@Override
	ResultColumn column(int column) throws SQLException {
		return RowMetaData.column(this.columns, column);
	}

	@Override
	public int findColumn(String label) throws SQLException {
		checkOpen();
		if (this.indexes == null) {
			this.indexes = new HashMap<>();
		}
		Integer index = this.indexes.get(label);
		if (index == null) {
			index = search(label);
			this.indexes.put(label, index);
		}
		return index;
	}

	private int search(String label) throws SQLException {
		for (int i = 0; i < this.columns.size(); i++) {
			if (this.columns.get(i).label().equalsIgnoreCase(label)) {
				return i + 1;
			}
		}
		throw new SQLException("Column '" + label + "' not found: the result has "
				+ this.columns.stream().map(ResultColumn::label).toList(), "S0022");
	}

	@Override
	public boolean wasNull() {
		return this.wasNull;
	}

	/**
	 * Closes this result set, and its statement too if that is to close on completion.
	 */
	@Override
	public void close() throws SQLException {
		if (this.closed) {
			return;
		}
		release();
		if (this.statement != null && !this.statement.isClosed() && this.statement.isCloseOnCompletion()) {
			this.statement.close();
		}
	}

	/**
	 * Closes this result set alone, for a statement that is closing or moving on.
	 */
	public void release() throws SQLException {
		if (!this.closed) {
			this.closed = true;
			this.row = null;
			this.peeked = null;
			this.source.close();
		}
	}

	@Override
	public boolean isClosed() {
		return this.closed || this.source.isClosed();
	}

	private void checkOpen() throws SQLException {
		if (isClosed()) {
			throw new SQLException("The result set is closed", "S1000");
		}
	}

	@Override
	public ResultSetMetaData getMetaData() throws SQLException {
		checkOpen();
		return new RowMetaData(this.columns);
	}

	@Override
	public @Nullable Statement getStatement() {
		return this.statement;
	}

	@Override
	public int getRow() throws SQLException {
		checkOpen();
		return (this.row != null) ? (int) Math.min(this.rowNumber, Integer.MAX_VALUE) : 0;
	}

	@Override
	public boolean isBeforeFirst() throws SQLException {
		checkOpen();
		return this.rowNumber == 0 && peek() != null;
	}

	@Override
	public boolean isFirst() throws SQLException {
		return getRow() == 1;
	}

	@Override
	public boolean isLast() throws SQLException {
		return getRow() != 0 && peek() == null;
	}

	@Override
	public boolean isAfterLast() throws SQLException {
		return getRow() == 0 && this.rowNumber != 0;
	}

	@Override
	public void setFetchDirection(int direction) throws SQLException {
		if (direction != FETCH_FORWARD) {
			throw forwardOnly();
		}
	}

	@Override
	public int getFetchDirection() {
		return FETCH_FORWARD;
	}

	@Override
	public void setFetchSize(int rows) {
		this.fetchSize = rows;
	}

	@Override
	public int getFetchSize() {
		return this.fetchSize;
	}

	@Override
	public int getType() {
		return TYPE_FORWARD_ONLY;
	}

	@Override
	public int getConcurrency() {
		return CONCUR_READ_ONLY;
	}

	@Override
	public int getHoldability() {
		return HOLD_CURSORS_OVER_COMMIT;
	}

	@Override
	public @Nullable SQLWarning getWarnings() {
		return null;
	}

	@Override
	public void clearWarnings() {
	}

	@Override
	public <T> T unwrap(Class<T> type) throws SQLException {
		return SqlExceptions.unwrap(this, type);
	}

	@Override
	public boolean isWrapperFor(Class<?> type) {
		return type.isInstance(this);
	}

}
