package io.github.s2spring.dataapi;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;

import io.github.s2spring.ForkedJvm;
import io.github.s2spring.StubHttpServer;

/**
 * Answers the driver's {@code SELECT 1}, and gives every other request a scripted reply.
 */
final class StubDataApi extends StubHttpServer {

	static final String ROWS = "{\"results\":[{\"columns\":[{\"name\":\"n\",\"dataType\":\"BIGINT\"}],\"rows\":[";

	static final String COUNT = "{\"lastInsertId\":0,\"rowsAffected\":1}";

	StubDataApi() {
		this(null);
	}

	StubDataApi(HttpsConfigurator tls) {
		super(tls);
		reply(200, COUNT);
	}

	@Override
	protected void handle(Request request, HttpExchange exchange) throws IOException {
		if (request.body().path("sql").asString().equals("SELECT 1")) {
			send(exchange, 200, ROWS + "[1]]}]}");
		}
		else {
			super.handle(request, exchange);
		}
	}

	void reply(int status, String body) {
		answer((exchange) -> send(exchange, status, body));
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

	String url(String parameters) {
		return "jdbc:singlestore-" + url() + "/shop?" + parameters;
	}

	/**
	 * Runs a main class in its own JVM with this server's JDBC URL, and returns its
	 * output.
	 */
	String fork(Class<?> main, String option) throws Exception {
		return new ForkedJvm(main, url("")).options(option, "-XX:+UseSerialGC").run();
	}

	Connection connect(String parameters) throws SQLException {
		return DriverManager.getConnection(url(parameters), "app", "s3cret");
	}

}
