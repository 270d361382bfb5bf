package io.github.s2spring.ai.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import org.jspecify.annotations.Nullable;
import org.springframework.ai.document.Document;
import org.springframework.ai.document.DocumentMetadata;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingOptions;
import org.springframework.ai.vectorstore.AbstractVectorStoreBuilder;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.filter.Filter;
import org.springframework.ai.vectorstore.observation.AbstractObservationVectorStore;
import org.springframework.ai.vectorstore.observation.VectorStoreObservationContext;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.util.Assert;

import io.github.s2spring.ai.index.VectorIndex;
import io.github.s2spring.ai.index.VectorIndexDefinition;
import io.github.s2spring.ai.index.VectorIndexes;
import io.github.s2spring.ai.index.VectorMatch;
import io.github.s2spring.ai.index.VectorMetric;
import io.github.s2spring.ai.index.VectorQuery;
import io.github.s2spring.ai.index.VectorRecord;
import io.github.s2spring.internal.sql.WellFormedText;

/**
 * A Spring AI vector store on one namespace of a {@link VectorIndex}. Its native client
 * is the {@link VectorIndexes} it was built on. Thread-safe: {@link #inNamespace} and
 * {@link #withHybridSearch} return a new view, and leave this store unchanged.
 */
public final class SingleStoreVectorStore extends AbstractObservationVectorStore implements InitializingBean {

	private final Builder settings;

	private final LazyVectorIndex index;

	private SingleStoreVectorStore(Builder settings, LazyVectorIndex index) {
		super(settings);
		this.settings = settings;
		this.index = index;
	}

	/**
	 * Start to build a store that keeps its documents in one of the given indexes, and
	 * embeds documents and queries with the given model.
	 */
	public static Builder builder(VectorIndexes indexes, EmbeddingModel embeddingModel) {
		return new Builder(indexes, embeddingModel);
	}

	/**
	 * Return a view of this store in another namespace, which need not be created first.
	 * The default namespace is the empty string.
	 */
	public SingleStoreVectorStore inNamespace(String namespace) {
		return new SingleStoreVectorStore(this.settings.copy().namespace(namespace), this.index);
	}

	/**
	 * Return a view of this store whose searches do, or do not, also look for the query's
	 * words. Such a search fails unless the index has a full-text index.
	 */
	public SingleStoreVectorStore withHybridSearch(boolean hybridSearch) {
		return new SingleStoreVectorStore(this.settings.copy().hybridSearch(hybridSearch), this.index);
	}

	/**
	 * Create the index if it is missing and {@link Builder#initializeSchema} is set.
	 * Spring calls this for a bean; call it yourself for a store that is not one.
	 * @throws IllegalStateException if the index exists with other dimensions or another
	 * metric than the builder required
	 */
	@Override
	public void afterPropertiesSet() {
		if (this.settings.initializeSchema) {
			this.index.createIfMissing(this.embeddingModel, (definition) -> this.settings.indexCustomizer
				.apply(definition.withFullText(this.settings.hybridSearch)));
		}
	}

	@Override
	public void doAdd(List<Document> documents) {
		if (documents.isEmpty()) {
			return;
		}
		VectorIndex target = target();
		// The index checks this too, but by then the embeddings have been paid for
		documents.forEach((document) -> WellFormedText.require(Objects.requireNonNullElse(document.getText(), ""),
				"The text of document '" + document.getId() + "'"));
		List<float[]> embeddings = this.embeddingModel.embed(documents, EmbeddingOptions.builder().build(),
				this.batchingStrategy);
		target.upsert(IntStream.range(0, documents.size())
			.mapToObj((i) -> toRecord(documents.get(i), embeddings.get(i), target))
			.toList());
	}

	@Override
	public void doDelete(List<String> ids) {
		target().delete(ids);
	}

	@Override
	protected void doDelete(Filter.Expression expression) {
		target().delete(FilterExpressions.convert(expression));
	}

	@Override
	public List<Document> doSimilaritySearch(SearchRequest request) {
		VectorIndex target = target();
		VectorQuery query = VectorQuery.near(this.embeddingModel.embed(request.getQuery()))
			.topK(request.getTopK())
			.searchOptions(this.settings.searchOptions);
		// In Spring AI, a threshold of zero accepts everything, even negative scores
		if (request.getSimilarityThreshold() > SearchRequest.SIMILARITY_THRESHOLD_ACCEPT_ALL) {
			query = query.minScore(request.getSimilarityThreshold());
		}
		if (request.hasFilterExpression()) {
			query = query.filter(FilterExpressions.convert(request.getFilterExpression()));
		}
		if (this.settings.hybridSearch) {
			query = query.hybrid(request.getQuery(), this.settings.textWeight);
		}
		return target.query(query).stream().map((match) -> toDocument(match, target)).toList();
	}

	@Override
	public VectorStoreObservationContext.Builder createObservationContextBuilder(String operationName) {
		VectorStoreObservationContext.Builder context = this.index.observe(operationName);
		return this.settings.namespace.isEmpty() ? context : context.namespace(this.settings.namespace);
	}

	@Override
	@SuppressWarnings("unchecked")
	public <T> Optional<T> getNativeClient() {
		return Optional.of((T) this.settings.indexes);
	}

	private VectorIndex target() {
		return this.index.get().inNamespace(this.settings.namespace);
	}

	private VectorRecord toRecord(Document document, float[] embedding, VectorIndex target) {
		VectorRecord record = VectorRecord.of(document.getId(), embedding);
		if (target.storesContent()) {
			return record.withContent(document.getText()).withMetadata(document.getMetadata());
		}
		Map<String, @Nullable Object> metadata = new LinkedHashMap<>(document.getMetadata());
		Object replaced = metadata.put(this.settings.contentKey, document.getText());
		Assert.isTrue(replaced == null || replaced.equals(document.getText()),
				() -> "Document '" + document.getId() + "' has metadata '" + this.settings.contentKey
						+ "', which is where this index keeps the text; rename it, or set another content key");
		return record.withMetadata(metadata);
	}

	private Document toDocument(VectorMatch match, VectorIndex target) {
		Map<String, Object> metadata = new LinkedHashMap<>();
		match.metadata().forEach((key, value) -> {
			// A document's metadata cannot hold null
			if (value != null) {
				metadata.put(key, value);
			}
		});
		String text = match.content();
		if (!target.storesContent() && metadata.get(this.settings.contentKey) instanceof String stored) {
			metadata.remove(this.settings.contentKey);
			text = stored;
		}
		metadata.put(DocumentMetadata.DISTANCE.value(), match.distance());
		return Document.builder()
			.id(match.id())
			.text((text != null) ? text : "")
			.metadata(metadata)
			.score(match.score())
			.build();
	}

	/**
	 * Builds a {@link SingleStoreVectorStore}, without touching the database. Each method
	 * changes this builder and returns it. Later changes do not affect a store that is
	 * already built.
	 */
	public static final class Builder extends AbstractVectorStoreBuilder<Builder> {

		private final VectorIndexes indexes;

		private String indexName = "vector_store";

		private String namespace = "";

		private @Nullable Integer dimensions;

		private @Nullable VectorMetric metric;

		private boolean initializeSchema;

		private UnaryOperator<VectorIndexDefinition> indexCustomizer = UnaryOperator.identity();

		private Map<String, ?> searchOptions = Map.of();

		private boolean hybridSearch;

		private double textWeight = 0.5;

		private String contentKey = "text";

		private Builder(VectorIndexes indexes, EmbeddingModel embeddingModel) {
			super(embeddingModel);
			Assert.notNull(indexes, "'indexes' must not be null");
			this.indexes = indexes;
		}

		/**
		 * Use this index instead of {@code vector_store}.
		 */
		public Builder indexName(String indexName) {
			Assert.hasText(indexName, "'indexName' must not be blank");
			this.indexName = indexName;
			return this;
		}

		/**
		 * Store and search documents in this namespace. The default is the empty string.
		 */
		public Builder namespace(String namespace) {
			Assert.notNull(namespace, "'namespace' must not be null; the default one is the empty string");
			this.namespace = namespace;
			return this;
		}

		/**
		 * Set the length of the vectors. An existing index with other dimensions is
		 * refused when it is first used. With {@code null}, the default, any existing
		 * index is accepted and a new one gets the embedding model's dimensions.
		 */
		public Builder dimensions(@Nullable Integer dimensions) {
			this.dimensions = dimensions;
			return this;
		}

		/**
		 * Set how nearness is measured. An existing index with another metric is refused
		 * when it is first used. With {@code null}, the default, any existing index is
		 * accepted and a new one uses cosine.
		 */
		public Builder metric(@Nullable VectorMetric metric) {
			this.metric = metric;
			return this;
		}

		/**
		 * Set whether {@link SingleStoreVectorStore#afterPropertiesSet()} creates the
		 * index if it is missing. The default is {@code false}. An existing index is
		 * never changed.
		 */
		public Builder initializeSchema(boolean initializeSchema) {
			this.initializeSchema = initializeSchema;
			return this;
		}

		/**
		 * Adjust the index that {@link #initializeSchema} is about to create.
		 */
		public Builder indexCustomizer(UnaryOperator<VectorIndexDefinition> indexCustomizer) {
			this.indexCustomizer = indexCustomizer;
			return this;
		}

		/**
		 * Pass these {@link VectorQuery#searchOptions options} to every search.
		 */
		public Builder searchOptions(Map<String, ?> searchOptions) {
			this.searchOptions = Map.copyOf(searchOptions);
			return this;
		}

		/**
		 * Set whether every search is {@link VectorQuery#hybrid hybrid}, in which case a
		 * new index also gets a full-text index. The default is {@code false}.
		 */
		public Builder hybridSearch(boolean hybridSearch) {
			this.hybridSearch = hybridSearch;
			return this;
		}

		/**
		 * Set the text ranking's share in a hybrid search, from 0 to 1. The default is
		 * 0.5.
		 */
		public Builder textWeight(double textWeight) {
			Assert.isTrue(textWeight >= 0 && textWeight <= 1, "'textWeight' must be from 0 to 1");
			this.textWeight = textWeight;
			return this;
		}

		/**
		 * Name the metadata field that holds a document's text in an index made by the
		 * Python package. The default is {@code text}.
		 */
		public Builder contentKey(String contentKey) {
			Assert.hasText(contentKey, "'contentKey' must not be blank");
			this.contentKey = contentKey;
			return this;
		}

		@Override
		public SingleStoreVectorStore build() {
			return new SingleStoreVectorStore(copy(),
					new LazyVectorIndex(this.indexes, this.indexName, this.dimensions, this.metric));
		}

		private Builder copy() {
			return new Builder(this.indexes, this.embeddingModel).observationRegistry(this.observationRegistry)
				.customObservationConvention(this.customObservationConvention)
				.batchingStrategy(this.batchingStrategy)
				.indexName(this.indexName)
				.namespace(this.namespace)
				.dimensions(this.dimensions)
				.metric(this.metric)
				.initializeSchema(this.initializeSchema)
				.indexCustomizer(this.indexCustomizer)
				.searchOptions(this.searchOptions)
				.hybridSearch(this.hybridSearch)
				.textWeight(this.textWeight)
				.contentKey(this.contentKey);
		}

	}

}
