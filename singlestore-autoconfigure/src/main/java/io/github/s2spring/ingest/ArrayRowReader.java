package io.github.s2spring.ingest;

import java.util.List;

import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/**
 * Reads rows that are arrays of values.
 */
record ArrayRowReader(TargetTable table, List<TargetColumn> columns) implements RowReader {

	static ArrayRowReader of(TargetTable table, List<String> chosen) {
		return new ArrayRowReader(table,
				chosen.isEmpty() ? table.columns().stream().filter((column) -> !column.computed()).toList()
						: table.require(chosen, "columns(...)"));
	}

	@Override
	public void read(Object row, long number, @Nullable Object[] values) {
		Object[] given = ObjectUtils.toObjectArray(row);
		if (given.length != values.length) {
			throw this.table.mismatch("row " + number + " has " + given.length + " values for the columns "
					+ this.columns.stream().map(TargetColumn::name).toList());
		}
		System.arraycopy(given, 0, values, 0, values.length);
	}

}
