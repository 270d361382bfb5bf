package io.github.s2spring.ai.index;

import java.util.Map;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.sql.SqlVector;

/**
 * One result of a search.
 *
 * @param namespace the record's namespace, which is empty for the default one
 * @param id the record's ID
 * @param score higher is better: the {@link VectorMetric metric's} score, or for a hybrid
 * search the fused rank, from 0 to 1
 * @param distance the metric's distance: lower is nearer
 * @param content the record's text, or {@code null} if it has none
 * @param metadata the record's metadata
 * @param vector the record's vector, or {@code null} unless the query
 * {@link VectorQuery#includeVectors() asked} for it
 */
public record VectorMatch(String namespace, String id, double score, double distance, @Nullable String content,
		Map<String, @Nullable Object> metadata, @Nullable SqlVector vector) {

	/**
	 * Create a match, with an unmodifiable copy of the metadata.
	 */
	public VectorMatch {
		metadata = MetadataJson.copyOf(metadata);
	}

	VectorMatch withScore(double score) {
		return new VectorMatch(this.namespace, this.id, score, this.distance, this.content, this.metadata, this.vector);
	}

}
