package io.github.s2spring.test.internal.syntax;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;

/**
 * Writes values as SQL that means the same in every SQL mode.
 */
public final class SqlLiterals {

	private SqlLiterals() {
	}

	public static String name(String name) {
		return "`" + name.replace("`", "``") + "`";
	}

	public static String string(String text) {
		if (text.indexOf('\\') >= 0) {
			return "_utf8mb4 " + bytes(text.getBytes(StandardCharsets.ISO_8859_1));
		}
		return "'" + text.replace("'", "''") + "'";
	}

	public static String bytes(byte[] bytes) {
		return "x'" + HexFormat.of().formatHex(bytes) + "'";
	}

	/**
	 * Return a query that gives fixed rows.
	 * @param columns the columns' names, separated by commas
	 * @param rows numbers and text
	 */
	public static String rows(String columns, List<? extends List<?>> rows) {
		StringJoiner header = new StringJoiner(", ", "SELECT ", rows.isEmpty() ? " FROM DUAL WHERE FALSE" : "");
		String[] names = columns.split(", ", -1);
		for (int i = 0; i < names.length; i++) {
			header.add(literal(rows.isEmpty() ? "" : rows.get(0).get(i)) + " AS " + name(names[i]));
		}
		StringJoiner query = new StringJoiner(" UNION ALL SELECT ").add(header.toString());
		rows.stream()
			.skip(1)
			.forEach((row) -> query.add(String.join(", ", row.stream().map(SqlLiterals::literal).toList())));
		return query.toString();
	}

	private static String literal(Object value) {
		return (value instanceof Number) ? value.toString() : string(value.toString());
	}

	/**
	 * Return the client's bytes as the text that they spell, for a log or a Java library.
	 */
	public static String decode(String text) {
		return new String(text.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
	}

}
