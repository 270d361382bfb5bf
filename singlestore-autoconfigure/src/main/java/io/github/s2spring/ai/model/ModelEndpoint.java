package io.github.s2spring.ai.model;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * Where a model answers, and how to call it.
 */
record ModelEndpoint(String model, URI url, boolean bedrock, Supplier<@Nullable String> tokens,
		OnBehalfOfTokenSupplier onBehalfOf, Duration timeout, ObservationRegistry observationRegistry) {

	String token() {
		return headerValue(this.tokens.get(), "token").orElseThrow(() -> new IllegalStateException(
				"There is no token for model '" + this.model + "'; set singlestoredb.user-token"));
	}

	Optional<String> onBehalfOfToken() {
		return headerValue(this.onBehalfOf.getToken(), "on-behalf-of token");
	}

	// Checked here, because an HTTP client's own error message could quote the token
	private Optional<String> headerValue(@Nullable String token, String what) {
		if (!StringUtils.hasText(token)) {
			return Optional.empty();
		}
		String value = token.strip();
		Assert.state(value.chars().allMatch((character) -> character >= ' ' && character <= '~'),
				() -> "The " + what + " for model '" + this.model + "' has a character that a header cannot carry");
		return Optional.of(value);
	}

}
