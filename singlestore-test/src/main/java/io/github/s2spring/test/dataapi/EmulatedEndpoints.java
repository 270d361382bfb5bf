package io.github.s2spring.test.dataapi;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Queue;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;

/**
 * Routes requests and answers those that have no rows.
 */
final class EmulatedEndpoints implements HttpHandler {

	private static final String EXEC = "/api/v2/exec";

	private static final String TUPLES = "/api/v2/query/tuples";

	private static final String ROWS = "/api/v2/query/rows";

	private final DatabaseSessions sessions;

	private final Queue<ResultFault> faults;

	EmulatedEndpoints(DatabaseSessions sessions, Queue<ResultFault> faults) {
		this.sessions = sessions;
		this.faults = faults;
	}

	@Override
	public void handle(HttpExchange exchange) throws IOException {
		// On a reused connection the JDK's server waits 40 ms for a delayed ACK
		exchange.getResponseHeaders().set("Connection", "close");
		try {
			route(exchange);
		}
		catch (SQLException ex) {
			refuse(exchange, ErrorReplyException.of(ex));
		}
		catch (ErrorReplyException ex) {
			refuse(exchange, ex);
		}
		// Not in a finally block: after an IOException the reply must stay unfinished
		exchange.close();
	}

	private void route(HttpExchange exchange) throws ErrorReplyException, SQLException, IOException {
		String path = exchange.getRequestURI().getPath();
		if (path.equals("/ping")) {
			send(exchange, 200, "text/plain", "pong");
			return;
		}
		if (!List.of(EXEC, TUPLES, ROWS).contains(path)) {
			throw new ErrorReplyException(404, "404 page not found");
		}
		if (!exchange.getRequestMethod().equals("POST")) {
			throw new ErrorReplyException(405, "Method Not Allowed");
		}
		SqlRequest request = SqlRequest.read(exchange);
		Connection connection = this.sessions.open(exchange.getRequestHeaders().getFirst("Authorization"),
				request.database());
		try {
			PreparedStatement statement = request.prepare(connection);
			if (path.equals(EXEC)) {
				send(exchange, 200, "application/json", exec(statement));
			}
			else {
				new ResultWriter(exchange, path.equals(TUPLES), this.faults).write(statement);
			}
			connection.close();
		}
		finally {
			this.sessions.abort(connection);
		}
	}

	private static String exec(PreparedStatement statement) throws SQLException {
		boolean rows = statement.execute();
		long count = rows ? 0 : statement.getLargeUpdateCount();
		try (ResultSet keys = statement.getGeneratedKeys()) {
			String key = (!rows && keys.next()) ? keys.getString(1) : "0";
			return "{\"lastInsertId\":" + key + ",\"rowsAffected\":" + count + "}";
		}
	}

	private static void refuse(HttpExchange exchange, ErrorReplyException refusal) throws IOException {
		if (refusal.status == 401) {
			exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=\"SingleStore\"");
		}
		send(exchange, refusal.status, "text/plain; charset=utf-8", refusal.getMessage() + "\n");
	}

	private static void send(HttpExchange exchange, int status, String contentType, String body) throws IOException {
		byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
		exchange.getResponseHeaders().set("Content-Type", contentType);
		exchange.sendResponseHeaders(status, bytes.length);
		exchange.getResponseBody().write(bytes);
	}

}
