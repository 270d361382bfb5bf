package io.github.s2spring.test.internal.dialect;

import java.util.List;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.SqlNodes;
import io.github.s2spring.test.internal.value.EmulatedType;
import io.github.s2spring.test.internal.value.PackedElementType;
import io.github.s2spring.test.internal.value.PackedVectorType;

/**
 * A type as a column, a parameter or a cast states it.
 *
 * @param name its first word in upper case
 * @param parameters what follows in parentheses
 * @param unsigned whether it is said to be unsigned
 * @param end the index after it, its sign, its character set and its collation
 */
record DeclaredType(String name, List<SqlNodes> parameters, boolean unsigned, int end) {

	private static final Set<String> OF_ANY_LENGTH = Set.of("TEXT", "MEDIUMTEXT", "LONGTEXT", "BLOB", "MEDIUMBLOB",
			"LONGBLOB", "TINYTEXT", "TINYBLOB", "JSON", "BSON", "GEOGRAPHY", "VECTOR");

	private static final int POINT_LENGTH = 100;

	static DeclaredType at(SqlNodes nodes, int index) {
		int end = nodes.skip(index + 1, "PRECISION|VARYING");
		end = nodes.is(index, "SIGNED|UNSIGNED") ? nodes.skip(end, "INT|INTEGER") : end;
		List<SqlNodes> parameters = nodes.at(end).isGroup() ? nodes.at(end++).content().items() : List.of();
		boolean unsigned = nodes.is(index, "UNSIGNED") || nodes.is(end, "UNSIGNED");
		end = nodes.skip(end, "SIGNED|UNSIGNED");
		end += nodes.is(end, "CHARACTER", "SET") ? 3 : 0;
		end += nodes.is(end, "CHARSET") ? 2 : 0;
		end += nodes.is(end, "COLLATE") ? 2 : 0;
		return new DeclaredType(nodes.at(index).key(), parameters, unsigned, Math.min(end, nodes.size()));
	}

	/**
	 * Put the engine's type in place of the one at an index, if the engine lacks it.
	 */
	static DeclaredType translate(SqlNodes nodes, int index) {
		DeclaredType type = at(nodes, index);
		String standIn = switch (type.name) {
			case "VECTOR", "BSON" -> "LONGBLOB";
			case "GEOGRAPHY" -> "LONGTEXT";
			case "GEOGRAPHYPOINT" -> "VARCHAR(" + POINT_LENGTH + ")";
			case "BIT" -> type.parameters.isEmpty() ? "BIT(64)" : null;
			// The engine's JSON takes no character set or collation
			case "JSON" -> (type.end > index + 1) ? "JSON" : null;
			case "ARRAY", "RECORD", "QUERY" -> throw SqlError.unsupported("the type " + type.name);
			default -> null;
		};
		if (standIn != null) {
			nodes.replace(index, type.end, standIn);
		}
		return type;
	}

	/**
	 * Return the type if it is one that the engine lacks.
	 */
	@Nullable EmulatedType special() {
		return switch (this.name) {
			case "VECTOR" -> vector();
			case "JSON", "BSON", "GEOGRAPHY", "GEOGRAPHYPOINT" -> EmulatedType.Simple.valueOf(this.name);
			default -> null;
		};
	}

	/**
	 * Return the number of characters or bytes that a value can have, or zero if this is
	 * not a string type.
	 */
	int length() {
		if (OF_ANY_LENGTH.contains(this.name)) {
			return Integer.MAX_VALUE;
		}
		return this.name.matches("N?(VAR)?(CHAR|BINARY)|CHARACTER") ? Math.max(1, firstNumber()) : 0;
	}

	/**
	 * Return the most bytes that a character takes in a key, or the whole value if this
	 * is not a string type.
	 */
	int keyBytes(int characterSize) {
		if (length() > 0) {
			return this.name.matches(".*(BINARY|BLOB)|VECTOR|BSON") ? 1 : characterSize;
		}
		return switch (this.name) {
			case "TINYINT", "BOOL", "BOOLEAN", "YEAR" -> 1;
			case "SMALLINT", "ENUM" -> 2;
			case "INT", "INTEGER", "MEDIUMINT", "FLOAT", "DATE" -> 4;
			case "DECIMAL", "NUMERIC", "DEC" -> Math.max(10, firstNumber()) / 2 + 2;
			case "GEOGRAPHYPOINT" -> POINT_LENGTH * characterSize;
			default -> 8;
		};
	}

	private int firstNumber() {
		String number = this.parameters.isEmpty() ? "" : this.parameters.get(0).sql();
		return number.matches("\\d{1,9}") ? Integer.parseInt(number) : 0;
	}

	private PackedVectorType vector() {
		if (firstNumber() == 0 || this.parameters.size() > 2) {
			throw SqlError.syntax("VECTOR(dimensions [, element type])");
		}
		String element = (this.parameters.size() != 2) ? "F32" : this.parameters.get(1).at(0).key();
		try {
			return new PackedVectorType(firstNumber(), PackedElementType.valueOf(element));
		}
		catch (IllegalArgumentException ex) {
			throw SqlError.unsupported("a VECTOR of " + element);
		}
	}

}
