package io.github.s2spring.autoconfigure.ai;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

import io.micrometer.observation.ObservationRegistry;
import org.springframework.ai.embedding.BatchingStrategy;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.ai.vectorstore.observation.VectorStoreObservationConvention;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;

import io.github.s2spring.ai.index.VectorIndexes;
import io.github.s2spring.ai.store.SingleStoreVectorStore;

/**
 * Supplies Spring AI's vector store when {@code spring.ai.vectorstore.type} is
 * {@code singlestore}.
 */
@AutoConfiguration(after = VectorIndexesAutoConfiguration.class)
@ConditionalOnClass(name = "org.springframework.ai.vectorstore.VectorStore")
@ConditionalOnProperty(name = "spring.ai.vectorstore.type", havingValue = "singlestore")
@EnableConfigurationProperties(VectorStoreProperties.class)
public final class SingleStoreVectorStoreAutoConfiguration {

	@Bean
	@ConditionalOnMissingBean(VectorStore.class)
	SingleStoreVectorStore vectorStore(VectorIndexes indexes, EmbeddingModel embeddingModel,
			VectorStoreProperties properties, ObjectProvider<BatchingStrategy> batchingStrategy,
			ObjectProvider<ObservationRegistry> observationRegistry,
			ObjectProvider<VectorStoreObservationConvention> observationConvention) {
		SingleStoreVectorStore.Builder builder = SingleStoreVectorStore.builder(indexes, embeddingModel)
			.indexName(properties.indexName())
			.namespace(properties.namespace())
			.dimensions(properties.dimensions())
			.metric(properties.metric())
			.initializeSchema(properties.initializeSchema())
			.indexCustomizer((index) -> index.withApproximate(properties.approximate())
				.withIndexOptions(typed(properties.indexOptions()))
				.withFullText(properties.fullText() || properties.hybridSearch()))
			.searchOptions(typed(properties.searchOptions()))
			.hybridSearch(properties.hybridSearch())
			.textWeight(properties.textWeight())
			.contentKey(properties.contentKey())
			.customObservationConvention(observationConvention.getIfUnique());
		batchingStrategy.ifUnique(builder::batchingStrategy);
		observationRegistry.ifUnique(builder::observationRegistry);
		return builder.build();
	}

	/**
	 * Convert option values that look like numbers or booleans. Properties are bound as
	 * text, but the server expects JSON numbers and booleans.
	 */
	private static Map<String, Object> typed(Map<String, String> options) {
		Map<String, Object> typed = new HashMap<>();
		options.forEach((name, text) -> typed.put(name, typed(text.strip())));
		return typed;
	}

	private static Object typed(String text) {
		if (text.matches("-?\\d+(\\.\\d+)?")) {
			return new BigDecimal(text);
		}
		return text.matches("true|false") ? Boolean.valueOf(text) : text;
	}

}
