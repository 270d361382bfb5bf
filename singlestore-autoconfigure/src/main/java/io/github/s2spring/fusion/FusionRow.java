package io.github.s2spring.fusion;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

import org.jspecify.annotations.Nullable;

/**
 * An unmodifiable row of a result.
 */
final class FusionRow extends AbstractList<@Nullable Object> implements RandomAccess {

	private final @Nullable Object[] cells;

	FusionRow(List<FusionSQLResult.Field> fields, List<?> values) {
		if (values.size() != fields.size()) {
			throw new IllegalArgumentException(
					"A row has " + values.size() + " value(s), but the result has the columns "
							+ fields.stream().map(FusionSQLResult.Field::name).toList() + ".");
		}
		this.cells = new Object[fields.size()];
		for (int i = 0; i < this.cells.length; i++) {
			this.cells[i] = FieldValues.of(fields.get(i), values.get(i));
		}
	}

	/**
	 * The cell itself, for code that does not change it.
	 */
	@Nullable Object cell(int column) {
		return this.cells[column];
	}

	@Override
	public @Nullable Object get(int column) {
		return (this.cells[column] instanceof byte[] bytes) ? bytes.clone() : this.cells[column];
	}

	@Override
	public int size() {
		return this.cells.length;
	}

}
