package io.github.s2spring.ingest;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows of the source that go in one statement. The loading thread fills it
 * before any of it is sent. So a source that fails or stalls never leaves a driver in the
 * middle of a file, which each driver mishandles in its own way.
 */
abstract class RowBatch {

	static final int DUPLICATE_KEY = 1062;

	final List<RejectedRow> rejected = new ArrayList<>();

	final long firstRow;

	/** Rows of the source, including those rejected before sending. */
	int size;

	/** How many of the first rows the server has dealt with. */
	int processed;

	/** How many the table took. */
	int accepted;

	RowBatch(long firstRow) {
		this.firstRow = firstRow;
	}

	/**
	 * Adds a row, unless the batch is full. An empty batch takes any row.
	 */
	abstract boolean offer(@Nullable Object original, @Nullable Object[] values);

	abstract void send(LoadConnection connection) throws SQLException;

}
