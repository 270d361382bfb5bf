package io.github.s2spring.ai.model;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.function.Supplier;

import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

import io.github.s2spring.internal.sql.WellFormedText;
import io.github.s2spring.management.InferenceEndpoint;
import io.github.s2spring.management.ManagementClient;

/**
 * Builds a Spring AI model for one that SingleStore hosts. The result makes no network
 * call until it is first used, and is {@link AutoCloseable}.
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

	private HostedModel(String name) {
		this.name = name;
	}

	public static HostedModel named(String name) {
		Assert.hasText(name, "'name' must not be blank");
		return new HostedModel(WellFormedText.require(name, "A model's name"));
	}

	/**
	 * Use this endpoint instead of the one that is looked up.
	 */
	public HostedModel baseUrl(@Nullable String baseUrl) {
		this.baseUrl = StringUtils.hasText(baseUrl) ? parse(this.name, baseUrl) : null;
		return this;
	}

	/**
	 * Use this platform instead of the one that is looked up. {@code Amazon} means the
	 * Bedrock protocol, and any other OpenAI's.
	 */
	public HostedModel hostingPlatform(@Nullable String hostingPlatform) {
		this.hostingPlatform = StringUtils.hasText(hostingPlatform) ? hostingPlatform.strip() : null;
		return this;
	}

	/**
	 * Ask the Management API for the endpoint and platform, unless both are given.
	 */
	public HostedModel lookUpIn(ManagementClient client, String projectId) {
		Assert.hasText(projectId, "'projectId' must not be blank");
		this.lookUp = () -> client.inferenceModels().get(projectId, this.name);
		return this;
	}

	/**
	 * Read the bearer token from here for each request. It is not the management token.
	 */
	public HostedModel token(Supplier<@Nullable String> token) {
		this.token = token;
		return this;
	}

	public HostedModel onBehalfOf(OnBehalfOfTokenSupplier onBehalfOf) {
		this.onBehalfOf = onBehalfOf;
		return this;
	}

	/**
	 * Limit each request to this long instead of five minutes.
	 */
	public HostedModel timeout(Duration timeout) {
		Assert.isTrue(timeout.compareTo(Duration.ZERO) > 0, "'timeout' must be positive");
		this.timeout = timeout;
		return this;
	}

	public HostedModel observationRegistry(ObservationRegistry observationRegistry) {
		this.observationRegistry = observationRegistry;
		return this;
	}

	public ChatModel buildChatModel() {
		return new HostedChatModel(this.name, new LazyModel<>(endpoint(), ModelProtocol::chatModel));
	}

	public EmbeddingModel buildEmbeddingModel() {
		return new HostedEmbeddingModel(new LazyModel<>(endpoint(), ModelProtocol::embeddingModel));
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

	// The text is not repeated, as it may hold a password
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
