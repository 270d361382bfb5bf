package io.github.s2spring.internal.rowset;

/**
 * A column of a {@link RowResultSet}.
 *
 * @param label what callers find the column by, in any case
 * @param type how the cells are described and converted
 * @param typeName the type as the database spells it
 * @param nullable whether a cell may be null
 * @param precision the most digits, characters or bytes in a cell
 * @param scale the most digits after the point
 */
public record ResultColumn(String label, ColumnType type, String typeName, boolean nullable, int precision, int scale) {

	/**
	 * Returns a nullable column as wide as its type allows.
	 */
	public static ResultColumn of(String label, ColumnType type) {
		return new ResultColumn(label, type, type.name(), true, type.precision, type.scale);
	}

}
