package io.github.s2spring.ai.index;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

import org.springframework.util.Assert;

/**
 * The settings of an index. Start from {@link #of(String, int)}. Immutable: each
 * {@code with} method returns a changed copy, which takes effect when it is given to
 * {@link VectorIndexes#create} or {@link VectorIndexes#configure}.
 *
 * @param name the index's name, which is case-sensitive, has at most 255 characters and
 * does not end with a space
 * @param dimensions the length of every vector; fixed at creation
 * @param metric how nearness is measured; fixed at creation
 * @param deletionProtection whether deleting the index is refused
 * @param tags labels for your own use, which are stored with the index
 * @param approximate whether the server keeps a vector index, which makes searches faster
 * but inexact
 * @param indexOptions that vector index's {@code INDEX_OPTIONS}, except for
 * {@code metric_type}, which follows from the metric
 * @param fullText whether the server keeps the full-text index that hybrid search needs
 */
public record VectorIndexDefinition(String name, int dimensions, VectorMetric metric, boolean deletionProtection,
		Map<String, String> tags, boolean approximate, Map<String, Object> indexOptions, boolean fullText) {

	static final String METRIC_OPTION = "metric_type";

	/**
	 * Create a definition, with copies of the maps.
	 * @throws IllegalArgumentException if the name is invalid, the dimensions are not
	 * positive, or a {@code metric_type} option contradicts the metric
	 */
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
	 * Define an index that is searched exactly and by cosine, without deletion protection
	 * or a full-text index.
	 * @throws IllegalArgumentException if the name is invalid or the dimensions are not
	 * positive
	 */
	public static VectorIndexDefinition of(String name, int dimensions) {
		return new VectorIndexDefinition(name, dimensions, VectorMetric.COSINE, false, Map.of(), false, Map.of(),
				false);
	}

	/**
	 * Return a copy with another metric. The default is cosine. The metric cannot be
	 * changed once the index exists.
	 */
	public VectorIndexDefinition withMetric(VectorMetric metric) {
		return new VectorIndexDefinition(this.name, this.dimensions, metric, this.deletionProtection, this.tags,
				this.approximate, this.indexOptions, this.fullText);
	}

	/**
	 * Return a copy for which {@link VectorIndexes#delete} is, or is not, refused. The
	 * protection does not cover deleting records. It is off by default.
	 */
	public VectorIndexDefinition withDeletionProtection(boolean deletionProtection) {
		return new VectorIndexDefinition(this.name, this.dimensions, this.metric, deletionProtection, this.tags,
				this.approximate, this.indexOptions, this.fullText);
	}

	/**
	 * Return a copy with these tags in place of the present ones.
	 */
	public VectorIndexDefinition withTags(Map<String, String> tags) {
		return new VectorIndexDefinition(this.name, this.dimensions, this.metric, this.deletionProtection, tags,
				this.approximate, this.indexOptions, this.fullText);
	}

	/**
	 * Return a copy with or without a vector index on the server, which makes searches
	 * faster but inexact. By default there is none.
	 */
	public VectorIndexDefinition withApproximate(boolean approximate) {
		return new VectorIndexDefinition(this.name, this.dimensions, this.metric, this.deletionProtection, this.tags,
				approximate, this.indexOptions, this.fullText);
	}

	/**
	 * Return a copy with these {@code INDEX_OPTIONS}, such as {@code index_type}, in
	 * place of the present ones. They apply only to an {@link #withApproximate
	 * approximate} index.
	 * @throws IllegalArgumentException if {@code metric_type} contradicts the metric
	 */
	public VectorIndexDefinition withIndexOptions(Map<String, ?> indexOptions) {
		return new VectorIndexDefinition(this.name, this.dimensions, this.metric, this.deletionProtection, this.tags,
				this.approximate, Map.copyOf(indexOptions), this.fullText);
	}

	/**
	 * Return a copy with or without the full-text index that {@link VectorQuery#hybrid
	 * hybrid search} needs. By default there is none.
	 */
	public VectorIndexDefinition withFullText(boolean fullText) {
		return new VectorIndexDefinition(this.name, this.dimensions, this.metric, this.deletionProtection, this.tags,
				this.approximate, this.indexOptions, fullText);
	}

}
