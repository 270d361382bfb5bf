package io.github.s2spring.fusion.grammar;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.Internal;

/**
 * JSON as Fusion reads and writes it. Jackson's messages quote their input, so failures
 * are reported as {@code null} instead.
 */
@Internal
public final class FusionJson {

	private FusionJson() {
	}

	/**
	 * The value as JSON text, or {@code null} if it has no JSON form.
	 */
	public static @Nullable String write(Object value) {
		try {
			return JsonMapper.shared().writeValueAsString(value);
		}
		catch (JacksonException ex) {
			return null;
		}
	}

	public static boolean isValid(String text) {
		try (JsonParser parser = Parsers.of(text)) {
			return parser.nextToken() != null && parser.skipChildren().nextToken() == null;
		}
		catch (JacksonException ex) {
			return false;
		}
	}

	/**
	 * Whether the text has a brace, a quoted name and a colon at the index.
	 */
	static boolean opensMember(String text, int from) {
		if (StatementLexer.charAt(text, from) != '{') {
			return false;
		}
		int name = skipBlanks(text, from + 1);
		return StatementLexer.charAt(text, name) == '"'
				&& StatementLexer.charAt(text, skipBlanks(text, stringEnd(text, name))) == ':';
	}

	/**
	 * Whether an object can start at the index. A list in braces cannot, and looking for
	 * its end by JSON's rules could read the whole statement for each such list.
	 */
	static boolean opensObject(String text, int from) {
		return opensMember(text, from) || (StatementLexer.charAt(text, from) == '{'
				&& StatementLexer.charAt(text, skipBlanks(text, from + 1)) == '}');
	}

	/**
	 * The index after the brace that closes the one at the given index.
	 */
	static int objectEnd(String text, int from) {
		int depth = 0;
		int index = from;
		while (index < text.length()) {
			char ch = text.charAt(index);
			index = (ch != '"') ? index + 1 : stringEnd(text, index);
			if (ch == '{') {
				depth++;
			}
			else if (ch == '}' && --depth == 0) {
				return index;
			}
		}
		return StatementLexer.NO_MATCH;
	}

	/**
	 * The text as an unmodifiable map, or {@code null} if it is not exactly one object.
	 */
	static @Nullable Object readObject(String text, GrammarLimits limits) {
		try (JsonParser parser = Parsers.of(text)) {
			Object object = (parser.nextToken() != JsonToken.START_OBJECT) ? null : read(parser, 1, limits);
			return (parser.nextToken() != null) ? null : object;
		}
		catch (StreamConstraintsException ex) {
			throw new StatementException(StatementException.Reason.LIMIT,
					"A number in the JSON value has more than 1000 digits. Write it as a string.");
		}
		catch (JacksonException ex) {
			return null;
		}
	}

	/**
	 * JSON has no comments, so this is not {@link StatementLexer#skipGap}.
	 */
	private static int skipBlanks(String text, int from) {
		int index = from;
		while (StatementLexer.isWhitespace(StatementLexer.charAt(text, index))) {
			index++;
		}
		return index;
	}

	private static int stringEnd(String text, int quote) {
		int index = quote + 1;
		while (index < text.length() && text.charAt(index) != '"') {
			index += (text.charAt(index) != '\\') ? 1 : 2;
		}
		return Math.min(index + 1, text.length());
	}

	private static @Nullable Object read(JsonParser parser, int depth, GrammarLimits limits) {
		JsonToken token = parser.currentToken();
		if (token.isStructStart() && depth > limits.jsonDepth()) {
			throw new StatementException(StatementException.Reason.LIMIT, "The JSON value nests more than "
					+ limits.jsonDepth() + " deep. Flatten it or raise " + GrammarLimits.property("json-depth") + ".");
		}
		return switch (token) {
			case START_OBJECT -> readMembers(parser, depth, limits);
			case START_ARRAY -> readElements(parser, depth, limits);
			case VALUE_NUMBER_INT -> (parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER)
					? (Object) parser.getLongValue() : parser.getBigIntegerValue();
			case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
			case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
			case VALUE_STRING -> parser.getString();
			default -> null;
		};
	}

	private static Object readMembers(JsonParser parser, int depth, GrammarLimits limits) {
		Map<String, @Nullable Object> members = new LinkedHashMap<>();
		for (String name = parser.nextName(); name != null; name = parser.nextName()) {
			parser.nextToken();
			members.put(name, read(parser, depth + 1, limits));
		}
		return members.isEmpty() ? Collections.emptyMap() : Collections.unmodifiableMap(members);
	}

	private static Object readElements(JsonParser parser, int depth, GrammarLimits limits) {
		List<@Nullable Object> elements = new ArrayList<>(1);
		while (parser.nextToken() != JsonToken.END_ARRAY) {
			elements.add(read(parser, depth + 1, limits));
		}
		return elements.isEmpty() ? Collections.emptyList() : Collections.unmodifiableList(elements);
	}

	/**
	 * Loads Jackson only once there is JSON to read.
	 */
	private static final class Parsers {

		// Names are not pooled: the pool would keep the text of statements alive.
		private static final JsonFactory FACTORY = JsonFactory.builder()
			.disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
			.streamReadConstraints(StreamReadConstraints.builder()
				.maxNameLength(Integer.MAX_VALUE)
				.maxStringLength(Integer.MAX_VALUE)
				.build())
			.build();

		static JsonParser of(String text) {
			return FACTORY.createParser(ObjectReadContext.empty(), text);
		}

	}

}
