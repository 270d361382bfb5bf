package io.github.s2spring.ai.index;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/**
 * The JSON in the tables. The mapper is not the application's, whose settings would
 * change the stored format.
 */
final class Json {

	private static final JsonMapper MAPPER = JsonMapper.builder().build();

	private static final TypeReference<Map<String, @Nullable Object>> OBJECT = new TypeReference<>() {
	};

	private Json() {
	}

	static String write(@Nullable Object value) {
		return MAPPER.writeValueAsString(value);
	}

	/**
	 * Return what the value reads back as once stored: a date becomes text, for example.
	 */
	static Object asStored(Object value) {
		return MAPPER.readValue(write(value), Object.class);
	}

	/**
	 * The Python package stores both SQL's and JSON's null for "no metadata".
	 */
	static Map<String, @Nullable Object> readObject(@Nullable String json) {
		Map<String, @Nullable Object> object = (json != null) ? MAPPER.readValue(json, OBJECT) : null;
		return (object != null) ? object : Map.of();
	}

	static Map<String, @Nullable Object> copyOf(Map<String, ? extends @Nullable Object> object) {
		return Collections.unmodifiableMap(new LinkedHashMap<String, @Nullable Object>(object));
	}

}
