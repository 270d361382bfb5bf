package io.github.s2spring.ai.model;

import org.jspecify.annotations.Nullable;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.observation.ChatModelObservationConvention;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.observation.EmbeddingModelObservationConvention;

/**
 * Creates models with one optional client library, and owns their HTTP clients.
 */
interface ModelProtocol {

	/**
	 * Create the chat model, with Spring AI's default convention for {@code null}.
	 */
	ChatModel chatModel(@Nullable ChatModelObservationConvention convention);

	/**
	 * Create the embedding model, with Spring AI's default convention for {@code null}.
	 */
	EmbeddingModel embeddingModel(@Nullable EmbeddingModelObservationConvention convention);

	void close();

}
