package io.github.s2spring.test.internal.dialect;

import java.util.Comparator;
import java.util.List;

import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * The engine refuses a table whose {@code VARCHAR} columns together could exceed 64 kB,
 * and SingleStore does not. The longest become text, with a check of their length.
 */
final class WideRows {

	private static final int MAX_ROW_BYTES = 65535;

	private static final int LENGTH_BYTES = 2;

	/** Text is stored outside the row. */
	private static final int POINTER_BYTES = 12;

	private WideRows() {
	}

	static void narrow(TrackedTable table, SqlNodes body) {
		List<TrackedColumn> longestFirst = table.columns.stream()
			.filter((column) -> column.length() > 0 && column.length() < Integer.MAX_VALUE)
			.sorted(Comparator.comparingLong(WideRows::bytes).reversed())
			.toList();
		long bytes = table.columns.stream().mapToLong(WideRows::bytes).sum();
		for (TrackedColumn column : longestFirst) {
			if (bytes > MAX_ROW_BYTES) {
				bytes -= bytes(column) - POINTER_BYTES;
				body.editItems(0, (item) -> makeText(item, column));
				table.columns.set(table.indexOf(column.name()), column.ofAnyLength());
			}
		}
	}

	private static void makeText(SqlNodes item, TrackedColumn column) {
		if (!KeyDefinition.isKey(item) && item.at(0).value().equals(column.name()) && item.is(1, "VARCHAR|VARBINARY")) {
			item.replace(1, 3, item.is(1, "VARCHAR") ? "MEDIUMTEXT" : "MEDIUMBLOB");
			item.append("CHECK (CHAR_LENGTH(" + item.at(0).sql() + ") <= " + column.length() + ")");
		}
	}

	private static long bytes(TrackedColumn column) {
		if (column.length() == Integer.MAX_VALUE) {
			return POINTER_BYTES;
		}
		return (column.length() != 0) ? (long) column.length() * column.keyBytes() + LENGTH_BYTES : column.keyBytes();
	}

}
