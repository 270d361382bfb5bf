package io.github.s2spring.management;

import java.time.Instant;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * A secret of the organization.
 */
public record Secret(@JsonProperty("secretID") String id, String name, @Nullable String value,
		@Nullable String createdBy, @Nullable Instant createdAt, @Nullable String lastUpdatedBy,
		@Nullable Instant lastUpdatedAt, @Nullable String deletedBy, @Nullable Instant deletedAt) {

	@Override
	public String toString() {
		return "Secret[id=" + this.id + ", name=" + this.name + "]";
	}

}
