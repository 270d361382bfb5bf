package io.github.s2spring.autoconfigure.ai;

import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

import io.github.s2spring.ai.index.VectorMetric;

/**
 * Settings of the vector store, under the prefix that Spring AI's own stores use.
 *
 * @param indexName Name of the vector index that holds the documents.
 * @param namespace Namespace within the index. The default one is empty.
 * @param initializeSchema Whether to create the index at start-up if it is missing.
 * @param dimensions Length of the vectors. By default, that of the existing index or else
 * of the embedding model.
 * @param metric How nearness is measured. By default, as in the existing index or else by
 * cosine.
 * @param approximate Whether a new index gets a vector index, for faster but inexact
 * searches.
 * @param indexOptions Options of that vector index, such as index_type.
 * @param searchOptions Options of approximate searches, such as nprobe.
 * @param fullText Whether a new index gets a full-text index even though hybrid search is
 * off.
 * @param hybridSearch Whether searches also look for the query's words.
 * @param textWeight Share of the text ranking in a hybrid search, from 0 to 1.
 * @param contentKey Metadata field that holds the text in an index made by the Python
 * package.
 */
@ConfigurationProperties("spring.ai.vectorstore.singlestore")
record VectorStoreProperties(@DefaultValue("vector_store") String indexName, @DefaultValue("") String namespace,
		boolean initializeSchema, @Nullable Integer dimensions, @Nullable VectorMetric metric, boolean approximate,
		@DefaultValue Map<String, String> indexOptions, @DefaultValue Map<String, String> searchOptions,
		boolean fullText, boolean hybridSearch, @DefaultValue("0.5") double textWeight,
		@DefaultValue("text") String contentKey) {

}
