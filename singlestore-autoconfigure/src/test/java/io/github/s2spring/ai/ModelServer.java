package io.github.s2spring.ai;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

import com.sun.net.httpserver.HttpHandler;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.StubHttpServer;

/**
 * Gives canned answers by path, as the Management API and hosted models would.
 */
public final class ModelServer extends StubHttpServer {

	private static final JsonMapper JSON = new JsonMapper();

	private final Map<String, HttpHandler> replies = new ConcurrentHashMap<>();

	public ModelServer() {
		answer((exchange) -> this.replies
			.getOrDefault(exchange.getRequestURI().getPath(), (unknown) -> send(unknown, 404, ""))
			.handle(exchange));
	}

	public void answer(String path, String json) {
		answer(path, "application/json", json.getBytes(StandardCharsets.UTF_8));
	}

	public void answer(String path, String contentType, byte[] body) {
		this.replies.put(path, (exchange) -> {
			exchange.getResponseHeaders().set("Content-Type", contentType);
			send(exchange, 200, body);
		});
	}

	public void fail(String path, int status) {
		this.replies.put(path, (exchange) -> send(exchange, status, ""));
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

}
