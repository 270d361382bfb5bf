package io.github.s2spring.management;

import java.time.Instant;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * A project, which clusters belong to.
 *
 * @param id the ID
 * @param name the name, which need not be unique
 * @param edition the SingleStore edition, as the service spells it
 * @param createdAt when it was created
 */
public record Project(@JsonProperty(value = "projectID", required = true) String id, String name,
		@Nullable String edition, @Nullable Instant createdAt) {

}
