package io.github.s2spring.dataapi;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.github.s2spring.jdbc.ColumnType;
import io.github.s2spring.jdbc.ResultColumn;

/**
 * Reads the Data API's type names, such as {@code UNSIGNED INT} and
 * {@code DECIMAL(10,2)}.
 */
final class DataTypes {

	private static final Pattern NAME = Pattern
		.compile("(?:UNSIGNED )?(\\w+) ?(?:\\((\\d{1,9})(?:, ?(\\d{1,9}))?\\))?");

	private DataTypes() {
	}

	static ResultColumn column(String label, String dataType, boolean nullable) {
		String spelling = dataType.toUpperCase(Locale.ROOT);
		Matcher parts = NAME.matcher(spelling);
		if (!parts.lookingAt()) {
			return new ResultColumn(label, ColumnType.OTHER, spelling, nullable, 0, 0);
		}
		boolean unsigned = spelling.contains("UNSIGNED");
		ColumnType type = type(parts.group(1), unsigned);
		ResultColumn widest = ResultColumn.of(label, type);
		int precision = widest.precision();
		int scale = widest.scale();
		if (parts.group(2) != null
				&& (type == ColumnType.DATETIME || type == ColumnType.TIMESTAMP || type == ColumnType.TIME)) {
			scale = Integer.parseInt(parts.group(2));
		}
		else if (parts.group(2) != null) {
			precision = Integer.parseInt(parts.group(2));
			scale = (parts.group(3) != null) ? Integer.parseInt(parts.group(3)) : 0;
		}
		return new ResultColumn(label, type, parts.group(1) + (unsigned ? " UNSIGNED" : ""), nullable, precision,
				scale);
	}

	private static ColumnType type(String name, boolean unsigned) {
		return switch (name) {
			case "INT", "INTEGER" -> unsigned ? ColumnType.BIGINT : ColumnType.INT;
			case "TINYINT", "SMALLINT", "MEDIUMINT", "BIGINT", "FLOAT", "DOUBLE", "DECIMAL", "CHAR", "VARCHAR", "JSON",
					"DATE", "TIME", "YEAR", "DATETIME", "TIMESTAMP", "BIT", "BINARY" ->
				ColumnType.valueOf(name);
			case "BOOL", "BOOLEAN" -> ColumnType.TINYINT;
			case "ENUM", "SET" -> ColumnType.CHAR;
			case "GEOGRAPHY", "GEOGRAPHYPOINT" -> ColumnType.VARCHAR;
			case "BSON" -> ColumnType.BLOB;
			default -> family(name);
		};
	}

	private static ColumnType family(String name) {
		if (name.endsWith("BLOB")) {
			return ColumnType.BLOB;
		}
		if (name.endsWith("BINARY")) {
			return ColumnType.VARBINARY;
		}
		return name.endsWith("TEXT") ? ColumnType.TEXT : ColumnType.OTHER;
	}

}
