package io.github.s2spring.ai.model;

import com.openai.client.OpenAIClient;
import com.openai.client.OpenAIClientImpl;
import com.openai.core.ClientOptions;
import com.openai.credential.BearerTokenCredential;
import org.jspecify.annotations.Nullable;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.observation.ChatModelObservationConvention;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.observation.EmbeddingModelObservationConvention;
import org.springframework.ai.openai.OpenAiChatModel;
import org.springframework.ai.openai.OpenAiChatOptions;
import org.springframework.ai.openai.OpenAiEmbeddingModel;
import org.springframework.ai.openai.OpenAiEmbeddingOptions;
import org.springframework.ai.openai.http.okhttp.SpringAiOpenAiHttpClient;

/**
 * Spring AI's OpenAI models. The client is built here because Spring AI's own set-up
 * falls back on {@code OPENAI_API_KEY}, which must not be sent to another host.
 */
final class OpenAiProtocol implements ModelProtocol {

	private final ModelEndpoint endpoint;

	private final OpenAIClient client;

	OpenAiProtocol(ModelEndpoint endpoint) {
		this.endpoint = endpoint;
		this.client = new OpenAIClientImpl(ClientOptions.builder()
			.httpClient(SpringAiOpenAiHttpClient.builder()
				.timeout(endpoint.timeout())
				.observationRegistry(endpoint.observationRegistry())
				.build())
			.baseUrl(endpoint.url().toString())
			.credential(BearerTokenCredential.create(endpoint::token))
			.timeout(endpoint.timeout())
			.build());
	}

	@Override
	public ChatModel chatModel(@Nullable ChatModelObservationConvention convention) {
		OpenAiChatModel model = OpenAiChatModel.builder()
			.openAiClient(this.client)
			.openAiClientAsync(this.client.async())
			.options(OpenAiChatOptions.builder().model(this.endpoint.model()).timeout(this.endpoint.timeout()).build())
			.observationRegistry(this.endpoint.observationRegistry())
			.build();
		if (convention != null) {
			model.setObservationConvention(convention);
		}
		return model;
	}

	@Override
	public EmbeddingModel embeddingModel(@Nullable EmbeddingModelObservationConvention convention) {
		OpenAiEmbeddingModel model = OpenAiEmbeddingModel.builder()
			.openAiClient(this.client)
			.options(OpenAiEmbeddingOptions.builder()
				.model(this.endpoint.model())
				.timeout(this.endpoint.timeout())
				.build())
			.observationRegistry(this.endpoint.observationRegistry())
			.build();
		if (convention != null) {
			model.setObservationConvention(convention);
		}
		return model;
	}

	@Override
	public void close() {
		this.client.close();
	}

}
