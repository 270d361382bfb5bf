package io.github.s2spring.management;

import java.time.Instant;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * A secret of the organization. Its {@code toString} leaves the value out.
 *
 * @param id the ID
 * @param name the name that it is looked up by
 * @param value the secret itself, or {@code null} if the service did not reveal it
 * @param createdBy the ID of the user who created it
 * @param createdAt when it was created
 * @param lastUpdatedBy the ID of the user who last changed it
 * @param lastUpdatedAt when it was last changed
 * @param deletedBy the ID of the user who deleted it, or {@code null}
 * @param deletedAt when it was deleted, or {@code null}
 */
public record Secret(@JsonProperty("secretID") String id, String name, @Nullable String value,
		@Nullable String createdBy, @Nullable Instant createdAt, @Nullable String lastUpdatedBy,
		@Nullable Instant lastUpdatedAt, @Nullable String deletedBy, @Nullable Instant deletedAt) {

	@Override
	public String toString() {
		return "Secret[id=" + this.id + ", name=" + this.name + "]";
	}

}
