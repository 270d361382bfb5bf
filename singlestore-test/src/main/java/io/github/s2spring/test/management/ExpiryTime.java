package io.github.s2spring.test.management;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.function.Function;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads {@code expiresAt}, which a request may spell in many ways and a reply in one.
 */
final class ExpiryTime {

	private static final List<Function<String, Instant>> SPELLINGS = List.of(
			(text) -> OffsetDateTime.parse(text.replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2")).toInstant(),
			(text) -> LocalDateTime.parse(text).toInstant(ZoneOffset.UTC),
			(text) -> LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC),
			(text) -> Instant.now().plus(Duration.parse("PT" + text)));

	private ExpiryTime() {
	}

	static ObjectNode copy(JsonNode body, ObjectNode target) {
		return body.hasNonNull("expiresAt")
				? target.put("expiresAt", parse(body.get("expiresAt").asString()).toString()) : target;
	}

	private static Instant parse(String text) {
		for (Function<String, Instant> spelling : SPELLINGS) {
			try {
				return spelling.apply(text);
			}
			catch (DateTimeParseException ex) {
				// Try the next spelling
			}
		}
		throw new RequestRefusal(400, "expiresAt must be a time or a duration such as 3h30m");
	}

}
