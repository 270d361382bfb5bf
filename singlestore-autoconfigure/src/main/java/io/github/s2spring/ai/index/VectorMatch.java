package io.github.s2spring.ai.index;

import java.util.Map;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.sql.SqlVector;

/**
 * One result of a search.
 *
 * @param namespace empty for the default one
 * @param id the record's ID
 * @param score higher is better: the {@link VectorMetric metric's} score, or for a hybrid
 * search the fused rank, from 0 to 1
 * @param distance the metric's distance: lower is nearer
 * @param content the record's text
 * @param metadata the record's metadata
 * @param vector present if the query {@link VectorQuery#includeVectors() asked} for it
 */
public record VectorMatch(String namespace, String id, double score, double distance, @Nullable String content,
		Map<String, @Nullable Object> metadata, @Nullable SqlVector vector) {

	public VectorMatch {
		metadata = MetadataJson.copyOf(metadata);
	}

	VectorMatch withScore(double score) {
		return new VectorMatch(this.namespace, this.id, score, this.distance, this.content, this.metadata, this.vector);
	}

}
