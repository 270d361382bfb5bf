package io.github.s2spring.management;

import java.util.List;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * An organization, with the addresses that may call its API.
 */
public record Organization(@JsonProperty(value = "orgID", required = true) String id, @Nullable String name,
		List<String> firewallRanges) {

	public Organization {
		firewallRanges = ApiJson.listOrEmpty(firewallRanges);
	}

}
