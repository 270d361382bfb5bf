package io.github.s2spring.commands;

import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import com.sun.net.httpserver.HttpExchange;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

import io.github.s2spring.StubHttpServer;

/**
 * Serves the {@link World} on loopback, and records the changes that it accepts.
 */
final class WorldApi extends StubHttpServer {

	static final String TOKEN = "test";

	private static final Set<String> OFF_BY_DEFAULT = Set.of("force", "isFile", "metadata", "includeTerminated",
			"allowAllTraffic", "smartDR", "enableKai", "disableAutoSuspend", "incremental");

	private final List<JsonNode> mutations = new CopyOnWriteArrayList<>();

	private final List<String> reads = new CopyOnWriteArrayList<>();

	private volatile World world = new World();

	CommandApp app(String... settings) {
		return new CommandApp(url(), TOKEN, settings);
	}

	void reset() {
		this.world = new World();
		this.mutations.clear();
		this.reads.clear();
	}

	/**
	 * Adds a route to the world until the next reset.
	 */
	void route(String key, String reply) {
		this.world.put(key, World.JSON.readTree(reply));
	}

	/**
	 * The accepted calls other than GET, oldest first.
	 */
	List<JsonNode> mutations() {
		return this.mutations;
	}

	/**
	 * The path and query of each GET.
	 */
	List<String> reads() {
		return this.reads;
	}

	@Override
	protected void handle(Request request, HttpExchange exchange) throws IOException {
		JsonNode reply = route(request, exchange.getRequestBody().readAllBytes());
		byte[] data = World.JSON.writeValueAsBytes(reply);
		if (reply.has("$base64")) {
			data = Base64.getDecoder().decode(reply.get("$base64").asString());
		}
		else if (reply.has("$text")) {
			data = reply.get("$text").asString().getBytes(StandardCharsets.UTF_8);
		}
		if (reply.has("$location")) {
			exchange.getResponseHeaders().set("Location", url() + reply.get("$location").asString());
		}
		// On a kept connection, this server's two writes cost a delayed ACK each time
		exchange.getResponseHeaders().set("Connection", "close");
		send(exchange, reply.path("$status").asInt(200), data);
	}

	private JsonNode route(Request received, byte[] multipart) {
		String method = received.method();
		String path = received.path();
		if (method.equals("GET") && path.startsWith(World.DOWNLOAD)) {
			return this.world.first(path.substring(World.DOWNLOAD.length()));
		}
		if (!("Bearer " + TOKEN).equals(received.authorization())) {
			return World.error(401, "Unauthorized");
		}
		Map<String, String> query = query(received.uri());
		ObjectNode request = World.JSON.createObjectNode().put("method", method).put("path", path);
		request.set("query", World.JSON.valueToTree(query));
		String type = Objects.toString(received.header("Content-Type"), "");
		byte[] upload = new byte[0];
		if (type.startsWith("multipart/form-data")) {
			upload = filePart(multipart, type.substring(type.indexOf("boundary=") + "boundary=".length()));
			request.put("content", new String(upload, StandardCharsets.UTF_8));
		}
		else if (!tidy(received.body()).isEmpty()) {
			request.set("json", tidy(received.body()));
		}
		JsonNode reply = this.world.answer(method, path, query, request.path("json"), upload);
		if (method.equals("GET")) {
			this.reads.add(received.uri().toString());
		}
		else if (!reply.has("$status")) {
			this.mutations.add(request);
		}
		return reply;
	}

	private static Map<String, String> query(URI uri) {
		Map<String, String> query = new TreeMap<>();
		for (String pair : StringUtils.tokenizeToStringArray(uri.getRawQuery(), "&")) {
			String[] parts = URLDecoder.decode(pair, StandardCharsets.UTF_8).split("=", 2);
			if (!OFF_BY_DEFAULT.contains(parts[0])) {
				query.put(parts[0], parts[1]);
			}
			else if (parts[1].matches("(?i)1|true")) {
				query.put(parts[0], "true");
			}
		}
		return query;
	}

	private static byte[] filePart(byte[] raw, String boundary) {
		String text = "\r\n" + new String(raw, StandardCharsets.ISO_8859_1);
		return Stream.of(text.split(Pattern.quote("\r\n--" + boundary)))
			.map((part) -> part.split("\r\n\r\n", 2))
			.filter((part) -> part[0].contains("; name=\"file\"") && part[0].contains("filename"))
			.findFirst()
			.orElseThrow()[1].getBytes(StandardCharsets.ISO_8859_1);
	}

	/**
	 * Drops the members that say nothing: nulls, and false for a flag that is off anyway.
	 */
	private static JsonNode tidy(JsonNode node) {
		if (node instanceof ObjectNode object) {
			object.properties()
				.removeIf((member) -> member.getValue().isNull()
						|| (OFF_BY_DEFAULT.contains(member.getKey()) && !member.getValue().booleanValue(true)));
		}
		node.forEach(WorldApi::tidy);
		return node;
	}

}
