package io.github.s2spring.management;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * A cloud region.
 *
 * @param id the ID, which only regions for workspace groups have
 * @param name the display name
 * @param provider such as {@code AWS}
 * @param code the provider's code, such as {@code us-east-1}
 */
public record Region(@JsonProperty("regionID") @Nullable String id, @JsonProperty("region") String name,
		String provider, @JsonProperty("regionName") @Nullable String code) {

}
