package io.github.s2spring.test.internal.value;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.Map;

import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * SingleStore's BSON, for the types that JSON has. A document is standard BSON; any other
 * value is followed by its type byte, where a document has its closing zero.
 */
public final class Bson {

	private static final byte DOUBLE = 1;

	private static final byte STRING = 2;

	private static final byte DOCUMENT = 3;

	private static final byte ARRAY = 4;

	private static final byte BOOLEAN = 8;

	private static final byte DATE_TIME = 9;

	private static final byte NULL = 10;

	private static final byte INT32 = 16;

	private static final byte INT64 = 18;

	private Bson() {
	}

	public static byte[] ofJson(String json) {
		try {
			ByteArrayOutputStream bson = new ByteArrayOutputStream();
			byte type = write(JsonMapper.shared().readTree(json), bson);
			if (type != DOCUMENT) {
				bson.write(type);
			}
			return bson.toByteArray();
		}
		catch (JacksonException ex) {
			throw new IllegalArgumentException("Text that is cast to BSON must be JSON", ex);
		}
	}

	public static byte[] of(LocalDateTime time) {
		return buffer(9).putLong(time.toInstant(ZoneOffset.UTC).toEpochMilli()).put(DATE_TIME).array();
	}

	public static String toJson(byte[] bson) {
		try {
			byte last = bson[bson.length - 1];
			return read((last != 0) ? last : DOCUMENT, ByteBuffer.wrap(bson).order(ByteOrder.LITTLE_ENDIAN)).toString();
		}
		catch (BufferUnderflowException | IndexOutOfBoundsException ex) {
			throw new IllegalArgumentException("A value that is cast from BSON to JSON is not BSON", ex);
		}
	}

	private static byte write(JsonNode value, ByteArrayOutputStream bson) {
		if (value.isContainer()) {
			bson.writeBytes(document(value));
			return value.isArray() ? ARRAY : DOCUMENT;
		}
		if (value.isString()) {
			byte[] text = value.asString().getBytes(StandardCharsets.UTF_8);
			bson.writeBytes(buffer(text.length + 5).putInt(text.length + 1).put(text).array());
			return STRING;
		}
		if (value.isBoolean()) {
			bson.write(value.asBoolean() ? 1 : 0);
			return BOOLEAN;
		}
		if (value.isInt()) {
			bson.writeBytes(buffer(4).putInt(value.asInt()).array());
			return INT32;
		}
		if (value.isLong()) {
			bson.writeBytes(buffer(8).putLong(value.asLong()).array());
			return INT64;
		}
		if (value.isNumber()) {
			bson.writeBytes(buffer(8).putDouble(value.asDouble()).array());
			return DOUBLE;
		}
		if (!value.isNull()) {
			throw new IllegalArgumentException("Text that is cast to BSON must be JSON");
		}
		return NULL;
	}

	private static byte[] document(JsonNode container) {
		Map<String, JsonNode> members = new LinkedHashMap<>();
		if (container.isArray()) {
			container.forEach((element) -> members.put(Integer.toString(members.size()), element));
		}
		container.properties().forEach((member) -> members.put(member.getKey(), member.getValue()));
		ByteArrayOutputStream body = new ByteArrayOutputStream();
		members.forEach((key, value) -> {
			if (key.startsWith("$")) {
				throw new IllegalArgumentException("The embedded server cannot cast extended JSON, such as " + key
						+ ", to BSON. Bind the BSON as bytes");
			}
			ByteArrayOutputStream member = new ByteArrayOutputStream();
			body.write(write(value, member));
			body.writeBytes((key + '\0').getBytes(StandardCharsets.UTF_8));
			body.writeBytes(member.toByteArray());
		});
		return buffer(body.size() + 5).putInt(body.size() + 5).put(body.toByteArray()).array();
	}

	private static JsonNode read(byte type, ByteBuffer bson) {
		JsonNodeFactory nodes = JsonNodeFactory.instance;
		return switch (type) {
			case DOUBLE -> nodes.numberNode(bson.getDouble());
			case STRING -> nodes.stringNode(text(bson.getInt() - 1, bson));
			case DOCUMENT -> readDocument(bson);
			case ARRAY -> nodes.arrayNode().addAll(readDocument(bson).values());
			case BOOLEAN -> nodes.booleanNode(bson.get() != 0);
			case NULL -> nodes.nullNode();
			case INT32 -> nodes.numberNode(bson.getInt());
			case INT64 -> nodes.numberNode(bson.getLong());
			default -> throw new IllegalArgumentException(
					"The embedded server cannot cast BSON of type " + type + " to JSON. Read the BSON as bytes");
		};
	}

	private static ObjectNode readDocument(ByteBuffer bson) {
		ObjectNode document = JsonNodeFactory.instance.objectNode();
		bson.getInt();
		for (byte type = bson.get(); type != 0; type = bson.get()) {
			int length = 0;
			while (bson.get(bson.position() + length) != 0) {
				length++;
			}
			document.set(text(length, bson), read(type, bson));
		}
		return document;
	}

	private static String text(int length, ByteBuffer bson) {
		String text = StandardCharsets.UTF_8.decode(bson.slice(bson.position(), length)).toString();
		bson.position(bson.position() + length + 1);
		return text;
	}

	private static ByteBuffer buffer(int size) {
		return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
	}

}
