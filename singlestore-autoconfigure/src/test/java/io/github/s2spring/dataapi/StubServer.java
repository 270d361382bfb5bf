package io.github.s2spring.dataapi;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Answers the driver's {@code SELECT 1}, and gives every other request a scripted reply.
 */
final class StubServer implements AutoCloseable {

	static final String ROWS = "{\"results\":[{\"columns\":[{\"name\":\"n\",\"dataType\":\"BIGINT\"}],\"rows\":[";

	static final String COUNT = "{\"lastInsertId\":0,\"rowsAffected\":1}";

	final List<Request> requests = new CopyOnWriteArrayList<>();

	private final ExecutorService workers = Executors.newCachedThreadPool();

	private final HttpServer server;

	private volatile HttpHandler handler = (exchange) -> send(exchange, 200, COUNT);

	StubServer() {
		this(null);
	}

	StubServer(HttpsConfigurator tls) {
		try {
			this.server = (tls != null) ? HttpsServer.create() : HttpServer.create();
			this.server.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		if (this.server instanceof HttpsServer https) {
			https.setHttpsConfigurator(tls);
		}
		this.server.setExecutor(this.workers);
		this.server.createContext("/", this::handle);
		this.server.start();
	}

	private void handle(HttpExchange exchange) throws IOException {
		byte[] bytes = exchange.getRequestBody().readAllBytes();
		JsonNode body = JsonMapper.shared().readTree(bytes);
		if (body.path("sql").asString().equals("SELECT 1")) {
			send(exchange, 200, ROWS + "[1]]}]}");
			return;
		}
		this.requests.add(new Request(exchange.getRequestURI().getPath(),
				exchange.getRequestHeaders().getFirst("Authorization"), body, bytes.length));
		this.handler.handle(exchange);
	}

	void reply(int status, String body) {
		reply((exchange) -> send(exchange, status, body));
	}

	void reply(HttpHandler handler) {
		this.handler = handler;
	}

	/**
	 * Sends so many rows, of a number and its text, without holding them.
	 */
	static void generate(HttpExchange exchange, long rows) throws IOException {
		exchange.sendResponseHeaders(200, 0);
		try (OutputStream out = new BufferedOutputStream(exchange.getResponseBody(), 1 << 16)) {
			out.write(ROWS.replace("}]", "},{\"name\":\"s\",\"dataType\":\"TEXT\"}]").getBytes(StandardCharsets.UTF_8));
			for (long i = 1; i <= rows; i++) {
				out.write(("[" + i + ",\"row number " + i + ((i < rows) ? "\"]," : "\"]]}]}"))
					.getBytes(StandardCharsets.UTF_8));
			}
		}
	}

	static void send(HttpExchange exchange, int status, String body) throws IOException {
		byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
		exchange.sendResponseHeaders(status, bytes.length);
		try (OutputStream out = exchange.getResponseBody()) {
			out.write(bytes);
		}
	}

	String url(String parameters) {
		return "jdbc:singlestore-http" + ((this.server instanceof HttpsServer) ? "s" : "") + "://127.0.0.1:"
				+ this.server.getAddress().getPort() + "/shop?" + parameters;
	}

	Connection connect(String parameters) throws SQLException {
		return DriverManager.getConnection(url(parameters), "app", "s3cret");
	}

	Request last() {
		return this.requests.get(this.requests.size() - 1);
	}

	@Override
	public void close() {
		this.server.stop(0);
		this.workers.shutdownNow();
	}

	record Request(String path, String authorization, JsonNode body, int size) {
	}

}
