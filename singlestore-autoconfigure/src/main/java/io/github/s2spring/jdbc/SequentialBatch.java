package io.github.s2spring.jdbc;

import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Runs a batch entry by entry, in order, and stops at the first failure.
 */
final class SequentialBatch {

	private SequentialBatch() {
	}

	static <E> int[] run(List<E> entries, Step<E> step) throws BatchUpdateException {
		int[] counts = new int[entries.size()];
		for (int i = 0; i < counts.length; i++) {
			try {
				counts[i] = step.run(entries.get(i));
			}
			catch (SQLException ex) {
				throw SqlExceptions.batchFailed(ex, widen(Arrays.copyOf(counts, i)));
			}
		}
		return counts;
	}

	static long[] widen(int[] counts) {
		return Arrays.stream(counts).asLongStream().toArray();
	}

	interface Step<E> {

		int run(E entry) throws SQLException;

	}

}
