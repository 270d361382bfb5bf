package io.github.s2spring.test.management;

import java.time.Instant;
import java.util.UUID;
import java.util.stream.Stream;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Shorthands for building JSON.
 */
final class JsonNodes {

	private JsonNodes() {
	}

	static ObjectNode object() {
		return JsonNodeFactory.instance.objectNode();
	}

	static ArrayNode array(Stream<? extends JsonNode> items) {
		return JsonNodeFactory.instance.arrayNode().addAll(items.toList());
	}

	/**
	 * Copy those of the named members that the source has.
	 */
	static ObjectNode copy(JsonNode source, ObjectNode target, String... names) {
		for (String name : names) {
			copyAs(source, name, target, name);
		}
		return target;
	}

	static void copyAs(JsonNode source, String name, ObjectNode target, String newName) {
		if (source.hasNonNull(name)) {
			target.set(newName, source.get(name).deepCopy());
		}
	}

	static String newId() {
		return UUID.randomUUID().toString();
	}

	static String now() {
		return Instant.now().toString();
	}

}
