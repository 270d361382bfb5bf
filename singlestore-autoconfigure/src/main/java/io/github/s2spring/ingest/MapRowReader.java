package io.github.s2spring.ingest;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;

/**
 * Reads rows that are maps. A missing key is NULL.
 */
final class MapRowReader implements RowReader {

	/** Keeps memory constant for maps that each bring keys of their own. */
	private static final int MAX_REMEMBERED_KEYS = 10_000;

	private final Map<String, Integer> positions = new HashMap<>();

	private final TargetTable table;

	private final List<TargetColumn> columns;

	private final boolean ignoresOtherKeys;

	private final long[] lastFilledByRow;

	MapRowReader(TargetTable table, List<String> chosen, Map<?, ?> first) {
		this.table = table;
		this.ignoresOtherKeys = !chosen.isEmpty();
		this.columns = this.ignoresOtherKeys ? table.require(chosen, "columns(...)")
				: table.require(first.keySet().stream().map(String::valueOf).toList(), "the first map");
		this.lastFilledByRow = new long[this.columns.size()];
	}

	@Override
	public List<TargetColumn> columns() {
		return this.columns;
	}

	@Override
	public void read(Object row, long number, @Nullable Object[] values) {
		Arrays.fill(values, null);
		((Map<?, ?>) row).forEach((key, value) -> {
			int position = positionOf(String.valueOf(key));
			if (position < 0 && !this.ignoresOtherKeys) {
				throw this.table.mismatch("row " + number + " has the key '" + key + "', which the first map lacks");
			}
			if (position >= 0) {
				if (this.lastFilledByRow[position] == number) {
					throw this.table.mismatch("row " + number + " has two keys for the column '"
							+ this.columns.get(position).name() + "'");
				}
				this.lastFilledByRow[position] = number;
				values[position] = value;
			}
		});
	}

	private int positionOf(String key) {
		Integer position = this.positions.get(key);
		if (position == null) {
			TargetColumn column = this.table.find(key);
			position = (column != null) ? this.columns.indexOf(column) : -1;
			if (this.positions.size() < MAX_REMEMBERED_KEYS) {
				this.positions.put(key, position);
			}
		}
		return position;
	}

}
