package io.github.s2spring.dataapi;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.github.s2spring.internal.rowset.ColumnType;
import io.github.s2spring.internal.rowset.ResultColumn;

/**
 * Reads the Data API's type names, such as {@code UNSIGNED INT} and
 * {@code DECIMAL(10,2)}.
 */
final class DataApiTypes {

	private static final Pattern NAME = Pattern
		.compile("(?:UNSIGNED )?(\\w+) ?(?:\\((\\d{1,9})(?:, ?(\\d{1,9}))?\\))?");

	private static final Map<String, Integer> LENGTHS = Map.of("TINYTEXT", 255, "TINYBLOB", 255, "TEXT", 65_535, "BLOB",
			65_535, "MEDIUMTEXT", 16_777_215, "MEDIUMBLOB", 16_777_215);

	private DataApiTypes() {
	}

	static ResultColumn column(String label, String dataType, boolean nullable) {
		String spelling = dataType.toUpperCase(Locale.ROOT);
		Matcher parts = NAME.matcher(spelling);
		if (!parts.lookingAt()) {
			return new ResultColumn(label, ColumnType.OTHER, spelling, nullable, 0, 0);
		}
		boolean unsigned = spelling.contains("UNSIGNED");
		ColumnType type = type(parts.group(1), unsigned);
		String name = parts.group(1) + (unsigned ? " UNSIGNED" : "");
		int size = (parts.group(2) != null) ? Integer.parseInt(parts.group(2)) : -1;
		ResultColumn widest = ResultColumn.of(label, type);
		int precision = switch (type) {
			// The number after an integer is a width for display
			case TINYINT, SMALLINT, MEDIUMINT, INT, BIGINT, BIGINT_UNSIGNED -> widest.precision();
			case DATETIME, TIMESTAMP -> "2026-03-04 08:15:30".length() + ((size > 0) ? size + 1 : 0);
			case TIME -> "-838:59:59".length() + ((size > 0) ? size + 1 : 0);
			default -> (size >= 0) ? size : LENGTHS.getOrDefault(name, widest.precision());
		};
		int scale = (type == ColumnType.DECIMAL && size < 0) ? widest.scale() : 0;
		return new ResultColumn(label, type, name, nullable, precision,
				(parts.group(3) != null) ? Integer.parseInt(parts.group(3)) : scale);
	}

	private static ColumnType type(String name, boolean unsigned) {
		return switch (name) {
			case "INT", "INTEGER" -> unsigned ? ColumnType.BIGINT : ColumnType.INT;
			case "BIGINT" -> unsigned ? ColumnType.BIGINT_UNSIGNED : ColumnType.BIGINT;
			case "TINYINT", "SMALLINT", "MEDIUMINT", "FLOAT", "DOUBLE", "DECIMAL", "CHAR", "VARCHAR", "JSON", "DATE",
					"TIME", "YEAR", "DATETIME", "TIMESTAMP", "BIT", "BINARY" ->
				ColumnType.valueOf(name);
			case "BOOL", "BOOLEAN" -> ColumnType.TINYINT;
			case "ENUM", "SET" -> ColumnType.CHAR;
			case "GEOGRAPHY", "GEOGRAPHYPOINT", "TINYTEXT" -> ColumnType.VARCHAR;
			case "TINYBLOB" -> ColumnType.VARBINARY;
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
