package io.github.s2spring.internal.driver;

import java.time.Instant;
import java.util.Base64;

import org.springframework.util.Assert;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * What the client needs to know of a token. Checking the signature is the server's job.
 */
record TokenClaims(String user, Instant expiry) {

	/**
	 * Reads a token.
	 * @throws IllegalArgumentException if it is malformed or lacks a claim
	 */
	static TokenClaims of(String token) {
		JsonNode claims = payload(token);
		JsonNode user = claims.hasNonNull("username") ? claims.path("username") : claims.path("sub");
		if (!claims.hasNonNull("email") || !user.isString() || !claims.path("exp").isNumber()) {
			throw new IllegalArgumentException("the token lacks one of the claims email, exp, and username or sub");
		}
		return new TokenClaims(user.asString(), Instant.ofEpochMilli((long) (claims.path("exp").asDouble() * 1000)));
	}

	private static JsonNode payload(String token) {
		String[] parts = token.split("\\.", -1);
		try {
			Assert.isTrue(parts.length == 3, "A token has three parts");
			return JsonMapper.shared().readTree(Base64.getUrlDecoder().decode(parts[1]));
		}
		catch (IllegalArgumentException | JacksonException ex) {
			// The cause would quote it
			throw new IllegalArgumentException("what was sent is not a JSON Web Token");
		}
	}

}
