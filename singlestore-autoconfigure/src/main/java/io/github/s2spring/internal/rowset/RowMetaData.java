package io.github.s2spring.internal.rowset;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Describes the columns of a {@link RowResultSet}, which belong to no table.
 */
public final class RowMetaData implements ResultSetMetaData {

	private final List<ResultColumn> columns;

	RowMetaData(List<ResultColumn> columns) {
		this.columns = columns;
	}

	static ResultColumn column(List<ResultColumn> columns, int column) throws SQLException {
		if (column < 1 || column > columns.size()) {
			throw SqlExceptions.misuse("Column index " + column + " is out of range: the result has " + columns.size()
					+ " columns, counted from 1");
		}
		return columns.get(column - 1);
	}

	private ResultColumn column(int column) throws SQLException {
		return column(this.columns, column);
	}

	@Override
	public int getColumnCount() {
		return this.columns.size();
	}

	@Override
	public String getColumnLabel(int column) throws SQLException {
		return column(column).label();
	}

	@Override
	public String getColumnName(int column) throws SQLException {
		return column(column).label();
	}

	@Override
	public int getColumnType(int column) throws SQLException {
		return column(column).type().jdbcType();
	}

	@Override
	public String getColumnTypeName(int column) throws SQLException {
		return column(column).typeName();
	}

	@Override
	public String getColumnClassName(int column) throws SQLException {
		return column(column).type().javaType.getName();
	}

	@Override
	public int getPrecision(int column) throws SQLException {
		return column(column).precision();
	}

	@Override
	public int getScale(int column) throws SQLException {
		return column(column).scale();
	}

	@Override
	public int getColumnDisplaySize(int column) throws SQLException {
		return column(column).precision();
	}

	@Override
	public int isNullable(int column) throws SQLException {
		return column(column).nullable() ? columnNullable : columnNoNulls;
	}

	@Override
	public boolean isSigned(int column) throws SQLException {
		return Number.class.isAssignableFrom(column(column).type().javaType)
				&& !column(column).typeName().endsWith("UNSIGNED");
	}

	@Override
	public boolean isCaseSensitive(int column) throws SQLException {
		return column(column).type().javaType == byte[].class;
	}

	@Override
	public boolean isAutoIncrement(int column) {
		return false;
	}

	@Override
	public boolean isSearchable(int column) {
		return false;
	}

	@Override
	public boolean isCurrency(int column) {
		return false;
	}

	@Override
	public boolean isWritable(int column) {
		return false;
	}

	@Override
	public boolean isDefinitelyWritable(int column) {
		return false;
	}

	@Override
	public boolean isReadOnly(int column) {
		return true;
	}

	@Override
	public String getTableName(int column) {
		return "";
	}

	@Override
	public String getSchemaName(int column) {
		return "";
	}

	@Override
	public String getCatalogName(int column) {
		return "";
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
