package io.github.s2spring.management;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * The status of a table's export.
 *
 * @param id the ID that {@link Exports#start} returned
 * @param status the status, as the service spells it
 * @param message details of the status
 */
public record Export(@JsonProperty("egressID") String id, @Nullable String status,
		@JsonProperty("statusMsg") @Nullable String message) {

}
