package io.github.s2spring.autoconfigure.ai;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.tck.TestObservationRegistry;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.observation.DefaultChatModelObservationConvention;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.observation.DefaultEmbeddingModelObservationConvention;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

import io.github.s2spring.autoconfigure.EnvironmentVariables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

/**
 * The models have no token, so each call fails, and is observed, before it is sent.
 */
class HostedModelObservationTests {

	private final TestObservationRegistry registry = TestObservationRegistry.create();

	@AutoClose
	private final ServerSocket endpoint;

	HostedModelObservationTests() throws IOException {
		this.endpoint = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
	}

	@Test
	void conventionBeanNamesTheObservationsOfTheChatModel() {
		runner("chat", "Nova").withBean(RenamedChat.class)
			.run((context) -> assertThatRuntimeException().isThrownBy(() -> context.getBean(ChatModel.class).call("Hi"))
				.withStackTraceContaining("There is no token"));
		assertThat(this.registry).hasNumberOfObservationsWithNameEqualTo("renamed", 1);
	}

	@ParameterizedTest
	@ValueSource(strings = { "Nova", "Amazon" })
	void conventionBeanNamesTheObservationsOfTheEmbeddingModel(String platform) {
		runner("embedding", platform).withBean(RenamedEmbedding.class)
			.run((context) -> assertThatRuntimeException()
				.isThrownBy(() -> context.getBean(EmbeddingModel.class).embed("Hi"))
				.withStackTraceContaining("There is no token"));
		assertThat(this.registry).hasNumberOfObservationsWithNameEqualTo("renamed", 1);
	}

	private ApplicationContextRunner runner(String kind, String platform) {
		String prefix = "singlestoredb.inference-api.";
		return new ApplicationContextRunner()
			.withConfiguration(AutoConfigurations.of(HostedModelsAutoConfiguration.class))
			.withInitializer(EnvironmentVariables.of())
			.withBean(ObservationRegistry.class, () -> this.registry)
			.withPropertyValues("spring.ai.model." + kind + "=singlestore", prefix + kind + ".model=m",
					prefix + "hosting-platform=" + platform, prefix + "timeout=5s",
					prefix + "base-url=http://127.0.0.1:" + this.endpoint.getLocalPort());
	}

	static class RenamedChat extends DefaultChatModelObservationConvention {

		@Override
		public String getName() {
			return "renamed";
		}

	}

	static class RenamedEmbedding extends DefaultEmbeddingModelObservationConvention {

		@Override
		public String getName() {
			return "renamed";
		}

	}

}
