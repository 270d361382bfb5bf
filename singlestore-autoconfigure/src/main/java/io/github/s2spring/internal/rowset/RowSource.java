package io.github.s2spring.internal.rowset;

import java.sql.SQLException;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * Where a {@link RowResultSet} gets its rows.
 */
@FunctionalInterface
public interface RowSource {

	/**
	 * Returns the next row, with a cell for each column, or null after the last.
	 */
	@Nullable List<?> next() throws SQLException;

	/**
	 * Returns whether the rows are gone, as when another thread closes their connection.
	 */
	default boolean isClosed() {
		return false;
	}

	/**
	 * Called once, when the result set closes.
	 */
	default void close() throws SQLException {
	}

}
