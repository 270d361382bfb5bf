package io.github.s2spring.management;

import com.fasterxml.jackson.annotation.JsonAlias;
import org.jspecify.annotations.Nullable;

/**
 * A hosted model and its status.
 *
 * @param name the name of the model
 * @param status the status, as the service spells it
 * @param hostingPlatform who hosts the model, as the service spells it
 */
public record InferenceModel(@JsonAlias("modelName") String name, @Nullable String status,
		@Nullable String hostingPlatform) {

}
