package io.github.s2spring.ingest;

import java.util.Locale;

import org.springframework.util.StringUtils;

import io.github.s2spring.sql.VectorType;

/**
 * A column of the table that is loaded.
 *
 * @param type its type as {@code SHOW COLUMNS} gives it, such as {@code vector(3, F32)}
 */
record TargetColumn(String name, String type, boolean computed) {

	ColumnKind kind() {
		return switch (baseType()) {
			case "bit" -> ColumnKind.BIT;
			case "vector" -> ColumnKind.VECTOR;
			case "json" -> ColumnKind.JSON;
			case "binary", "varbinary", "tinyblob", "blob", "mediumblob", "longblob", "bson" -> ColumnKind.BYTES;
			case "char", "varchar", "tinytext", "text", "mediumtext", "longtext", "enum", "set", "geography",
					"geographypoint" ->
				ColumnKind.TEXT;
			default -> ColumnKind.SCALAR;
		};
	}

	boolean isYear() {
		return baseType().equals("year");
	}

	/**
	 * Whether its values are names from a list, which a number can also stand for.
	 */
	boolean hasMembers() {
		return baseType().equals("enum") || baseType().equals("set");
	}

	private String baseType() {
		return this.type.split("\\W", 2)[0].toLowerCase(Locale.ROOT);
	}

	int vectorDimensions() {
		return Integer.parseInt(vectorArguments()[0]);
	}

	VectorType vectorType() {
		String[] arguments = vectorArguments();
		return (arguments.length > 1) ? VectorType.valueOf(arguments[1].toUpperCase(Locale.ROOT)) : VectorType.F32;
	}

	private String[] vectorArguments() {
		return StringUtils
			.tokenizeToStringArray(this.type.substring(this.type.indexOf('(') + 1, this.type.indexOf(')')), ",");
	}

	/**
	 * The groups of column types whose values are prepared alike.
	 */
	enum ColumnKind {

		SCALAR, TEXT, JSON, BYTES, BIT, VECTOR;

		boolean isBinary() {
			return this == BYTES || this == BIT || this == VECTOR;
		}

	}

}
