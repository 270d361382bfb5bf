package io.github.s2spring.dataapi;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.rowset.ColumnType;
import io.github.s2spring.internal.rowset.ResultColumn;
import io.github.s2spring.internal.rowset.RowResultSet;

/**
 * The metadata that comes from the connection or from {@code information_schema}.
 */
final class DataApiMetaData extends FixedMetaData {

	private static final int UNKNOWN_VARIABLE = 1193;

	private static final List<ResultColumn> COLUMNS = Stream
		.of("TABLE_CAT", "TABLE_SCHEM", "TABLE_NAME", "COLUMN_NAME", "#DATA_TYPE", "TYPE_NAME", "#COLUMN_SIZE",
				"#BUFFER_LENGTH", "#DECIMAL_DIGITS", "#NUM_PREC_RADIX", "#NULLABLE", "REMARKS", "COLUMN_DEF",
				"#SQL_DATA_TYPE", "#SQL_DATETIME_SUB", "#CHAR_OCTET_LENGTH", "#ORDINAL_POSITION", "IS_NULLABLE",
				"SCOPE_CATALOG", "SCOPE_SCHEMA", "SCOPE_TABLE", "#SOURCE_DATA_TYPE", "IS_AUTOINCREMENT",
				"IS_GENERATEDCOLUMN")
		.map((name) -> name.startsWith("#") ? ResultColumn.of(name.substring(1), ColumnType.INT)
				: ResultColumn.of(name, ColumnType.VARCHAR))
		.toList();

	private static final Set<ColumnType> SIZED = Set.of(ColumnType.CHAR, ColumnType.VARCHAR, ColumnType.TEXT,
			ColumnType.BINARY, ColumnType.VARBINARY, ColumnType.BLOB);

	private static final Set<ColumnType> SCALED = Set.of(ColumnType.DECIMAL, ColumnType.FLOAT, ColumnType.DOUBLE);

	private final DataApiConnection connection;

	private @Nullable String version;

	DataApiMetaData(DataApiConnection connection) {
		this.connection = connection;
	}

	@Override
	public Connection getConnection() {
		return this.connection;
	}

	@Override
	public String getURL() {
		return this.connection.settings().url;
	}

	@Override
	public String getUserName() {
		return this.connection.settings().user;
	}

	@Override
	public int getMaxStatementLength() {
		return this.connection.settings().maxRequestSize;
	}

	@Override
	public boolean isReadOnly() throws SQLException {
		return this.connection.isReadOnly();
	}

	@Override
	public String getDatabaseProductVersion() throws SQLException {
		if (this.version == null) {
			try {
				this.version = value("SELECT @@memsql_version");
			}
			catch (SQLException ex) {
				if (ex.getErrorCode() != UNKNOWN_VARIABLE) {
					throw ex;
				}
				this.version = value("SELECT @@version");
			}
		}
		return this.version;
	}

	@Override
	public int getDatabaseMajorVersion() throws SQLException {
		return versionPart(1);
	}

	@Override
	public int getDatabaseMinorVersion() throws SQLException {
		return versionPart(2);
	}

	private int versionPart(int part) throws SQLException {
		Matcher parts = Pattern.compile("(\\d{1,9})\\.(\\d{1,9})").matcher(getDatabaseProductVersion());
		return parts.lookingAt() ? Integer.parseInt(parts.group(part)) : 0;
	}

	@Override
	public ResultSet getCatalogs() throws SQLException {
		return query("SELECT SCHEMA_NAME AS TABLE_CAT FROM information_schema.SCHEMATA ORDER BY 1");
	}

	@Override
	public ResultSet getSchemas() {
		return RowResultSet.of(null, List.of(ResultColumn.of("TABLE_SCHEM", ColumnType.VARCHAR),
				ResultColumn.of("TABLE_CATALOG", ColumnType.VARCHAR)), List.of());
	}

	@Override
	public ResultSet getSchemas(@Nullable String catalog, @Nullable String schemaPattern) {
		return getSchemas();
	}

	@Override
	public ResultSet getTableTypes() {
		return RowResultSet.of(null, List.of(ResultColumn.of("TABLE_TYPE", ColumnType.VARCHAR)),
				List.of(List.of("SYSTEM VIEW"), List.of("TABLE"), List.of("VIEW")));
	}

	@Override
	public ResultSet getTables(@Nullable String catalog, @Nullable String schemaPattern, @Nullable String tablePattern,
			String @Nullable [] types) throws SQLException {
		List<@Nullable Object> arguments = new ArrayList<>(Arrays.asList(catalog, orAny(tablePattern)));
		String typeFilter = "";
		if (types != null) {
			typeFilter = " AND REPLACE(TABLE_TYPE, 'BASE ', '') IN (NULL" + ", ?".repeat(types.length) + ")";
			arguments.addAll(Arrays.asList(types));
		}
		return query("""
				SELECT TABLE_SCHEMA AS TABLE_CAT, NULL AS TABLE_SCHEM, TABLE_NAME,
				REPLACE(TABLE_TYPE, 'BASE ', '') AS TABLE_TYPE, TABLE_COMMENT AS REMARKS, NULL AS TYPE_CAT,
				NULL AS TYPE_SCHEM, NULL AS TYPE_NAME, NULL AS SELF_REFERENCING_COL_NAME, NULL AS REF_GENERATION
				FROM information_schema.TABLES WHERE\s""" + inCatalog(catalog) + " AND TABLE_NAME LIKE ?" + typeFilter
				+ " ORDER BY 4, 1, 3", arguments.toArray());
	}

	@Override
	public ResultSet getPrimaryKeys(@Nullable String catalog, @Nullable String schema, String table)
			throws SQLException {
		return query("""
				SELECT DISTINCT TABLE_SCHEMA AS TABLE_CAT, NULL AS TABLE_SCHEM, TABLE_NAME, COLUMN_NAME,
				SEQ_IN_INDEX AS KEY_SEQ, INDEX_NAME AS PK_NAME
				FROM information_schema.STATISTICS WHERE INDEX_NAME = 'PRIMARY' AND\s""" + inCatalog(catalog)
				+ " AND TABLE_NAME = ? ORDER BY 4", catalog, table);
	}

	@Override
	public ResultSet getColumns(@Nullable String catalog, @Nullable String schemaPattern, @Nullable String tablePattern,
			@Nullable String columnPattern) throws SQLException {
		List<List<?>> columns = new ArrayList<>();
		try (ResultSet rows = query(
				"""
						SELECT TABLE_SCHEMA, TABLE_NAME, COLUMN_NAME, COLUMN_TYPE, IS_NULLABLE, COLUMN_COMMENT, COLUMN_DEFAULT,
						ORDINAL_POSITION, EXTRA FROM information_schema.COLUMNS WHERE\s"""
						+ inCatalog(catalog) + " AND TABLE_NAME LIKE ? AND COLUMN_NAME LIKE ? ORDER BY 1, 2, 8",
				catalog, orAny(tablePattern), orAny(columnPattern))) {
			while (rows.next()) {
				columns.add(describeColumn(rows));
			}
		}
		return RowResultSet.of(null, COLUMNS, columns);
	}

	private static List<?> describeColumn(ResultSet row) throws SQLException {
		ResultColumn column = DataApiTypes.column(row.getString("COLUMN_NAME"), row.getString("COLUMN_TYPE"),
				row.getBoolean("IS_NULLABLE"));
		String extra = Objects.toString(row.getString("EXTRA"), "").toLowerCase(Locale.ROOT);
		Long size = (long) column.precision();
		return Arrays.asList(row.getString("TABLE_SCHEMA"), null, row.getString("TABLE_NAME"), column.label(),
				(long) column.type().jdbcType(), column.typeName(), size, null,
				SCALED.contains(column.type()) ? Long.valueOf(column.scale()) : null, 10L,
				(long) (column.nullable() ? columnNullable : columnNoNulls), row.getString("COLUMN_COMMENT"),
				row.getString("COLUMN_DEFAULT"), 0L, 0L, SIZED.contains(column.type()) ? size : null,
				row.getLong("ORDINAL_POSITION"), row.getString("IS_NULLABLE"), null, null, null, null,
				extra.contains("auto_increment") ? "YES" : "NO",
				(extra.contains("computed") || extra.contains(" generated")) ? "YES" : "NO");
	}

	/**
	 * Returns a condition with one parameter, for the catalog; null means any.
	 */
	private static String inCatalog(@Nullable String catalog) {
		return (catalog != null) ? "TABLE_SCHEMA = ?" : "? IS NULL";
	}

	private static String orAny(@Nullable String pattern) {
		return (pattern != null) ? pattern : "%";
	}

	private String value(String sql) throws SQLException {
		try (ResultSet rows = query(sql)) {
			return rows.next() ? rows.getString(1) : "";
		}
	}

	private ResultSet query(String sql, @Nullable Object... arguments) throws SQLException {
		PreparedStatement statement = this.connection.prepareStatement(sql);
		try {
			for (int i = 0; i < arguments.length; i++) {
				statement.setObject(i + 1, arguments[i]);
			}
			statement.closeOnCompletion();
			return statement.executeQuery();
		}
		catch (SQLException ex) {
			statement.close();
			throw ex;
		}
	}

}
