package io.github.s2spring.management;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/**
 * The API's JSON, kept apart from the application's own mapper and its settings.
 */
final class Json {

	private final JsonMapper mapper = JsonMapper.builder()
		.disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
		.enable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
		.addModule(new SimpleModule().addDeserializer(Instant.class, new Timestamps()))
		.build();

	static <T> List<T> listOrEmpty(@Nullable List<T> items) {
		return (items != null) ? items.stream().filter(Objects::nonNull).toList() : List.of();
	}

	byte[] write(Object value) {
		return this.mapper.writeValueAsBytes(value);
	}

	<T> T read(byte[] bytes, Class<T> type) {
		T value = this.mapper.readValue(bytes, type);
		if (value == null) {
			throw new UnusableReplyException("is null");
		}
		return value;
	}

	/**
	 * Read an array, which may also be null or come wrapped in the given member.
	 */
	<T> List<T> readList(byte[] bytes, Class<T> type, @Nullable String wrapper) {
		JavaType listType = this.mapper.getTypeFactory().constructCollectionType(List.class, type);
		if (wrapper == null) {
			return listOrEmpty(this.mapper.<List<T>>readValue(bytes, listType));
		}
		JsonNode tree = this.mapper.readTree(bytes);
		JsonNode items = tree.isObject() ? tree.get(wrapper) : tree;
		return (items != null) ? listOrEmpty(this.mapper.<List<T>>treeToValue(items, listType)) : List.of();
	}

	private static final class Timestamps extends ValueDeserializer<Instant> {

		private static final Log logger = LogFactory.getLog(ManagementClient.class);

		/** Billing writes {@code 2026-05-01 08:00:00 +0000 UTC}. */
		private static final Pattern SPACED = Pattern.compile("(\\S+) (\\S+) ([+-]\\d\\d)(\\d\\d)( \\S+)?");

		@Override
		public @Nullable Instant deserialize(JsonParser parser, DeserializationContext context) {
			JsonNode node = context.readTree(parser);
			String text = node.isString() ? node.stringValue() : node.toString();
			if (text.isEmpty()) {
				return null;
			}
			try {
				Matcher spaced = SPACED.matcher(text);
				OffsetDateTime time = OffsetDateTime.parse(spaced.matches() ? spaced.replaceFirst("$1T$2$3:$4") : text);
				// The service spells "not set" as the year 1
				return (time.getYear() > 1) ? time.toInstant() : null;
			}
			catch (DateTimeParseException ex) {
				logger.warn("Ignoring the unreadable timestamp '" + StringUtils.truncate(text)
						+ "' in a Management API reply");
				return null;
			}
		}

	}

}
