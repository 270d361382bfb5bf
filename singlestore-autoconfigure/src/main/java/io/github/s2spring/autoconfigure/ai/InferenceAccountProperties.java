package io.github.s2spring.autoconfigure.ai;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * Whose hosted models are called, under the names of the Python client's variables.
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
