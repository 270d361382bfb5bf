package io.github.s2spring.ai.index;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.internal.sql.WellFormedText;

/**
 * Reads and writes the JSON in the index tables. It does not use the application's
 * mapper, whose settings would change the stored format.
 */
final class MetadataJson {

	// Jackson limits the length of what it reads, but not of what it writes, so one long
	// name or string would otherwise fail every search that finds its record
	private static final JsonMapper MAPPER = JsonMapper
		.builder(JsonFactory.builder()
			.streamReadConstraints(StreamReadConstraints.builder()
				.maxNameLength(Integer.MAX_VALUE)
				.maxStringLength(Integer.MAX_VALUE)
				.build())
			.build())
		.build();

	private static final TypeReference<Map<String, @Nullable Object>> OBJECT = new TypeReference<>() {
	};

	private MetadataJson() {
	}

	static String write(@Nullable Object value) {
		return MAPPER.writeValueAsString(value);
	}

	/**
	 * Refuse a value with text, at any depth, that would not reach the server unchanged.
	 */
	static void requireWellFormed(Object value, String subject) {
		WellFormedText.require(write(value), subject);
	}

	/**
	 * Refuse options whose JSON has a backslash, because the meaning of a backslash in a
	 * literal depends on {@code sql_mode}. No option that the server knows needs one.
	 */
	static void requirePlain(Map<String, ?> options, String subject) {
		Assert.isTrue(!WellFormedText.require(write(options), subject).contains("\\"),
				() -> subject + " must not hold a backslash, a double quote or a control character");
	}

	/**
	 * Return what the value reads back as once stored: a date becomes text, for example.
	 */
	static Object asStored(Object value) {
		return MAPPER.readValue(write(value), Object.class);
	}

	/**
	 * Read a JSON object. SQL's NULL and JSON's null both give an empty map, because the
	 * Python package stores either for "no metadata".
	 */
	static Map<String, @Nullable Object> readObject(@Nullable String json) {
		Map<String, @Nullable Object> object = (json != null) ? MAPPER.readValue(json, OBJECT) : null;
		return (object != null) ? object : Map.of();
	}

	static Map<String, @Nullable Object> copyOf(Map<String, ? extends @Nullable Object> object) {
		return Collections.unmodifiableMap(new LinkedHashMap<String, @Nullable Object>(object));
	}

}
