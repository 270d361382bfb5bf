package io.github.s2spring.management;

import com.fasterxml.jackson.annotation.JsonAlias;
import org.jspecify.annotations.Nullable;

/**
 * A hosted model and its status.
 */
public record InferenceModel(@JsonAlias("modelName") String name, @Nullable String status,
		@Nullable String hostingPlatform) {

}
