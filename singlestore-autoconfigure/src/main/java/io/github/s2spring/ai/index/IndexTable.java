package io.github.s2spring.ai.index;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

import org.springframework.util.Assert;

import io.github.s2spring.internal.sql.SqlText;
import io.github.s2spring.sql.SqlVector;

/**
 * The table that holds an index's records, in layout 1 or in the Python package's.
 *
 * @param definition what the catalog says of the index
 * @param name the table's name, unquoted
 * @param python whether the Python package made it
 */
record IndexTable(VectorIndexDefinition definition, String name, boolean python) {

	static final String KEY_TYPE = "VARCHAR(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL";

	static final String VECTOR = "`vector`";

	static final String NORMALIZED = "vector_normalized";

	private static final int READABLE_LENGTH = 32;

	/**
	 * Name the table for a new index. The name ends in a hash, so that the indexes
	 * {@code a-b}, {@code a_b} and {@code A_B} get different tables.
	 */
	static IndexTable of(VectorIndexDefinition definition) {
		String readable = sanitize(definition.name()).toLowerCase(Locale.ROOT);
		return new IndexTable(definition, "vectors_"
				+ readable.substring(0, Math.min(readable.length(), READABLE_LENGTH)) + "_" + hash(definition.name()),
				false);
	}

	static String pythonName(String indexName) {
		return "index_" + sanitize(indexName);
	}

	IndexTable with(VectorIndexDefinition changed) {
		return new IndexTable(changed, this.name, this.python);
	}

	String quoted() {
		return SqlText.identifier(this.name);
	}

	boolean cosine() {
		return this.definition.metric() == VectorMetric.COSINE;
	}

	String searchedColumn() {
		return cosine() ? NORMALIZED : VECTOR;
	}

	private String vectorType() {
		return "VECTOR(" + this.definition.dimensions() + ", F32)";
	}

	/**
	 * Return the expression for a record's namespace. The Python package stores the
	 * default namespace as NULL, where we store the empty string.
	 */
	String namespaceColumn() {
		return this.python ? "COALESCE(namespace, '')" : "namespace";
	}

	String recordColumns() {
		return "id, " + (this.python ? "NULL AS content" : "content") + ", metadata";
	}

	SqlFragment inNamespaces(List<String> namespaces) {
		return this.python ? PythonKeys.exactlyIn(namespaceColumn(), namespaces)
				: SqlFragment.in(namespaceColumn(), namespaces);
	}

	String createTable() {
		List<String> parts = new ArrayList<>(List.of("namespace " + KEY_TYPE, "id " + KEY_TYPE,
				"content LONGTEXT CHARACTER SET utf8mb4 COLLATE utf8mb4_general_ci",
				"metadata JSON COLLATE utf8mb4_bin NOT NULL", VECTOR + " " + vectorType() + " NOT NULL"));
		if (cosine()) {
			parts.add(NORMALIZED + " " + vectorType() + " NOT NULL");
		}
		// A sort key makes it a columnstore table, whatever the server's default
		parts.addAll(List.of("PRIMARY KEY (namespace, id)", "SHARD KEY (id)", "SORT KEY (namespace)"));
		for (SearchIndex index : SearchIndex.values()) {
			index.clause(this).ifPresent(parts::add);
		}
		return "CREATE TABLE IF NOT EXISTS " + quoted() + " (" + String.join(", ", parts) + ")";
	}

	/**
	 * Return the index options as JSON with {@code metric_type} added, which both the
	 * server and the Python package's catalog expect.
	 */
	String indexOptionsWithMetric() {
		Map<String, Object> options = new TreeMap<>(this.definition.indexOptions());
		options.put(VectorIndexDefinition.METRIC_OPTION, this.definition.metric().function());
		return MetadataJson.write(options);
	}

	/**
	 * Check that a vector suits the index, and return it in the form that is searched:
	 * normalized to length 1 if the metric is cosine.
	 * @param subject what to call the vector in an error message
	 */
	SqlVector searchable(SqlVector vector, String subject) {
		float[] elements = vector.toFloats();
		Assert.isTrue(elements.length == this.definition.dimensions(), () -> subject + " has " + elements.length
				+ " dimensions, but index '" + this.definition.name() + "' has " + this.definition.dimensions());
		double squares = 0;
		for (float element : elements) {
			squares += (double) element * element;
		}
		Assert.isTrue(Double.isFinite(squares), () -> subject + " has an element that is not a finite number");
		if (cosine()) {
			Assert.isTrue(squares > 0, () -> subject + " is all zeros, so it has no direction to compare by cosine");
			double length = Math.sqrt(squares);
			for (int i = 0; i < elements.length; i++) {
				elements[i] = (float) (elements[i] / length);
			}
		}
		return SqlVector.of(elements);
	}

	private static String sanitize(String name) {
		return name.replaceAll("[^A-Za-z0-9_]", "_");
	}

	private static String hash(String name) {
		try {
			byte[] digest = MessageDigest.getInstance("SHA-256").digest(name.getBytes(StandardCharsets.UTF_8));
			return HexFormat.of().formatHex(digest, 0, 8);
		}
		catch (NoSuchAlgorithmException ex) {
			throw new IllegalStateException(ex);
		}
	}

}
