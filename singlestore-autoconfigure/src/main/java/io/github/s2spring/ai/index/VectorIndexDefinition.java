package io.github.s2spring.ai.index;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

import org.springframework.util.Assert;

/**
 * What an index is. Start from {@link #of(String, int)}.
 *
 * @param name case-sensitive, and at most 255 characters
 * @param dimensions the length of every vector; fixed at creation
 * @param metric fixed at creation
 * @param deletionProtection whether deleting the index is refused
 * @param tags labels of your own
 * @param approximate whether the server keeps a vector index, which makes searches faster
 * but inexact
 * @param indexOptions that vector index's {@code INDEX_OPTIONS}, but for
 * {@code metric_type}, which follows from the metric
 * @param fullText whether the server keeps the full-text index that hybrid search needs
 */
public record VectorIndexDefinition(String name, int dimensions, VectorMetric metric, boolean deletionProtection,
		Map<String, String> tags, boolean approximate, Map<String, Object> indexOptions, boolean fullText) {

	static final String METRIC_OPTION = "metric_type";

	public VectorIndexDefinition {
		IndexKeys.requireText(name, "An index name");
		Assert.isTrue(dimensions > 0, () -> "An index needs at least one dimension, not " + dimensions);
		Assert.notNull(metric, "'metric' must not be null");
		tags = Collections.unmodifiableMap(new TreeMap<>(tags));
		Map<String, Object> options = new TreeMap<>(indexOptions);
		Object metricType = options.remove(METRIC_OPTION);
		Assert.isTrue(metricType == null || metric.function().equals(metricType), () -> "The index option "
				+ METRIC_OPTION + "=" + metricType + " contradicts the metric " + metric + "; leave it out");
		indexOptions = Collections.unmodifiableMap(options);
	}

	/**
	 * Define an unprotected index that is searched exactly, by cosine.
	 */
	public static VectorIndexDefinition of(String name, int dimensions) {
		return new VectorIndexDefinition(name, dimensions, VectorMetric.COSINE, false, Map.of(), false, Map.of(),
				false);
	}

	public VectorIndexDefinition withMetric(VectorMetric metric) {
		return new VectorIndexDefinition(this.name, this.dimensions, metric, this.deletionProtection, this.tags,
				this.approximate, this.indexOptions, this.fullText);
	}

	public VectorIndexDefinition withDeletionProtection(boolean deletionProtection) {
		return new VectorIndexDefinition(this.name, this.dimensions, this.metric, deletionProtection, this.tags,
				this.approximate, this.indexOptions, this.fullText);
	}

	public VectorIndexDefinition withTags(Map<String, String> tags) {
		return new VectorIndexDefinition(this.name, this.dimensions, this.metric, this.deletionProtection, tags,
				this.approximate, this.indexOptions, this.fullText);
	}

	public VectorIndexDefinition withApproximate(boolean approximate) {
		return new VectorIndexDefinition(this.name, this.dimensions, this.metric, this.deletionProtection, this.tags,
				approximate, this.indexOptions, this.fullText);
	}

	public VectorIndexDefinition withIndexOptions(Map<String, ?> indexOptions) {
		return new VectorIndexDefinition(this.name, this.dimensions, this.metric, this.deletionProtection, this.tags,
				this.approximate, Map.copyOf(indexOptions), this.fullText);
	}

	public VectorIndexDefinition withFullText(boolean fullText) {
		return new VectorIndexDefinition(this.name, this.dimensions, this.metric, this.deletionProtection, this.tags,
				this.approximate, this.indexOptions, fullText);
	}

}
