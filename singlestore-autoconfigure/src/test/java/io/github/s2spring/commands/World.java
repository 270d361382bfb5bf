package io.github.s2spring.commands;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The invented organization of {@code world.json}: a reply for each route, and the
 * changes that accepted calls make to them.
 */
final class World {

	static final JsonMapper JSON = JsonMapper.shared();

	static final String DOWNLOAD = "/_download/";

	private static final Pattern FILE_PATH = Pattern.compile("(/v1/stage/[^/]+/fs|/v1/files/fs/[^/]+)(?:/(.*))?",
			Pattern.DOTALL);

	private static final JsonNode START = read("world.json");

	private final ObjectNode routes = (ObjectNode) START.deepCopy();

	static JsonNode read(String resource) {
		return JSON.readTree(World.class.getResourceAsStream("/conformance/" + resource));
	}

	static ObjectNode error(int status, String text) {
		return JSON.createObjectNode().put("$status", status).put("$text", text);
	}

	void put(String route, JsonNode reply) {
		this.routes.set(route, reply);
	}

	JsonNode first(String... keys) {
		return Stream.of(keys)
			.map(this.routes::get)
			.filter(Objects::nonNull)
			.findFirst()
			.orElse(error(404, "not found"));
	}

	JsonNode answer(String method, String path, Map<String, String> query, JsonNode body, byte[] upload) {
		Matcher file = FILE_PATH.matcher(path);
		boolean isFile = file.matches();
		if (isFile && !method.equals("GET")) {
			return changeFiles(method, "GET " + file.group(1) + "/", Objects.toString(file.group(2), ""), upload);
		}
		String route = method + " " + ((isFile && file.group(2) == null) ? path + "/" : path);
		String key = route + queryKey(query, route.endsWith("/"));
		String sortedBody = JSON.writer().with(JsonNodeFeature.WRITE_PROPERTIES_SORTED).writeValueAsString(body);
		JsonNode reply = first(key + " " + sortedBody, key, route + "?*");
		if (!reply.isObject() || reply.has("$status")) {
			return reply;
		}
		if (isFile && (reply.has("$text") || reply.has("$base64"))) {
			return error(307, "").put("$location",
					DOWNLOAD + URLEncoder.encode(key, StandardCharsets.UTF_8).replace("+", "%20"));
		}
		if (reply.has("executions")) {
			return executions(reply, Long.parseLong(query.get("start")), Long.parseLong(query.get("end")));
		}
		reply.path("$set").forEachEntry((target, members) -> merge(target, (ObjectNode) members, body));
		return reply.has("$reply") ? reply.get("$reply") : reply;
	}

	private static String queryKey(Map<String, String> query, boolean folder) {
		Map<String, String> selecting = new TreeMap<>(query);
		selecting.keySet().removeAll(List.of("organizationID", "fields", folder ? "metadata" : ""));
		StringJoiner pairs = new StringJoiner("&", "?", "").setEmptyValue("");
		selecting.forEach((name, value) -> pairs.add(name + "=" + value));
		return pairs.toString();
	}

	private static JsonNode executions(JsonNode all, long first, long last) {
		ObjectNode reply = JSON.createObjectNode();
		reply.putArray("executions").addAll(all.get("executions").valueStream().filter((execution) -> {
			long number = execution.get("executionNumber").asLong();
			return first <= number && number <= last;
		}).toList());
		reply.putObject("executionsMetadata").put("startExecutionNumber", first).put("endExecutionNumber", last);
		return reply;
	}

	private void merge(String target, ObjectNode members, JsonNode body) {
		ObjectNode state = this.routes.withObjectProperty(target).setAll(members);
		body.forEachEntry((name, value) -> {
			if (state.has(name) && !value.isObject()) {
				state.set(name, value);
			}
		});
	}

	private JsonNode changeFiles(String method, String root, String path, byte[] data) {
		String key = root + path;
		if (path.isEmpty() || ("/" + path).contains("//") || !this.routes.has(root)
				|| (!method.equals("PUT") && !this.routes.has(key))) {
			return error(404, "not found");
		}
		if (method.equals("PUT")) {
			store(root, path, data);
		}
		else if (method.equals("DELETE")) {
			this.routes.remove(this.routes.propertyNames()
				.stream()
				.filter((other) -> other.equals(key) || other.equals(key + "?metadata=true")
						|| (path.endsWith("/") && other.startsWith(key)))
				.toList());
			unlist(root, path);
		}
		return JSON.createObjectNode().put("name", nameOf(path)).put("path", path);
	}

	private void store(String root, String path, byte[] data) {
		if (!this.routes.has(root + parentOf(path))) {
			store(root, parentOf(path), new byte[0]);
		}
		boolean folder = path.endsWith("/");
		ObjectNode entry = JSON.createObjectNode()
			.put("name", nameOf(path))
			.put("path", path)
			.put("type", folder ? "directory" : "file")
			.put("size", data.length)
			.put("writable", true)
			.put("created", "2026-06-01T12:00:00Z")
			.put("last_modified", "2026-06-01T12:00:00Z");
		unlist(root, path).add(entry);
		if (folder) {
			this.routes.putIfAbsent(root + path, entry.deepCopy().set("content", JSON.createArrayNode()));
		}
		else {
			this.routes.set(root + path + "?metadata=true", entry);
			this.routes.putObject(root + path).put("$base64", Base64.getEncoder().encodeToString(data));
		}
	}

	/**
	 * Removes a path from its parent's listing, and returns that.
	 */
	private ArrayNode unlist(String root, String path) {
		ArrayNode listing = (ArrayNode) this.routes.get(root + parentOf(path)).get("content");
		return listing.removeIf((entry) -> entry.get("path").asString().equals(path));
	}

	private static String parentOf(String path) {
		return path.substring(0, path.lastIndexOf('/', path.length() - 2) + 1);
	}

	private static String nameOf(String path) {
		return path.substring(parentOf(path).length()).replace("/", "");
	}

}
