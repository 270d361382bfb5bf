package io.github.s2spring.functions.wire;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * A SQL type that an external function can take or return.
 *
 * @param sql the type as it is declared
 * @param kind how its values are encoded
 * @param size the bits of an integer, the digits of a decimal, or the fractional digits
 * of a time
 * @param scale the fractional digits of a decimal
 * @param unsigned whether it is an unsigned integer
 */
public record FunctionColumnType(String sql, Kind kind, int size, int scale, boolean unsigned) {

	private static final Pattern SYNTAX = Pattern
		.compile("([a-z]+) *(?:\\( *(\\d{1,9}) *(?:, *(\\d{1,2}) *)?\\))?( +unsigned)?"
				+ "(?: +character set \\w+)?(?: +collate \\w+)?", Pattern.CASE_INSENSITIVE);

	public static FunctionColumnType parse(String declaration) {
		String sql = declaration.strip();
		Matcher matcher = SYNTAX.matcher(sql);
		Assert.isTrue(matcher.matches(), () -> "'" + sql + "' is not a SQL type such as DECIMAL(10,2)");
		String size = matcher.group(2);
		boolean unsigned = matcher.group(4) != null;
		return switch (matcher.group(1).toUpperCase(Locale.ROOT)) {
			case "BOOL", "BOOLEAN" -> of(sql, Kind.BOOL, 0);
			case "TINYINT" -> new FunctionColumnType(sql, Kind.INTEGER, 8, 0, unsigned);
			case "SMALLINT" -> new FunctionColumnType(sql, Kind.INTEGER, 16, 0, unsigned);
			case "MEDIUMINT" -> new FunctionColumnType(sql, Kind.INTEGER, 24, 0, unsigned);
			case "INT", "INTEGER" -> new FunctionColumnType(sql, Kind.INTEGER, 32, 0, unsigned);
			case "BIGINT" ->
				new FunctionColumnType(sql, unsigned ? Kind.UNSIGNED_BIGINT : Kind.INTEGER, 64, 0, unsigned);
			case "YEAR" -> of(sql, Kind.INTEGER, 16);
			case "FLOAT" -> of(sql, Kind.FLOAT, 0);
			case "DOUBLE", "REAL" -> of(sql, Kind.DOUBLE, 0);
			case "CHAR", "VARCHAR", "TINYTEXT", "TEXT", "MEDIUMTEXT", "LONGTEXT" -> of(sql, Kind.TEXT, 0);
			case "BINARY", "VARBINARY", "TINYBLOB", "BLOB", "MEDIUMBLOB", "LONGBLOB" -> of(sql, Kind.BLOB, 0);
			case "DECIMAL", "DEC", "NUMERIC", "FIXED" ->
				new FunctionColumnType(sql, Kind.DECIMAL, number(size, 10), number(matcher.group(3), 0), false);
			case "DATE" -> of(sql, Kind.DATE, 0);
			case "TIME" -> of(sql, Kind.TIME, number(size, 0));
			case "DATETIME", "TIMESTAMP" -> of(sql, Kind.DATETIME, number(size, 0));
			default -> throw new IllegalArgumentException(
					"external functions cannot carry " + sql + "; pass such values as TEXT or BLOB");
		};
	}

	private static FunctionColumnType of(String sql, Kind kind, int size) {
		return new FunctionColumnType(sql, kind, size, 0, false);
	}

	private static int number(@Nullable String digits, int fallback) {
		return (digits != null) ? Integer.parseInt(digits) : fallback;
	}

	/**
	 * Whether this {@link Kind#INTEGER} type has room for the value.
	 */
	boolean holds(long value) {
		int spare = Long.SIZE - this.size;
		return (this.unsigned ? value << spare >>> spare : value << spare >> spare) == value;
	}

	/**
	 * Returns the type's name in the JSON listing of the functions, such as
	 * {@code int64}.
	 */
	public String dtype() {
		return switch (this.kind) {
			case INTEGER, UNSIGNED_BIGINT -> (this.unsigned ? "uint" : "int") + storageBits();
			case FLOAT -> "float32";
			case DOUBLE -> "float64";
			case TEXT -> "str";
			case BLOB -> "bytes";
			case TIME -> (this.size > 0) ? "time6" : "time";
			case DATETIME -> (this.size > 0) ? "datetime6" : "datetime";
			case BOOL, DECIMAL, DATE -> this.kind.name().toLowerCase(Locale.ROOT);
		};
	}

	int storageBits() {
		return (this.size != 24) ? this.size : 32;
	}

	/**
	 * The families of SQL types. The types of one family are encoded in the same way.
	 */
	public enum Kind {

		BOOL, INTEGER, UNSIGNED_BIGINT, FLOAT, DOUBLE, TEXT, BLOB, DECIMAL, DATE, TIME, DATETIME;

		boolean hasLength() {
			return this == TEXT || this == BLOB || this == DECIMAL;
		}

	}

}
