package io.github.s2spring.ai.index;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The size of an index.
 *
 * @param dimensions the length of its vectors
 * @param namespaces the number of records in each namespace that has any; the default
 * namespace is the empty string
 */
public record VectorIndexStats(int dimensions, Map<String, Long> namespaces) {

	/**
	 * Create statistics, with a copy of the map that is sorted by namespace.
	 */
	public VectorIndexStats {
		namespaces = Collections.unmodifiableMap(new TreeMap<>(namespaces));
	}

	/**
	 * Return the number of records in all namespaces.
	 */
	public long count() {
		return this.namespaces.values().stream().mapToLong(Long::longValue).sum();
	}

}
