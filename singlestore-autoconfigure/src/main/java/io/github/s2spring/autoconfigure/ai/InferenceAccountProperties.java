package io.github.s2spring.autoconfigure.ai;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The project and token with which hosted models are called. The properties are named
 * after the Python client's environment variables.
 *
 * @param project ID of the project in which hosted models are looked up.
 * @param userToken Bearer token for hosted models. It is not the management token.
 */
@ConfigurationProperties("singlestoredb")
record InferenceAccountProperties(@Nullable String project, @Nullable String userToken) {

	@Override
	public String toString() {
		return "InferenceAccountProperties[project=" + this.project + "]";
	}

}
