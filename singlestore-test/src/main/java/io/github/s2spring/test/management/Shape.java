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
interface Shape {

	Shape TEXT = of("a string", JsonNode::isString);

	Shape NAME = of("a string that is not empty", (value) -> value.isString() && !value.stringValue().isEmpty());

	Shape FLAG = of("a boolean", JsonNode::isBoolean);

	Shape NUMBER = of("a number", JsonNode::isNumber);

	Shape ID = (name, value) -> {
		TEXT.check(name, value);
		uuid(value.stringValue());
	};

	void check(String name, JsonNode value);

	static String uuid(String text) {
		Refusal.require(text.length() == 36, "uuid: incorrect UUID length");
		Refusal.require(text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"),
				"uuid: incorrect UUID format");
		return text.toLowerCase(Locale.ROOT);
	}

	static Shape of(String description, Predicate<JsonNode> test) {
		return (name, value) -> Refusal.require(test.test(value), name + " must be " + description);
	}

	static Shape matching(String description, String regex) {
		return of(description, (value) -> value.isString() && value.stringValue().matches(regex));
	}

	static Shape oneOf(String... texts) {
		return matching("one of " + List.of(texts), String.join("|", texts));
	}

	static Shape between(int least, int most) {
		return of("a whole number from " + least + " to " + most, (value) -> value.isNumber()
				&& value.doubleValue() % 1 == 0 && value.doubleValue() >= least && value.doubleValue() <= most);
	}

	static Shape listOf(Shape item) {
		return (name, value) -> {
			Refusal.require(value.isArray(), name + " must be an array");
			value.forEach((element) -> item.check("each of " + name, element));
		};
	}

	static Members object() {
		return new Members(Map.of(), List.of());
	}

	/**
	 * An object.
	 *
	 * @param shapes the members that it may have
	 * @param required those that it must have
	 */
	record Members(Map<String, Shape> shapes, List<String> required) implements Shape {

		Members with(Shape shape, String... names) {
			Map<String, Shape> more = new HashMap<>(this.shapes);
			Stream.of(names).forEach((name) -> more.put(name, shape));
			return new Members(more, this.required);
		}

		Members requiring(String... names) {
			return new Members(this.shapes, List.of(names));
		}

		@Override
		public void check(String name, JsonNode value) {
			Refusal.require(value.isObject(), name + " must be an object");
			value.forEachEntry((member, content) -> {
				Shape shape = this.shapes.get(member);
				if (shape == null) {
					throw new Refusal(400, "request body contains an unknown field \"" + member + "\"");
				}
				if (!content.isNull()) {
					shape.check(member, content);
				}
			});
			this.required.forEach((member) -> Refusal.require(value.hasNonNull(member), member + " cannot be null"));
		}

	}

}
