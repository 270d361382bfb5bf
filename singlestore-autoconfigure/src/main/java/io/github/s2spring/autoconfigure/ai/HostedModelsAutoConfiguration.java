package io.github.s2spring.autoconfigure.ai;

import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.observation.ChatModelObservationConvention;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.observation.EmbeddingModelObservationConvention;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

import io.github.s2spring.autoconfigure.SingleStoreBindAdvisor;

/**
 * Supplies Spring AI's chat and embedding models when {@code spring.ai.model.chat} or
 * {@code spring.ai.model.embedding} is {@code singlestore}.
 */
@AutoConfiguration
@ConditionalOnClass(name = "org.springframework.ai.chat.model.ChatModel")
public final class HostedModelsAutoConfiguration {

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnProperty(name = "spring.ai.model.chat", havingValue = "singlestore")
	@Import({ SingleStoreBindAdvisor.class, HostedModelFactory.class })
	@EnableConfigurationProperties({ InferenceApiProperties.class, InferenceAccountProperties.class })
	static class ChatModelConfiguration {

		@Bean
		@ConditionalOnMissingBean
		ChatModel singleStoreChatModel(HostedModelFactory factory, InferenceApiProperties properties,
				ObjectProvider<ChatModelObservationConvention> convention) {
			return factory.configure("chat", properties.chat())
				.chatObservationConvention(convention.getIfUnique())
				.buildChatModel();
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnProperty(name = "spring.ai.model.embedding", havingValue = "singlestore")
	@Import({ SingleStoreBindAdvisor.class, HostedModelFactory.class })
	@EnableConfigurationProperties({ InferenceApiProperties.class, InferenceAccountProperties.class })
	static class EmbeddingModelConfiguration {

		@Bean
		@ConditionalOnMissingBean
		EmbeddingModel singleStoreEmbeddingModel(HostedModelFactory factory, InferenceApiProperties properties,
				ObjectProvider<EmbeddingModelObservationConvention> convention) {
			return factory.configure("embedding", properties.embedding())
				.embeddingObservationConvention(convention.getIfUnique())
				.buildEmbeddingModel();
		}

	}

}
