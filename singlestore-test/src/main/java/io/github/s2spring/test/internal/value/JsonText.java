package io.github.s2spring.test.internal.value;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes JSON as SingleStore stores it: without spaces, and with keys sorted. Jackson
 * would also respell numbers and strings, and would need to know the character set.
 */
public final class JsonText {

	private static final Pattern TOKEN = Pattern
		.compile("\\G\\s*+(\"[^\"\\\\]*+(?:\\\\.[^\"\\\\]*+)*+\"|[\\[\\]{},:]|[^\\s\\[\\]{},:\"]++)");

	private final Matcher tokens;

	private JsonText(String json) {
		this.tokens = TOKEN.matcher(json);
	}

	/**
	 * Return the normal form, or the same bytes if they are not JSON.
	 */
	public static byte[] normalize(byte[] json) {
		JsonText text = new JsonText(new String(json, StandardCharsets.ISO_8859_1));
		try {
			String normal = text.value(text.next());
			return text.tokens.find() ? json : normal.getBytes(StandardCharsets.ISO_8859_1);
		}
		catch (IllegalStateException ex) {
			return json;
		}
	}

	private String value(String first) {
		return switch (first) {
			case "[" -> array();
			case "{" -> object();
			default -> first;
		};
	}

	private String array() {
		List<String> elements = new ArrayList<>();
		for (String token = next(); !token.equals("]"); token = next()) {
			if (!token.equals(",")) {
				elements.add(value(token));
			}
		}
		return "[" + String.join(",", elements) + "]";
	}

	private String object() {
		Map<String, String> members = new TreeMap<>();
		for (String key = next(); !key.equals("}"); key = next()) {
			if (!key.equals(",") && next().equals(":")) {
				// Without its closing quote, a key sorts before every longer one
				members.put(key.substring(0, key.length() - 1), key + ":" + value(next()));
			}
		}
		return "{" + String.join(",", members.values()) + "}";
	}

	private String next() {
		if (!this.tokens.find()) {
			throw new IllegalStateException("The JSON ends early");
		}
		return this.tokens.group(1);
	}

}
