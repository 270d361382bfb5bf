package io.github.s2spring;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * An HTTP server on loopback that records its requests and answers as a test scripts it,
 * or with 404 until then. Subclasses add the canned answers of one protocol.
 */
public class StubHttpServer implements AutoCloseable {

	/** The requests received, oldest first. */
	public final List<Request> requests = new CopyOnWriteArrayList<>();

	private final ExecutorService threads = Executors.newCachedThreadPool();

	private final HttpServer server;

	private volatile HttpHandler handler = (exchange) -> send(exchange, 404, "");

	public StubHttpServer() {
		this(null);
	}

	/**
	 * Start a server that speaks HTTPS, or plain HTTP if {@code tls} is null.
	 */
	public StubHttpServer(HttpsConfigurator tls) {
		try {
			InetSocketAddress address = new InetSocketAddress("127.0.0.1", 0);
			this.server = (tls != null) ? HttpsServer.create(address, 0) : HttpServer.create(address, 0);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		if (this.server instanceof HttpsServer https) {
			https.setHttpsConfigurator(tls);
		}
		this.server.setExecutor(this.threads);
		this.server.createContext("/", (exchange) -> {
			handle(Request.read(exchange), exchange);
			// Not in a finally block: a handler that throws must leave its reply cut
			// short
			exchange.close();
		});
		this.server.start();
	}

	/**
	 * Record a request and give the scripted answer.
	 */
	protected void handle(Request request, HttpExchange exchange) throws IOException {
		this.requests.add(request);
		this.handler.handle(exchange);
	}

	/**
	 * Answer with each handler in turn, and with the last from then on.
	 */
	public final void answer(HttpHandler... handlers) {
		AtomicInteger next = new AtomicInteger();
		this.handler = (exchange) -> handlers[Math.min(next.getAndIncrement(), handlers.length - 1)].handle(exchange);
	}

	public String url() {
		return ((this.server instanceof HttpsServer) ? "https" : "http") + "://127.0.0.1:"
				+ this.server.getAddress().getPort();
	}

	public Request last() {
		return this.requests.get(this.requests.size() - 1);
	}

	@Override
	public void close() {
		this.server.stop(0);
		this.threads.shutdownNow();
	}

	public static void send(HttpExchange exchange, int status, String body) throws IOException {
		send(exchange, status, body.getBytes(StandardCharsets.UTF_8));
	}

	/**
	 * Read what is left of the request, and send a whole reply.
	 */
	public static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
		exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
		exchange.sendResponseHeaders(status, (body.length > 0) ? body.length : -1);
		exchange.getResponseBody().write(body);
	}

	/**
	 * A recorded request. The text of a multipart upload is empty: its body is left
	 * unread, so that a handler can stream it or stall it.
	 */
	public record Request(String method, URI uri, Headers headers, String text) {

		private static Request read(HttpExchange exchange) throws IOException {
			Headers headers = exchange.getRequestHeaders();
			boolean upload = String.valueOf(headers.getFirst("Content-Type")).startsWith("multipart/");
			return new Request(exchange.getRequestMethod(), exchange.getRequestURI(), headers,
					upload ? "" : new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
		}

		public String line() {
			return this.method + " " + this.uri;
		}

		public String path() {
			return this.uri.getPath();
		}

		public String header(String name) {
			return this.headers.getFirst(name);
		}

		public String authorization() {
			return header("Authorization");
		}

		public JsonNode body() {
			return JsonMapper.shared().readTree(this.text);
		}

		public int size() {
			return this.text.getBytes(StandardCharsets.UTF_8).length;
		}

	}

}
