package io.github.s2spring.autoconfigure.ai;

import java.time.Duration;
import java.time.temporal.ChronoUnit;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * Settings of the hosted models.
 *
 * @param baseUrl Endpoint of models that have none of their own. By default it is looked
 * up.
 * @param hostingPlatform Platform of models that have none of their own. By default it is
 * looked up.
 * @param timeout Longest time that one request to a model may take.
 * @param chat Settings of the chat model.
 * @param embedding Settings of the embedding model.
 */
@ConfigurationProperties(InferenceApiProperties.PREFIX)
record InferenceApiProperties(@Nullable String baseUrl, @Nullable String hostingPlatform,
		@DefaultValue("5m") @DurationUnit(ChronoUnit.SECONDS) Duration timeout, @DefaultValue Model chat,
		@DefaultValue Model embedding) {

	static final String PREFIX = "singlestoredb.inference-api";

	/**
	 * Settings of one model.
	 *
	 * @param model Name of the hosted model.
	 * @param baseUrl Endpoint of this model.
	 * @param hostingPlatform Platform of this model. Amazon means the Bedrock protocol,
	 * and any other OpenAI's.
	 * @param apiKey Bearer token for this model, instead of singlestoredb.user-token.
	 */
	record Model(@Nullable String model, @Nullable String baseUrl, @Nullable String hostingPlatform,
			@Nullable String apiKey) {

		@Override
		public String toString() {
			return "Model[" + this.model + "]";
		}

	}

}
