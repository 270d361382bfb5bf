package io.github.s2spring.ai.model;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

import io.micrometer.observation.tck.TestObservationRegistry;
import io.micrometer.observation.tck.TestObservationRegistryAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.prompt.ChatOptions;
import org.springframework.ai.chat.prompt.Prompt;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.openai.OpenAiChatOptions;
import reactor.core.publisher.Flux;

import io.github.s2spring.ai.ModelServer;
import io.github.s2spring.ai.WithoutLibraries;
import io.github.s2spring.management.ManagementClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.tuple;

class HostedModelTests {

	private final ModelServer server = new ModelServer();

	private final String url = this.server.url();

	private final List<Object> models = new ArrayList<>();

	@AfterEach
	void close() throws Exception {
		for (Object model : this.models) {
			((AutoCloseable) model).close();
		}
		this.server.close();
	}

	@Test
	void speaksOpenAiAtTheEndpointWithNothingAdded() {
		this.server.answerAsOpenAi("/base");
		Iterator<String> tokens = List.of("first\n", "second").iterator();
		HostedModel model = openAi().token(tokens::next).onBehalfOf(() -> "ignored");
		assertThat(chat(model).call("Hi")).isEqualTo("Hello");
		assertThat(embeddings(model).embed("Hi")).containsExactly(0.5f, 2);
		assertThat(this.server.requests)
			.extracting(ModelServer.Request::path, (request) -> request.header("Authorization"),
					(request) -> request.header("X-S2-OBO"), (request) -> request.body().path("model").asString())
			.containsExactly(tuple("/base/chat/completions", "Bearer first", null, "llama"),
					tuple("/base/embeddings", "Bearer second", null, "llama"));
	}

	@Test
	void readsTheTokenForEachRequest() {
		this.server.answerAsOpenAi("/base");
		AtomicReference<String> token = new AtomicReference<>("old");
		ChatModel model = chat(openAi().token(token::get));
		model.call("Hi");
		token.set("new");
		model.call("Hi");
		assertThat(this.server.last().header("Authorization")).isEqualTo("Bearer new");
	}

	@Test
	void streams() {
		String chunk = """
				data: {"id":"1","object":"chat.completion.chunk","created":1,"model":"m",\
				"choices":[{"index":0,"delta":{"content":"%s"},"finish_reason":%s}]}

				""";
		this.server.answer("/base/chat/completions", "text/event-stream",
				(chunk.formatted("Hel", null) + chunk.formatted("lo", "\"stop\"") + "data: [DONE]\n\n")
					.getBytes(StandardCharsets.UTF_8));
		Flux<String> answer = chat(openAi()).stream("Hi");
		assertThat(answer.collectList().block(Duration.ofMinutes(1))).containsExactly("Hel", "lo");
		assertThat(this.server.last().header("Authorization")).isEqualTo("Bearer token");
	}

	@Test
	void takesPortableAndNativeOptionsButKeepsItsName() {
		this.server.answerAsOpenAi("/base");
		TestObservationRegistry registry = TestObservationRegistry.create();
		ChatModel model = chat(openAi().observationRegistry(registry).timeout(Duration.ofSeconds(90)));
		model.call(new Prompt("Hi", ChatOptions.builder().temperature(0.25).build()));
		assertThat(this.server.last().body().path("temperature").asDouble()).isEqualTo(0.25);
		model.call(new Prompt("Hi", OpenAiChatOptions.builder().seed(7).build()));
		assertThat(this.server.last().body().path("seed").asInt()).isEqualTo(7);
		assertThat(this.server.last().body().path("model").asString()).isEqualTo("llama");
		assertThat(((OpenAiChatOptions) model.getOptions()).getTimeout()).hasSeconds(90);
		TestObservationRegistryAssert.assertThat(registry).hasObservationWithNameEqualTo("gen_ai.client.operation");
	}

	@Test
	void looksUpOnceAtFirstUseAndPrefersTheInternalAddress() {
		this.server.answerLookUp("p1", "llama", this.url + "/public", this.url + "/internal", "Nova");
		this.server.answerAsOpenAi("/internal");
		ChatModel model = chat(lookedUp());
		assertThat(this.server.requests).isEmpty();
		model.call("Hi");
		model.call("Hi");
		assertThat(this.server.requests)
			.extracting(ModelServer.Request::path, (request) -> request.header("Authorization"))
			.containsExactly(tuple("/v1/inferenceapis/p1/llama", "Bearer management"),
					tuple("/internal/chat/completions", "Bearer token"),
					tuple("/internal/chat/completions", "Bearer token"));
	}

	@Test
	void whatIsGivenWinsOverWhatIsLookedUp() {
		this.server.answerLookUp("p1", "llama", this.url + "/public", "", "Amazon");
		this.server.answerAsOpenAi("/public");
		this.server.answerAsOpenAi("/given");
		this.server.answer("/given/model/llama/invoke", "{\"embedding\": [1]}");
		embeddings(lookedUp().hostingPlatform("Azure")).embed("Hi");
		embeddings(lookedUp().baseUrl(this.url + "/given")).embed("Hi");
		embeddings(lookedUp().baseUrl(this.url + "/given").hostingPlatform("Azure")).embed("Hi");
		assertThat(this.server.requests).extracting(ModelServer.Request::path)
			.containsExactly("/v1/inferenceapis/p1/llama", "/public/embeddings", "/v1/inferenceapis/p1/llama",
					"/given/model/llama/invoke", "/given/embeddings");
	}

	@Test
	void aFailedLookUpIsTriedAgain() {
		this.server.answerLookUp("p1", "llama", "", "", "Nova");
		ChatModel model = chat(lookedUp());
		assertThatIllegalStateException().isThrownBy(() -> model.call("Hi"))
			.withMessageContaining("no address for model 'llama'");
		this.server.answerLookUp("p1", "llama", this.url, "", "Nova");
		this.server.answerAsOpenAi("");
		assertThat(model.call("Hi")).isEqualTo("Hello");
	}

	@ParameterizedTest
	@ValueSource(strings = { "Nova", "Amazon" })
	void aMissingOrBrokenTokenSendsNothing(String platform) {
		HostedModel model = openAi().hostingPlatform(platform);
		assertThatException().isThrownBy(() -> embeddings(model.token(() -> null)).embed("Hi"))
			.withMessageContaining("set singlestoredb.user-token");
		assertThatException().isThrownBy(() -> embeddings(model.token(() -> "hunter2\r\nX: y")).embed("Hi"))
			.withMessageContaining("a header cannot carry")
			.withMessageNotContaining("hunter2");
		assertThat(this.server.requests).isEmpty();
	}

	@Test
	void badSettingsAreRefusedAtOnce() {
		for (String bad : List.of("127.0.0.1/hunter2", "http://me:hunter2@127.0.0.1", "http://127.0.0.1/ hunter2")) {
			assertThatIllegalArgumentException().isThrownBy(() -> openAi().baseUrl(bad))
				.withMessageContaining("must be an http or https URL")
				.withMessageNotContaining("hunter2");
		}
		assertThatIllegalStateException().isThrownBy(openAi().hostingPlatform(null)::buildChatModel)
			.withMessageContaining("or else a project");
	}

	@Test
	void aClosedModelStaysClosed() throws Exception {
		this.server.answerAsOpenAi("/base");
		ChatModel model = chat(openAi());
		model.call("Hi");
		((AutoCloseable) model).close();
		assertThatIllegalStateException().isThrownBy(() -> model.call("Hi")).withMessageContaining("is closed");
	}

	@Test
	void eachProtocolNeedsOnlyItsOwnLibrary() throws Exception {
		this.server.answerAsOpenAi("");
		this.server.answer("/model/m/invoke", "{\"embedding\": [1]}");
		String[] bedrock = { "software.amazon", "org.springframework.ai.bedrock" };
		String[] openAi = { "com.openai", "org.springframework.ai.openai" };
		WithoutLibraries.run(Embed.class, "Nova " + this.url, bedrock);
		WithoutLibraries.run(Embed.class, "Amazon " + this.url, openAi);
		assertThat(this.server.requests).hasSize(2);
		assertThatIllegalStateException()
			.isThrownBy(() -> WithoutLibraries.run(Embed.class, "Nova " + this.url, openAi))
			.withMessageContaining("needs org.springframework.ai:spring-ai-openai");
		assertThatIllegalStateException()
			.isThrownBy(() -> WithoutLibraries.run(Embed.class, "Amazon " + this.url, bedrock))
			.withMessageContaining("needs org.springframework.ai:spring-ai-bedrock-converse");
	}

	private HostedModel openAi() {
		return HostedModel.named("llama").baseUrl(this.url + "/base").hostingPlatform("Nova").token(() -> "token");
	}

	private HostedModel lookedUp() {
		ManagementClient client = ManagementClient.builder().baseUrl(this.url).token("management").build();
		return HostedModel.named("llama").lookUpIn(client, "p1").token(() -> "token");
	}

	private ChatModel chat(HostedModel settings) {
		ChatModel model = settings.buildChatModel();
		this.models.add(model);
		return model;
	}

	private EmbeddingModel embeddings(HostedModel settings) {
		EmbeddingModel model = settings.buildEmbeddingModel();
		this.models.add(model);
		return model;
	}

	static class Embed implements Consumer<String> {

		@Override
		public void accept(String platformAndUrl) {
			String[] parts = platformAndUrl.split(" ", 2);
			EmbeddingModel model = HostedModel.named("m")
				.hostingPlatform(parts[0])
				.baseUrl(parts[1])
				.token(() -> "token")
				.buildEmbeddingModel();
			model.embed("Hi");
			((HostedEmbeddingModel) model).close();
		}

	}

}
