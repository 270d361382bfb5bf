package io.github.s2spring.test.management;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

import tools.jackson.databind.JsonNode;

/**
 * What the service accepts as a JSON value. It takes null for absent, and refuses members
 * that it does not know.
 */
@FunctionalInterface
interface JsonShape {

	JsonShape TEXT = of("a string", JsonNode::isString);

	JsonShape NAME = of("a string that is not empty", (value) -> value.isString() && !value.stringValue().isEmpty());

	JsonShape FLAG = of("a boolean", JsonNode::isBoolean);

	JsonShape NUMBER = of("a number", JsonNode::isNumber);

	JsonShape ID = (name, value) -> {
		TEXT.check(name, value);
		uuid(value.stringValue());
	};

	void check(String name, JsonNode value);

	static String uuid(String text) {
		RequestRefusal.require(text.length() == 36, "uuid: incorrect UUID length");
		RequestRefusal.require(text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"),
				"uuid: incorrect UUID format");
		return text.toLowerCase(Locale.ROOT);
	}

	static JsonShape of(String description, Predicate<JsonNode> test) {
		return (name, value) -> RequestRefusal.require(test.test(value), name + " must be " + description);
	}

	static JsonShape matching(String description, String regex) {
		return of(description, (value) -> value.isString() && value.stringValue().matches(regex));
	}

	static JsonShape oneOf(String... texts) {
		return matching("one of " + List.of(texts), String.join("|", texts));
	}

	static JsonShape between(int least, int most) {
		return of("a whole number from " + least + " to " + most, (value) -> value.isNumber()
				&& value.doubleValue() % 1 == 0 && value.doubleValue() >= least && value.doubleValue() <= most);
	}

	static JsonShape listOf(JsonShape item) {
		return (name, value) -> {
			RequestRefusal.require(value.isArray(), name + " must be an array");
			value.forEach((element) -> item.check("each of " + name, element));
		};
	}

	static ObjectShape object() {
		return new ObjectShape(Map.of(), List.of());
	}

	/**
	 * An object.
	 *
	 * @param shapes the members that it may have
	 * @param required those that it must have
	 */
	record ObjectShape(Map<String, JsonShape> shapes, List<String> required) implements JsonShape {

		ObjectShape with(JsonShape shape, String... names) {
			Map<String, JsonShape> more = new HashMap<>(this.shapes);
			Stream.of(names).forEach((name) -> more.put(name, shape));
			return new ObjectShape(more, this.required);
		}

		ObjectShape requiring(String... names) {
			return new ObjectShape(this.shapes, List.of(names));
		}

		@Override
		public void check(String name, JsonNode value) {
			RequestRefusal.require(value.isObject(), name + " must be an object");
			value.forEachEntry((member, content) -> {
				JsonShape shape = this.shapes.get(member);
				if (shape == null) {
					throw new RequestRefusal(400, "request body contains an unknown field \"" + member + "\"");
				}
				if (!content.isNull()) {
					shape.check(member, content);
				}
			});
			this.required
				.forEach((member) -> RequestRefusal.require(value.hasNonNull(member), member + " cannot be null"));
		}

	}

}
