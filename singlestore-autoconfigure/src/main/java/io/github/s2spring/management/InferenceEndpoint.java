package io.github.s2spring.management;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * Where a hosted model answers.
 *
 * @param serviceId the ID of the inference service
 * @param projectId the ID of its inference project
 * @param name the name that it is looked up by
 * @param modelName the name of the model that it serves
 * @param connectionUrl the URL to call it at
 * @param internalConnectionUrl the URL to call it at from inside SingleStore's cloud
 * @param hostingPlatform who hosts the model, as the service spells it
 */
public record InferenceEndpoint(@JsonProperty("serviceID") @Nullable String serviceId,
		@JsonProperty("projectID") @Nullable String projectId, String name, @Nullable String modelName,
		@JsonProperty("connectionURL") @Nullable String connectionUrl,
		@JsonProperty("internalConnectionURL") @Nullable String internalConnectionUrl,
		@Nullable String hostingPlatform) {

}
