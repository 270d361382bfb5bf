package io.github.s2spring.ai.index;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

import org.springframework.util.Assert;

/**
 * Keeps IDs and namespaces apart in the Python package's tables. Their columns have the
 * database's collation, which by default treats {@code Team} and {@code team} as equal.
 */
final class PythonKeys {

	/** Where the Latin, Greek and Cyrillic letters with accents end. */
	private static final int END_OF_ACCENTED = 0x2000;

	private PythonKeys() {
	}

	/**
	 * Return a condition that the column is exactly one of the keys. It compares bytes,
	 * which works whatever the column's character set and collation.
	 */
	static SqlFragment exactlyIn(String column, List<String> keys) {
		HexFormat hex = HexFormat.of().withUpperCase();
		return SqlFragment.in("HEX(" + column + ")",
				keys.stream().map((key) -> hex.formatHex(key.getBytes(StandardCharsets.UTF_8))).toList());
	}

	/**
	 * Refuse an upsert in which two different IDs may be equal in the table's collation,
	 * because one record would replace the other.
	 */
	static void requireApart(List<VectorRecord> records, String indexName) {
		Map<String, String> seen = new HashMap<>();
		for (VectorRecord record : records) {
			String other = seen.putIfAbsent(asCollated(record.id()), record.id());
			Assert.isTrue(other == null || other.equals(record.id()),
					() -> "ID '" + record.id() + "' differs from '" + other + "' only in case, accents or emoji,"
							+ " which index '" + indexName + "' may ignore; store them one at a time");
		}
	}

	/**
	 * Remove the differences that {@code utf8mb4_general_ci} ignores: case, accents, and
	 * which character outside the Basic Multilingual Plane is used.
	 */
	private static String asCollated(String id) {
		StringBuilder folded = new StringBuilder();
		id.codePoints().map(Character::toUpperCase).map(Character::toLowerCase).forEach((character) -> {
			int base = (character >= END_OF_ACCENTED) ? character
					: Normalizer.normalize(Character.toString(character), Normalizer.Form.NFD).charAt(0);
			folded.append(Character.isBmpCodePoint(base) ? Character.toUpperCase((char) base) : '\uFFFD');
		});
		return folded.toString().replace('\u00DF', 'S');
	}

}
