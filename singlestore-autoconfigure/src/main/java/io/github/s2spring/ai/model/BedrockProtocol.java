package io.github.s2spring.ai.model;

import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;
import org.springframework.ai.bedrock.converse.BedrockChatOptions;
import org.springframework.ai.bedrock.converse.BedrockProxyChatModel;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.observation.ChatModelObservationConvention;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.observation.EmbeddingModelObservationConvention;
import org.springframework.ai.model.tool.ToolCallingManager;
import software.amazon.awssdk.auth.credentials.AnonymousCredentialsProvider;
import software.amazon.awssdk.auth.token.credentials.StaticTokenProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.interceptor.Context;
import software.amazon.awssdk.core.interceptor.ExecutionAttributes;
import software.amazon.awssdk.core.interceptor.ExecutionInterceptor;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.apache.ApacheHttpClient;
import software.amazon.awssdk.http.auth.scheme.NoAuthAuthScheme;
import software.amazon.awssdk.http.auth.spi.scheme.AuthSchemeOption;
import software.amazon.awssdk.http.nio.netty.NettyNioAsyncHttpClient;
import software.amazon.awssdk.profiles.ProfileFile;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.bedrockruntime.BedrockRuntimeAsyncClient;
import software.amazon.awssdk.services.bedrockruntime.BedrockRuntimeBaseClientBuilder;
import software.amazon.awssdk.services.bedrockruntime.BedrockRuntimeClient;
import software.amazon.awssdk.utils.SdkAutoCloseable;

/**
 * Bedrock's runtime protocol, with a bearer token in place of AWS's signature.
 */
final class BedrockProtocol implements ModelProtocol {

	private final List<SdkAutoCloseable> clients = new ArrayList<>();

	private final ModelEndpoint endpoint;

	BedrockProtocol(ModelEndpoint endpoint) {
		this.endpoint = endpoint;
	}

	@Override
	public ChatModel chatModel(@Nullable ChatModelObservationConvention convention) {
		// The model's builder is not used, because some versions of it consult AWS's
		// region provider chain
		BedrockProxyChatModel model = new BedrockProxyChatModel(client(), asyncClient(),
				BedrockChatOptions.builder().model(this.endpoint.model()).build(), this.endpoint.observationRegistry(),
				ToolCallingManager.builder().observationRegistry(this.endpoint.observationRegistry()).build());
		if (convention != null) {
			model.setObservationConvention(convention);
		}
		return model;
	}

	@Override
	public EmbeddingModel embeddingModel(@Nullable EmbeddingModelObservationConvention convention) {
		return new BedrockEmbeddingModel(client(), this.endpoint, convention);
	}

	@Override
	public void close() {
		this.clients.forEach(SdkAutoCloseable::close);
	}

	BedrockRuntimeClient client() {
		return build(BedrockRuntimeClient.builder()
			.httpClientBuilder(ApacheHttpClient.builder().socketTimeout(this.endpoint.timeout())));
	}

	BedrockRuntimeAsyncClient asyncClient() {
		return build(BedrockRuntimeAsyncClient.builder()
			.httpClientBuilder(NettyNioAsyncHttpClient.builder()
				.protocol(software.amazon.awssdk.http.Protocol.HTTP1_1)
				.readTimeout(this.endpoint.timeout())));
	}

	/**
	 * Build a client with every setting given explicitly. The SDK would take any that is
	 * left unset from the environment, profile files or the instance metadata service.
	 */
	private <B extends BedrockRuntimeBaseClientBuilder<B, C>, C extends SdkAutoCloseable> C build(B builder) {
		C client = builder.endpointOverride(this.endpoint.url())
			.region(Region.US_EAST_1)
			.defaultsMode(DefaultsMode.STANDARD)
			.dualstackEnabled(false)
			.fipsEnabled(false)
			.credentialsProvider(AnonymousCredentialsProvider.create())
			.tokenProvider(StaticTokenProvider.create(() -> "unused"))
			.authSchemeProvider(
					(parameters) -> List.of(AuthSchemeOption.builder().schemeId(NoAuthAuthScheme.SCHEME_ID).build()))
			.overrideConfiguration((override) -> override.defaultProfileFile(ProfileFile.aggregator().build())
				.retryStrategy(AwsRetryStrategy.doNotRetry())
				.apiCallTimeout(this.endpoint.timeout())
				.addExecutionInterceptor(new TokenHeaders(this.endpoint)))
			.build();
		this.clients.add(client);
		return client;
	}

	private record TokenHeaders(ModelEndpoint endpoint) implements ExecutionInterceptor {

		@Override
		public SdkHttpRequest modifyHttpRequest(Context.ModifyHttpRequest context, ExecutionAttributes attributes) {
			SdkHttpRequest.Builder request = context.httpRequest().toBuilder();
			request.putHeader("Authorization", "Bearer " + this.endpoint.token());
			this.endpoint.onBehalfOfToken().ifPresent((token) -> request.putHeader("X-S2-OBO", token));
			return request.build();
		}

	}

}
