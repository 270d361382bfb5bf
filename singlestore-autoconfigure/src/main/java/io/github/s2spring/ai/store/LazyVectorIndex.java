package io.github.s2spring.ai.store;

import java.util.function.UnaryOperator;

import org.jspecify.annotations.Nullable;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.observation.conventions.VectorStoreSimilarityMetric;
import org.springframework.ai.vectorstore.observation.VectorStoreObservationContext;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import org.springframework.util.Assert;

import io.github.s2spring.ai.index.VectorIndex;
import io.github.s2spring.ai.index.VectorIndexDefinition;
import io.github.s2spring.ai.index.VectorIndexes;
import io.github.s2spring.ai.index.VectorMetric;

/**
 * The index behind a store and its views, opened at first use.
 */
final class LazyVectorIndex {

	private final VectorIndexes indexes;

	private final String name;

	private final @Nullable Integer dimensions;

	private final @Nullable VectorMetric metric;

	private volatile @Nullable VectorIndex index;

	LazyVectorIndex(VectorIndexes indexes, String name, @Nullable Integer dimensions, @Nullable VectorMetric metric) {
		this.indexes = indexes;
		this.name = name;
		this.dimensions = dimensions;
		this.metric = metric;
	}

	void createIfMissing(EmbeddingModel model, UnaryOperator<VectorIndexDefinition> customizer) {
		// Asking the model for its dimensions may be a remote call, so it is done only
		// for a new index
		VectorIndexDefinition definition = this.indexes.exists(this.name) ? this.indexes.describe(this.name)
				: customizer.apply(VectorIndexDefinition
					.of(this.name, (this.dimensions != null) ? this.dimensions : model.dimensions())
					.withMetric((this.metric != null) ? this.metric : VectorMetric.COSINE));
		this.index = checked(this.indexes.createIfMissing(definition));
	}

	VectorIndex get() {
		VectorIndex opened = this.index;
		if (opened == null) {
			opened = checked(open());
			this.index = opened;
		}
		return opened;
	}

	VectorStoreObservationContext.Builder observe(String operation) {
		VectorStoreObservationContext.Builder context = VectorStoreObservationContext.builder("singlestore", operation)
			.collectionName(this.name);
		VectorIndexDefinition definition = get().definition();
		VectorStoreSimilarityMetric similarity = switch (definition.metric()) {
			case COSINE -> VectorStoreSimilarityMetric.COSINE;
			case DOT_PRODUCT -> VectorStoreSimilarityMetric.DOT;
			case EUCLIDEAN -> VectorStoreSimilarityMetric.EUCLIDEAN;
		};
		return context.dimensions(definition.dimensions()).similarityMetric(similarity.value());
	}

	private VectorIndex open() {
		try {
			return this.indexes.open(this.name);
		}
		catch (EmptyResultDataAccessException ex) {
			throw new InvalidDataAccessResourceUsageException(
					ex.getMessage()
							+ ". To have it created, set spring.ai.vectorstore.singlestore.initialize-schema=true.",
					ex);
		}
	}

	private VectorIndex checked(VectorIndex opened) {
		requireSame("dimensions", this.dimensions, opened.definition().dimensions());
		requireSame("metric", this.metric, opened.definition().metric());
		return opened;
	}

	private void requireSame(String setting, @Nullable Object configured, Object stored) {
		Assert.state(configured == null || configured.equals(stored),
				() -> "Vector index '" + this.name + "' was created with " + setting + " " + stored
						+ ", but the store is set to " + configured + ". Remove the setting, or name another index.");
	}

}
