package io.github.s2spring.management;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * The status of a table's export.
 */
public record Export(@JsonProperty("egressID") String id, @Nullable String status,
		@JsonProperty("statusMsg") @Nullable String message) {

}
