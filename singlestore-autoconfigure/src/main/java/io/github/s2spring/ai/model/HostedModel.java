package io.github.s2spring.ai.model;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.function.Supplier;

import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.observation.ChatModelObservationConvention;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.observation.EmbeddingModelObservationConvention;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

import io.github.s2spring.internal.sql.WellFormedText;
import io.github.s2spring.management.InferenceEndpoint;
import io.github.s2spring.management.ManagementClient;

/**
 * A builder of Spring AI models for a model that SingleStore hosts. Each method changes
 * this builder and returns it, so it is not thread-safe. Later changes do not affect a
 * model that is already built.
 * <p>
 * A model needs a {@link #token token}, and either a {@link #lookUpIn project to look it
 * up in} or both a {@link #baseUrl base URL} and a {@link #hostingPlatform platform}. It
 * makes no network call until it is first used, and is {@link AutoCloseable}.
 */
public final class HostedModel {

	private static final String BEDROCK_PLATFORM = "Amazon";

	private final String name;

	private @Nullable URI baseUrl;

	private @Nullable String hostingPlatform;

	private @Nullable Supplier<InferenceEndpoint> lookUp;

	private Supplier<@Nullable String> token = () -> null;

	private OnBehalfOfTokenSupplier onBehalfOf = () -> null;

	private Duration timeout = Duration.ofMinutes(5);

	private ObservationRegistry observationRegistry = ObservationRegistry.NOOP;

	private @Nullable ChatModelObservationConvention chatConvention;

	private @Nullable EmbeddingModelObservationConvention embeddingConvention;

	private HostedModel(String name) {
		this.name = name;
	}

	/**
	 * Start to build a client for the hosted model of this name.
	 * @throws IllegalArgumentException if the name is blank
	 */
	public static HostedModel named(String name) {
		Assert.hasText(name, "'name' must not be blank");
		return new HostedModel(WellFormedText.require(name, "A model's name"));
	}

	/**
	 * Call the model at this URL. If it is {@code null} or blank, as by default, the URL
	 * is looked up.
	 * @throws IllegalArgumentException if it is not an HTTP or HTTPS URL, or has
	 * credentials
	 */
	public HostedModel baseUrl(@Nullable String baseUrl) {
		this.baseUrl = StringUtils.hasText(baseUrl) ? parse(this.name, baseUrl) : null;
		return this;
	}

	/**
	 * Set the platform that hosts the model. {@code Amazon} means the Bedrock protocol,
	 * and any other OpenAI's. If it is {@code null} or blank, as by default, the platform
	 * is looked up.
	 */
	public HostedModel hostingPlatform(@Nullable String hostingPlatform) {
		this.hostingPlatform = StringUtils.hasText(hostingPlatform) ? hostingPlatform.strip() : null;
		return this;
	}

	/**
	 * Ask the Management API for the model's URL and platform at its first use, unless
	 * both are given. A failed look-up is tried again at the next use.
	 */
	public HostedModel lookUpIn(ManagementClient client, String projectId) {
		Assert.hasText(projectId, "'projectId' must not be blank");
		this.lookUp = () -> client.inferenceModels().get(projectId, this.name);
		return this;
	}

	/**
	 * Set the source of the bearer token, which is asked for each request. This is not
	 * the management token. A request fails if the token is {@code null} or blank.
	 */
	public HostedModel token(Supplier<@Nullable String> token) {
		this.token = token;
		return this;
	}

	/**
	 * Set the source of the token that names the end user of each request. Only the
	 * Amazon platform uses it. By default none is sent.
	 */
	public HostedModel onBehalfOf(OnBehalfOfTokenSupplier onBehalfOf) {
		this.onBehalfOf = onBehalfOf;
		return this;
	}

	/**
	 * Set the time limit for each request to the model. The default is five minutes.
	 * @throws IllegalArgumentException if it is not positive
	 */
	public HostedModel timeout(Duration timeout) {
		Assert.isTrue(timeout.compareTo(Duration.ZERO) > 0, "'timeout' must be positive");
		this.timeout = timeout;
		return this;
	}

	/**
	 * Record Spring AI's observations of the model in this registry. By default none are
	 * recorded.
	 */
	public HostedModel observationRegistry(ObservationRegistry observationRegistry) {
		this.observationRegistry = observationRegistry;
		return this;
	}

	/**
	 * Name and tag the observations of a chat model with this convention. With
	 * {@code null}, the default, Spring AI's is used.
	 */
	public HostedModel chatObservationConvention(@Nullable ChatModelObservationConvention convention) {
		this.chatConvention = convention;
		return this;
	}

	/**
	 * Name and tag the observations of an embedding model with this convention. With
	 * {@code null}, the default, Spring AI's is used.
	 */
	public HostedModel embeddingObservationConvention(@Nullable EmbeddingModelObservationConvention convention) {
		this.embeddingConvention = convention;
		return this;
	}

	/**
	 * Build a chat model. It always calls the named model, whatever a prompt's options
	 * say.
	 * @throws IllegalStateException if the base URL or the platform is missing, and there
	 * is no project to look it up in
	 */
	public ChatModel buildChatModel() {
		ChatModelObservationConvention convention = this.chatConvention;
		return new HostedChatModel(this.name,
				new LazyModel<>(endpoint(), (protocol) -> protocol.chatModel(convention)));
	}

	/**
	 * Build an embedding model. On the Amazon platform, Titan and Cohere models are
	 * supported.
	 * @throws IllegalStateException if the base URL or the platform is missing, and there
	 * is no project to look it up in
	 */
	public EmbeddingModel buildEmbeddingModel() {
		EmbeddingModelObservationConvention convention = this.embeddingConvention;
		return new HostedEmbeddingModel(new LazyModel<>(endpoint(), (protocol) -> protocol.embeddingModel(convention)));
	}

	private Supplier<ModelEndpoint> endpoint() {
		HostedModel settings = named(this.name).hostingPlatform(this.hostingPlatform)
			.token(this.token)
			.onBehalfOf(this.onBehalfOf)
			.timeout(this.timeout)
			.observationRegistry(this.observationRegistry);
		URI url = this.baseUrl;
		if (url != null && this.hostingPlatform != null) {
			ModelEndpoint known = settings.at(url, this.hostingPlatform);
			return () -> known;
		}
		Supplier<InferenceEndpoint> lookUp = this.lookUp;
		Assert.state(lookUp != null, () -> "Model '" + this.name
				+ "' needs both a base URL and a hosting platform, or else a project to look them up in");
		return () -> settings.complete(url, lookUp.get());
	}

	private ModelEndpoint complete(@Nullable URI url, InferenceEndpoint found) {
		String platform = (this.hostingPlatform != null) ? this.hostingPlatform : found.hostingPlatform();
		if (url != null) {
			return at(url, platform);
		}
		String foundUrl = StringUtils.hasText(found.internalConnectionUrl()) ? found.internalConnectionUrl()
				: found.connectionUrl();
		if (!StringUtils.hasText(foundUrl)) {
			throw new IllegalStateException(
					"The Management API gave no address for model '" + this.name + "'; check that it is running");
		}
		return at(parse(this.name, foundUrl), platform);
	}

	private ModelEndpoint at(URI url, @Nullable String platform) {
		return new ModelEndpoint(this.name, url, BEDROCK_PLATFORM.equalsIgnoreCase(platform), this.token,
				this.onBehalfOf, this.timeout, this.observationRegistry);
	}

	// The error does not repeat the URL, which may hold a password
	private static URI parse(String model, String url) {
		String problem = "The base URL of model '" + model + "' must be an http or https URL without credentials";
		try {
			URI uri = new URI(url.strip());
			Assert.isTrue(("http".equals(uri.getScheme()) || "https".equals(uri.getScheme()))
					&& uri.getRawAuthority() != null && !uri.getRawAuthority().contains("@"), problem);
			return uri;
		}
		catch (URISyntaxException ex) {
			throw new IllegalArgumentException(problem + ": " + ex.getReason());
		}
	}

}
