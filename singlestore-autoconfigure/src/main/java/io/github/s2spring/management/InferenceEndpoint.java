package io.github.s2spring.management;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * Where a hosted model answers.
 */
public record InferenceEndpoint(@JsonProperty("serviceID") @Nullable String serviceId,
		@JsonProperty("projectID") @Nullable String projectId, String name, @Nullable String modelName,
		@JsonProperty("connectionURL") @Nullable String connectionUrl,
		@JsonProperty("internalConnectionURL") @Nullable String internalConnectionUrl,
		@Nullable String hostingPlatform) {

}
