package io.github.s2spring.ai.model;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;

import io.micrometer.observation.ObservationRegistry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.ai.bedrock.converse.BedrockProxyChatModel;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.prompt.ChatOptions;
import org.springframework.ai.chat.prompt.Prompt;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingOptions;
import org.springframework.ai.embedding.EmbeddingRequest;
import software.amazon.awssdk.services.bedrockruntime.model.BedrockRuntimeException;
import software.amazon.awssdk.services.bedrockruntime.model.ConverseStreamResponseHandler;
import software.amazon.eventstream.HeaderValue;
import software.amazon.eventstream.Message;

import io.github.s2spring.ai.ModelServer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assumptions.assumeThat;

class BedrockProtocolTests {

	private static final String CONVERSE_ANSWER = """
			{"output": {"message": {"role": "assistant", "content": [{"text": "Hello"}]}}, "stopReason": "end_turn",
			"usage": {"inputTokens": 1, "outputTokens": 1, "totalTokens": 2}, "metrics": {"latencyMs": 1}}""";

	private final ModelServer server = new ModelServer();

	private final ModelServer instanceMetadata = new ModelServer();

	private final AtomicReference<String> token = new AtomicReference<>("token");

	private final ThreadLocal<String> user = new ThreadLocal<>();

	private final Properties systemProperties = System.getProperties();

	private final List<BedrockProtocol> protocols = new ArrayList<>();

	/**
	 * Each of these would show, or fail, if the SDK fell back on its defaults.
	 */
	@BeforeEach
	void setTraps(@TempDir Path folder) throws IOException {
		Path profiles = Files.writeString(folder.resolve("config"), "[default]\nsdk_ua_app_id = from-profile\n");
		System.setProperties((Properties) this.systemProperties.clone());
		Map.of("aws.ec2MetadataServiceEndpoint", this.instanceMetadata.url(), "aws.defaultsMode", "auto",
				"aws.configFile", profiles.toString(), "aws.sharedCredentialsFile", profiles.toString(),
				"aws.accessKeyId", "made-up", "aws.secretAccessKey", "made-up", "aws.bearerTokenBedrock", "made-up",
				"aws.useFipsEndpoint", "true", "aws.useDualstackEndpoint", "true")
			.forEach(System::setProperty);
	}

	@AfterEach
	void checkTraps() {
		System.setProperties(this.systemProperties);
		this.protocols.forEach(BedrockProtocol::close);
		this.server.close();
		this.instanceMetadata.close();
		assertThat(this.instanceMetadata.requests).isEmpty();
		assertThat(this.server.requests).allSatisfy((request) -> {
			assertThat(request.header("User-Agent")).doesNotContain("from-profile");
			assertThat(request.headers().get("Authorization")).singleElement().isIn("Bearer token", "Bearer renewed");
			assertThat(request.headers().keySet()).noneMatch((name) -> name.matches("(?i)x-amz-(date|security-token)"));
		});
	}

	@Test
	void titanEmbedsTextByTextWithFreshTokens() {
		this.server.answer("/base/model/amazon.titan-embed-text-v2:0/invoke", "{\"embedding\": [0.5, 2]}");
		EmbeddingModel model = protocol("amazon.titan-embed-text-v2:0").embeddingModel(null);
		assertThat(model.embed(List.of("a", "b"))).containsExactly(new float[] { 0.5f, 2 }, new float[] { 0.5f, 2 });
		this.token.set("renewed");
		this.user.set("ada");
		model.call(new EmbeddingRequest(List.of("c"), EmbeddingOptions.builder().dimensions(2).build()));
		assertThat(this.server.requests)
			.extracting((request) -> request.body().toString(), (request) -> request.header("Authorization"),
					(request) -> request.header("X-S2-OBO"))
			.containsExactly(tuple("{\"inputText\":\"a\"}", "Bearer token", null),
					tuple("{\"inputText\":\"b\"}", "Bearer token", null),
					tuple("{\"dimensions\":2,\"inputText\":\"c\"}", "Bearer renewed", "ada"));
	}

	@Test
	void cohereTellsDocumentsFromQueries() {
		String path = "/base/model/cohere.embed/invoke";
		EmbeddingModel model = protocol("cohere.embed").embeddingModel(null);
		this.server.answer(path, "{\"embeddings\": [[1, 2]]}");
		assertThat(model.embed("asked")).containsExactly(1, 2);
		assertThat(this.server.last().body()).hasToString("{\"input_type\":\"search_query\",\"texts\":[\"asked\"]}");
		this.server.answer(path, "{\"embeddings\": {\"float\": [[3, 4]]}}");
		assertThat(model.embed(new Document("kept"))).containsExactly(3, 4);
		assertThat(this.server.last().body()).hasToString("{\"input_type\":\"search_document\",\"texts\":[\"kept\"]}");
		this.server.answer(path, "{\"embeddings\": [[1]" + ", [1]".repeat(95) + "]}");
		assertThat(model.embed(Collections.nCopies(192, "text"))).hasSize(192);
		assertThat(this.server.requests).hasSize(4);
	}

	@Test
	void failuresAreReportedAndNotRetried() {
		EmbeddingModel model = protocol("m").embeddingModel(null);
		this.server.fail("/base/model/m/invoke", 503);
		assertThatExceptionOfType(BedrockRuntimeException.class).isThrownBy(() -> model.embed("a"))
			.withMessageContaining("503");
		assertThat(this.server.requests).hasSize(1);
		this.server.answer("/base/model/m/invoke", "{}");
		assertThatIllegalStateException().isThrownBy(() -> model.embed("a"))
			.withMessageContaining("Titan and Cohere models are supported");
	}

	@Test
	void theChatClientConverses() {
		this.server.answer("/base/model/m/converse", CONVERSE_ANSWER);
		this.user.set("ada");
		assertThat(protocol("m").client().converse((request) -> request.modelId("m")).output().message().content())
			.singleElement()
			.returns("Hello", (block) -> block.text());
		assertThat(this.server.last().header("X-S2-OBO")).isEqualTo("ada");
	}

	@Test
	void theStreamingClientConverses() throws Exception {
		answerWithAStream();
		this.user.set("ada");
		List<String> texts = new CopyOnWriteArrayList<>();
		protocol("m").asyncClient()
			.converseStream((request) -> request.modelId("m"),
					ConverseStreamResponseHandler.builder()
						.subscriber(ConverseStreamResponseHandler.Visitor.builder()
							.onContentBlockDelta((event) -> texts.add(event.delta().text()))
							.build())
						.build())
			.get(1, TimeUnit.MINUTES);
		assertThat(texts).containsExactly("Hel", "lo");
		assertThat(this.server.last().header("X-S2-OBO")).isEqualTo("ada");
	}

	@Test
	void chatsThroughSpringAi() throws Exception {
		assumeThat(converseModuleLinks()).as("spring-ai-bedrock-converse matches Spring AI's core").isTrue();
		this.server.answer("/base/model/m/converse", CONVERSE_ANSWER);
		ChatModel model = chatModel();
		this.user.set("ada");
		assertThat(model.call("Hi")).isEqualTo("Hello");
		assertThat(this.server.last().header("X-S2-OBO")).isEqualTo("ada");
		model.call(new Prompt("Hi", ChatOptions.builder().model("other").maxTokens(7).build()));
		assertThat(this.server.last().body().at("/inferenceConfig/maxTokens").asInt()).isEqualTo(7);
		answerWithAStream();
		this.token.set("renewed");
		assertThat(String.join("", model.stream("Hi").collectList().block(Duration.ofMinutes(1)))).isEqualTo("Hello");
		assertThat(this.server.last().header("Authorization")).isEqualTo("Bearer renewed");
		assertThat(this.server.last().header("X-S2-OBO")).isEqualTo("ada");
		((AutoCloseable) model).close();
	}

	@Test
	void aConverseModuleOfAnotherVersionIsNamed() {
		assumeThat(converseModuleLinks()).as("spring-ai-bedrock-converse matches Spring AI's core").isFalse();
		assertThatIllegalStateException().isThrownBy(() -> chatModel().call("Hi"))
			.withMessageContainingAll("spring-ai-bedrock-converse", "same version as the rest of Spring AI")
			.withCauseInstanceOf(LinkageError.class);
	}

	private void answerWithAStream() {
		ByteArrayOutputStream events = new ByteArrayOutputStream();
		for (String text : List.of("Hel", "lo")) {
			encode("contentBlockDelta", "{\"contentBlockIndex\": 0, \"delta\": {\"text\": \"" + text + "\"}}", events);
		}
		encode("messageStop", "{\"stopReason\": \"end_turn\"}", events);
		encode("metadata", CONVERSE_ANSWER, events);
		this.server.answer("/base/model/m/converse-stream", "application/vnd.amazon.eventstream", events.toByteArray());
	}

	private static void encode(String event, String json, ByteArrayOutputStream events) {
		new Message(
				Map.of(":message-type", HeaderValue.fromString("event"), ":event-type", HeaderValue.fromString(event)),
				json.getBytes(StandardCharsets.UTF_8))
			.encode(events);
	}

	private static boolean converseModuleLinks() {
		try {
			return BedrockProxyChatModel.class.getConstructors().length > 0;
		}
		catch (LinkageError ex) {
			return false;
		}
	}

	private ChatModel chatModel() {
		return HostedModel.named("m")
			.baseUrl(this.server.url() + "/base")
			.hostingPlatform("Amazon")
			.token(this.token::get)
			.onBehalfOf(this.user::get)
			.buildChatModel();
	}

	private BedrockProtocol protocol(String model) {
		BedrockProtocol protocol = new BedrockProtocol(new ModelEndpoint(model, URI.create(this.server.url() + "/base"),
				true, this.token::get, this.user::get, Duration.ofMinutes(1), ObservationRegistry.NOOP));
		this.protocols.add(protocol);
		return protocol;
	}

}
