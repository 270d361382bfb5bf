package io.github.s2spring.ai;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A loopback server that gives canned answers by path, and keeps the requests.
 */
public final class ModelServer implements AutoCloseable {

	private static final JsonMapper JSON = new JsonMapper();

	private final List<Request> requests = new CopyOnWriteArrayList<>();

	private final Map<String, Reply> replies = new ConcurrentHashMap<>();

	private final HttpServer server;

	public ModelServer() {
		try {
			this.server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		this.server.createContext("/", this::handle);
		this.server.start();
	}

	public String url() {
		return "http://127.0.0.1:" + this.server.getAddress().getPort();
	}

	public List<Request> requests() {
		return this.requests;
	}

	public Request last() {
		return this.requests.get(this.requests.size() - 1);
	}

	public void answer(String path, String json) {
		answer(path, "application/json", json.getBytes(StandardCharsets.UTF_8));
	}

	public void answer(String path, String contentType, byte[] body) {
		this.replies.put(path, (exchange) -> {
			exchange.getResponseHeaders().set("Content-Type", contentType);
			exchange.sendResponseHeaders(200, body.length);
			exchange.getResponseBody().write(body);
		});
	}

	public void fail(String path, int status) {
		this.replies.put(path, (exchange) -> exchange.sendResponseHeaders(status, -1));
	}

	public void answerAsOpenAi(String base) {
		answer(base + "/chat/completions", """
				{"id": "1", "object": "chat.completion", "created": 1, "model": "m", "choices": [
				{"index": 0, "finish_reason": "stop", "message": {"role": "assistant", "content": "Hello"}}]}""");
		answer(base + "/embeddings", """
				{"object": "list", "model": "m", "data": [{"object": "embedding", "index": 0, "embedding": [0.5, 2]}],
				"usage": {"prompt_tokens": 1, "total_tokens": 1}}""");
	}

	public void answerLookUp(String project, String model, String publicUrl, String internalUrl, String platform) {
		answer("/v1/inferenceapis/" + project + "/" + model, JSON.writeValueAsString(Map.of("name", model,
				"connectionURL", publicUrl, "internalConnectionURL", internalUrl, "hostingPlatform", platform)));
	}

	@Override
	public void close() {
		this.server.stop(0);
	}

	private void handle(HttpExchange exchange) throws IOException {
		try (exchange) {
			String path = exchange.getRequestURI().getPath();
			this.requests.add(new Request(path, exchange.getRequestHeaders(),
					JSON.readTree(exchange.getRequestBody().readAllBytes())));
			this.replies.getOrDefault(path, (unknown) -> unknown.sendResponseHeaders(404, -1)).send(exchange);
		}
	}

	public record Request(String path, Headers headers, JsonNode body) {

		public String header(String name) {
			return this.headers.getFirst(name);
		}

	}

	private interface Reply {

		void send(HttpExchange exchange) throws IOException;

	}

}
