package io.github.s2spring.autoconfigure.ai;

import java.util.Map;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.openai.OpenAiChatOptions;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.env.MapPropertySource;

import io.github.s2spring.ai.CompassEmbeddingModel;
import io.github.s2spring.ai.ModelServer;
import io.github.s2spring.ai.model.OnBehalfOfTokenSupplier;
import io.github.s2spring.autoconfigure.EnvironmentVariables;
import io.github.s2spring.autoconfigure.management.ManagementClientAutoConfiguration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.tuple;

class HostedModelsAutoConfigurationTests {

	private final ModelServer server = new ModelServer();

	private final String url = this.server.url();

	private final ApplicationContextRunner off = new ApplicationContextRunner()
		.withConfiguration(
				AutoConfigurations.of(HostedModelsAutoConfiguration.class, ManagementClientAutoConfiguration.class))
		.withInitializer(EnvironmentVariables.of())
		.withPropertyValues("singlestoredb.management.base-url=" + this.url, "singlestoredb.management.token=admin");

	private final ApplicationContextRunner chat = this.off.withPropertyValues("spring.ai.model.chat=singlestore",
			"singlestoredb.inference-api.chat.model=llama");

	@AfterEach
	void stop() {
		this.server.close();
	}

	@Test
	void isOffUnlessChosen() {
		this.off.withPropertyValues("spring.ai.model.chat=openai")
			.run((context) -> assertThat(context).doesNotHaveBean(ChatModel.class)
				.doesNotHaveBean(EmbeddingModel.class)
				.doesNotHaveBean(InferenceApiProperties.class));
		this.chat.withClassLoader(new FilteredClassLoader("org.springframework.ai"))
			.run((context) -> assertThat(context).doesNotHaveBean(HostedModelsAutoConfiguration.class));
	}

	@Test
	void looksUpAtFirstUseWithThePythonClientsVariables() {
		this.server.answerLookUp("p1", "llama", this.url, "", "Nova");
		this.server.answerAsOpenAi("");
		this.chat
			.withInitializer(EnvironmentVariables.of("SINGLESTOREDB_PROJECT=p1", "SINGLESTOREDB_USER_TOKEN=user",
					"SINGLESTOREDB_INFERENCE_API_BASE_URL="))
			.run((context) -> {
				assertThat(context).doesNotHaveBean(EmbeddingModel.class);
				assertThat(this.server.requests).isEmpty();
				assertThat(context.getBean(ChatModel.class).call("Hi")).isEqualTo("Hello");
				assertThat(this.server.requests).extracting((request) -> request.header("Authorization"))
					.containsExactly("Bearer admin", "Bearer user");
			});
	}

	@Test
	void aModelsOwnSettingsWinOverTheSharedOnes() {
		this.server.answerAsOpenAi("/shared");
		this.server.answer("/own/model/titan/invoke", "{\"embedding\": [1]}");
		this.chat
			.withInitializer(EnvironmentVariables.of("SINGLESTOREDB_INFERENCE_API_BASE_URL=" + this.url + "/shared",
					"SINGLESTOREDB_INFERENCE_API_HOSTING_PLATFORM=Nova", "SINGLESTOREDB_USER_TOKEN=hunter1",
					"SINGLESTOREDB_INFERENCE_API_EMBEDDING_MODEL=titan", "SINGLESTOREDB_INFERENCE_API_TIMEOUT=90"))
			.withPropertyValues("spring.ai.model.embedding=singlestore",
					"singlestoredb.inference-api.embedding.base-url=" + this.url + "/own",
					"singlestoredb.inference-api.embedding.hosting-platform=Amazon",
					"singlestoredb.inference-api.embedding.api-key=hunter2")
			.withBean(OnBehalfOfTokenSupplier.class, () -> () -> "ada")
			.run((context) -> {
				context.getBean(ChatModel.class).call("Hi");
				context.getBean(EmbeddingModel.class).embed("Hi");
				assertThat(this.server.requests)
					.extracting(ModelServer.Request::path, (request) -> request.header("Authorization"),
							(request) -> request.header("X-S2-OBO"))
					.containsExactly(tuple("/shared/chat/completions", "Bearer hunter1", null),
							tuple("/own/model/titan/invoke", "Bearer hunter2", "ada"));
				assertThat(((OpenAiChatOptions) context.getBean(ChatModel.class).getOptions()).getTimeout())
					.hasSeconds(90);
				assertThat(context.getBean(InferenceApiProperties.class).toString()
						+ context.getBean(InferenceAccountProperties.class))
					.doesNotContain("hunter");
			});
	}

	@Test
	void aRefreshedTokenIsUsedAndTheModelClosesWithTheContext() {
		this.server.answerAsOpenAi("");
		this.chat
			.withPropertyValues("singlestoredb.inference-api.base-url=" + this.url,
					"singlestoredb.inference-api.hosting-platform=Nova", "singlestoredb.user-token=old")
			.run((context) -> {
				ChatModel model = context.getBean(ChatModel.class);
				model.call("Hi");
				context.getEnvironment()
					.getPropertySources()
					.addFirst(new MapPropertySource("refreshed", Map.of("singlestoredb.user-token", "new")));
				model.call("Hi");
				assertThat(this.server.last().header("Authorization")).isEqualTo("Bearer new");
				context.close();
				assertThatIllegalStateException().isThrownBy(() -> model.call("Hi")).withMessageContaining("closed");
			});
	}

	@Test
	void missingSettingsStopStartUp() {
		this.chat.run((context) -> assertThat(context).getFailure()
			.rootCause()
			.hasMessageContainingAll("singlestoredb.project", "base-url and hosting-platform"));
		this.off.withPropertyValues("spring.ai.model.embedding=singlestore")
			.run((context) -> assertThat(context).getFailure()
				.rootCause()
				.hasMessageContaining("singlestoredb.inference-api.embedding.model"));
	}

	@Test
	void backsOffForTheApplicationsModel() {
		this.off.withPropertyValues("spring.ai.model.embedding=singlestore")
			.withBean(CompassEmbeddingModel.class)
			.run((context) -> assertThat(context).getBean(EmbeddingModel.class)
				.isInstanceOf(CompassEmbeddingModel.class));
	}

}
