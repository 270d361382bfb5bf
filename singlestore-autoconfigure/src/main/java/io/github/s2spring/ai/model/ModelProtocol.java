package io.github.s2spring.ai.model;

import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.embedding.EmbeddingModel;

/**
 * Makes models on one optional library, and owns their HTTP clients.
 */
interface ModelProtocol {

	ChatModel chatModel();

	EmbeddingModel embeddingModel();

	void close();

}
