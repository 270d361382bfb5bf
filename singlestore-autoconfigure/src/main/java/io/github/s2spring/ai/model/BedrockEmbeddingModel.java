package io.github.s2spring.ai.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

import org.jspecify.annotations.Nullable;
import org.springframework.ai.chat.metadata.EmptyUsage;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.AbstractEmbeddingModel;
import org.springframework.ai.embedding.BatchingStrategy;
import org.springframework.ai.embedding.Embedding;
import org.springframework.ai.embedding.EmbeddingOptions;
import org.springframework.ai.embedding.EmbeddingRequest;
import org.springframework.ai.embedding.EmbeddingResponse;
import org.springframework.ai.embedding.EmbeddingResponseMetadata;
import org.springframework.ai.embedding.observation.DefaultEmbeddingModelObservationConvention;
import org.springframework.ai.embedding.observation.EmbeddingModelObservationContext;
import org.springframework.ai.embedding.observation.EmbeddingModelObservationConvention;
import org.springframework.ai.embedding.observation.EmbeddingModelObservationDocumentation;
import org.springframework.util.Assert;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.bedrockruntime.BedrockRuntimeClient;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Embeddings through {@code InvokeModel}, whose body depends on the model's family:
 * Cohere if the name says so, otherwise Titan.
 */
final class BedrockEmbeddingModel extends AbstractEmbeddingModel {

	private static final int COHERE_BATCH = 96;

	private final JsonMapper json = JsonMapper.builder().build();

	private final BedrockRuntimeClient client;

	private final ModelEndpoint endpoint;

	private final @Nullable EmbeddingModelObservationConvention convention;

	BedrockEmbeddingModel(BedrockRuntimeClient client, ModelEndpoint endpoint,
			@Nullable EmbeddingModelObservationConvention convention) {
		this.client = client;
		this.endpoint = endpoint;
		this.convention = convention;
	}

	@Override
	public EmbeddingResponse call(EmbeddingRequest request) {
		return embedAs("search_query", request);
	}

	@Override
	public float[] embed(Document document) {
		return embed(List.of(document), null, List::of).get(0);
	}

	@Override
	public List<float[]> embed(List<Document> documents, @Nullable EmbeddingOptions options,
			BatchingStrategy batchingStrategy) {
		// Cohere embeds stored documents differently from queries
		return batchingStrategy.batch(documents)
			.stream()
			.map((batch) -> batch.stream().map((document) -> Objects.toString(document.getText(), "")).toList())
			.flatMap((texts) -> embedAs("search_document", new EmbeddingRequest(texts, options)).getResults().stream())
			.map(Embedding::getOutput)
			.toList();
	}

	private EmbeddingResponse embedAs(String inputType, EmbeddingRequest request) {
		Integer dimensions = (request.getOptions() != null) ? request.getOptions().getDimensions() : null;
		EmbeddingOptions.Builder observed = EmbeddingOptions.builder().model(this.endpoint.model());
		if (dimensions != null) {
			observed.dimensions(dimensions);
		}
		EmbeddingModelObservationContext context = EmbeddingModelObservationContext.builder()
			.embeddingRequest(new EmbeddingRequest(request.getInstructions(), observed.build()))
			.provider("bedrock")
			.build();
		return Objects.requireNonNull(
				EmbeddingModelObservationDocumentation.EMBEDDING_MODEL_OPERATION
					.observation(this.convention, new DefaultEmbeddingModelObservationConvention(), () -> context,
							this.endpoint.observationRegistry())
					.observe(() -> {
						EmbeddingResponse response = respond(request.getInstructions(), inputType, dimensions);
						context.setResponse(response);
						return response;
					}));
	}

	private EmbeddingResponse respond(List<String> texts, String inputType, @Nullable Integer dimensions) {
		List<JsonNode> vectors = this.endpoint.model().toLowerCase(Locale.ROOT).contains("cohere")
				? cohere(texts, inputType, dimensions) : titan(texts, dimensions);
		Assert.state(vectors.size() == texts.size() && vectors.stream().allMatch(JsonNode::isArray),
				() -> "Model '" + this.endpoint.model() + "' did not answer with an embedding for each text;"
						+ " on the Amazon platform, Titan and Cohere models are supported");
		List<Embedding> embeddings = IntStream.range(0, texts.size())
			.mapToObj((i) -> new Embedding(this.json.treeToValue(vectors.get(i), float[].class), i))
			.toList();
		return new EmbeddingResponse(embeddings,
				new EmbeddingResponseMetadata(this.endpoint.model(), new EmptyUsage()));
	}

	private List<JsonNode> titan(List<String> texts, @Nullable Integer dimensions) {
		return texts.stream()
			.map((text) -> invoke(Map.of("inputText", text), "dimensions", dimensions).path("embedding"))
			.toList();
	}

	private List<JsonNode> cohere(List<String> texts, String inputType, @Nullable Integer dimensions) {
		List<JsonNode> vectors = new ArrayList<>();
		for (int start = 0; start < texts.size(); start += COHERE_BATCH) {
			List<String> batch = texts.subList(start, Math.min(start + COHERE_BATCH, texts.size()));
			JsonNode embeddings = invoke(Map.of("texts", batch, "input_type", inputType), "output_dimension",
					dimensions)
				.path("embeddings");
			// Newer Cohere models group the embeddings by number type
			(embeddings.isObject() ? embeddings.path("float") : embeddings).forEach(vectors::add);
		}
		return vectors;
	}

	private JsonNode invoke(Map<String, Object> fields, String dimensionsField, @Nullable Integer dimensions) {
		Map<String, Object> body = new TreeMap<>(fields);
		if (dimensions != null) {
			body.put(dimensionsField, dimensions);
		}
		return this.json.readTree(
				this.client
					.invokeModel((request) -> request.modelId(this.endpoint.model())
						.contentType("application/json")
						.accept("application/json")
						.body(SdkBytes.fromByteArray(this.json.writeValueAsBytes(body))))
					.body()
					.asByteArray());
	}

}
