package io.github.s2spring.dataapi;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Arrays;
import java.util.concurrent.Callable;

import com.sun.net.httpserver.HttpExchange;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * Each limit is checked before the memory is spent.
 */
class DataApiLimitTests {

	private static final String TEXT = StubDataApi.ROWS.replace("BIGINT", "TEXT");

	/** The default limit under a heap of 128 MB is a little over this. */
	private static final int LARGE_ROW = 7_500_000;

	@AutoClose
	private final StubDataApi server = new StubDataApi();

	@Test
	void largeValuesAreRefusedUnsentInASmallHeap() throws Exception {
		// The batch gets as far as its first request
		this.server.reply(400, "Error 1062: twice");
		assertThat(this.server.fork(Send.class, "-Xmx128m").lines()).containsExactly("15 MB of bytes: 22001",
				"60 MB of bytes: 22001", "text: 22001", "statement: 22001", "endless stream: 22001",
				"endless reader: 22001", "many values: 22001", "huge number: 22003", "huge exponent: 22003",
				"huge scale: 22003", "batch of 150 MB: 23000");
		assertThat(this.server.requests).hasSize(1);
	}

	@Test
	void largeRowsAreRefusedInASmallHeap() throws Exception {
		this.server.answer((exchange) -> {
			switch (this.server.last().body().get("sql").asString().substring("SELECT ".length())) {
				case "text" -> repeat(exchange, TEXT + "[\"", "a€", -1, "");
				case "bytes" -> repeat(exchange, TEXT.replace("TEXT", "BLOB") + "[\"", "AAAA", -1, "");
				case "document" -> repeat(exchange, TEXT.replace("TEXT", "JSON") + "[[", "1,", -1, "");
				case "error" -> repeat(exchange, "{\"error\":\"", "a", -1, "");
				case "early rows" -> repeat(exchange, "{\"results\":[{\"rows\":[", "[1],", -1, "");
				case "columns" -> repeat(exchange, "{\"results\":[{\"columns\":[",
						"{\"name\":\"" + "a".repeat(9000) + "\"},", -1, "");
				case "large text" -> repeat(exchange, TEXT + "[\"€", "a", LARGE_ROW, "\"]]}]}");
				case "large document" ->
					repeat(exchange, TEXT.replace("TEXT", "JSON") + "[\"€", "a", LARGE_ROW, "\"]]}]}");
				default -> manyNames(exchange);
			}
		});
		assertThat(this.server.fork(Receive.class, "-Xmx128m").lines()).containsExactly("text: 54000", "bytes: 54000",
				"document: 54000", "error: 54000", "early rows: 54000", "columns: 54000", "large text: 1",
				"large document: 1", "many names: 4000", "still usable: true");
	}

	/**
	 * Sends the middle so many times, or without end for -1.
	 */
	private static void repeat(HttpExchange exchange, String start, String middle, int times, String end)
			throws IOException {
		exchange.sendResponseHeaders(200, 0);
		byte[] bytes = middle.repeat(100).getBytes(StandardCharsets.UTF_8);
		try (OutputStream out = new BufferedOutputStream(exchange.getResponseBody(), 1 << 16)) {
			out.write(start.getBytes(StandardCharsets.UTF_8));
			for (long i = 0; times < 0 || i < times; i += 100) {
				out.write(bytes);
			}
			out.write(end.getBytes(StandardCharsets.UTF_8));
		}
	}

	/**
	 * Sends small documents whose keys, which a parser likes to remember, fill the heap.
	 */
	private static void manyNames(HttpExchange exchange) throws IOException {
		exchange.sendResponseHeaders(200, 0);
		try (OutputStream out = exchange.getResponseBody()) {
			out.write(TEXT.replace("TEXT", "JSON").getBytes(StandardCharsets.UTF_8));
			for (int i = 1; i <= 4000; i++) {
				out.write(("[{\"" + i + "a".repeat(20_000) + "\":1}]" + ((i < 4000) ? "," : "]}]}"))
					.getBytes(StandardCharsets.UTF_8));
			}
		}
	}

	@Test
	void theRowLimitCanBeSetAndIsForOneRow() throws Exception {
		String row = "[\"" + "a".repeat(4000) + "\"]";
		this.server.reply(200, TEXT + "[\"\"]," + (row + ",").repeat(99) + row + "]}]}");
		try (Connection wide = this.server.connect("maxRowSize=4100");
				Connection narrow = this.server.connect("maxRowSize=2000")) {
			assertThat(count(wide, "SELECT a")).isEqualTo(101);
			assertThatExceptionOfType(SQLException.class).isThrownBy(() -> count(narrow, "SELECT a"))
				.withMessageContainingAll("larger than 2000 bytes", "maxRowSize");
			assertThatExceptionOfType(SQLException.class).isThrownBy(() -> narrow.createStatement().execute("CALL p()"))
				.withMessageContaining("maxRowSize");
		}
	}

	@Test
	void aMillionDigitsAreNotParsed() throws SQLException {
		String digits = "9".repeat(1_000_000);
		this.server.reply(200, TEXT + "[\"" + digits + "\"]]}]}");
		try (Connection connection = this.server.connect("");
				PreparedStatement statement = connection.prepareStatement("SELECT ?")) {
			ResultSet rows = statement.executeQuery("SELECT a");
			assertThat(rows.next()).isTrue();
			assertThatExceptionOfType(SQLException.class).isThrownBy(() -> rows.getBigDecimal(1))
				.withMessageContaining("outside the range");
			assertThatExceptionOfType(SQLException.class)
				.isThrownBy(() -> statement.setObject(1, digits, Types.DECIMAL))
				.withMessageContaining("not a valid value");
		}
	}

	private static int count(Connection connection, String sql) throws SQLException {
		int count = 0;
		try (ResultSet rows = connection.createStatement().executeQuery(sql)) {
			while (rows.next()) {
				count += (rows.getObject(1) != null) ? 1 : 0;
			}
		}
		return count;
	}

	private static void report(String name, Callable<?> call) throws Exception {
		try {
			System.out.println(name + ": " + call.call());
		}
		catch (SQLException ex) {
			System.out.println(name + ": " + ex.getSQLState());
		}
	}

	public static final class Send {

		public static void main(String[] args) throws Exception {
			Connection connection = DriverManager.getConnection(args[0]);
			report("15 MB of bytes", () -> send(connection, 1, new byte[15 << 20]));
			report("60 MB of bytes", () -> send(connection, 1, new byte[60 << 20]));
			report("text", () -> send(connection, 1, "\0".repeat(40 << 20)));
			report("statement", () -> connection.createStatement().execute("?".repeat(40 << 20)));
			report("endless stream", () -> send(connection, 1, new Endless()));
			report("endless reader",
					() -> send(connection, 1, new InputStreamReader(new Endless(), StandardCharsets.UTF_8)));
			report("many values", () -> send(connection, 1000, new byte[400_000]));
			report("huge number", () -> send(connection, 1, BigInteger.ONE.shiftLeft(200_000_000)));
			report("huge exponent", () -> send(connection, 1, new BigDecimal("1e999999")));
			PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?)");
			report("huge scale", () -> {
				insert.setObject(1, BigDecimal.ONE, Types.DECIMAL, 500_000_000);
				return insert.executeUpdate();
			});
			insert.setString(1, "a".repeat(500_000));
			for (int i = 0; i < 300; i++) {
				insert.addBatch();
			}
			report("batch of 150 MB", () -> insert.executeBatch().length);
		}

		private static int send(Connection connection, int times, Object value) throws SQLException {
			try (PreparedStatement statement = connection.prepareStatement("DO ?" + ", ?".repeat(times - 1))) {
				for (int i = 1; i <= times; i++) {
					statement.setObject(i, value);
				}
				return statement.executeUpdate();
			}
		}

	}

	public static final class Receive {

		public static void main(String[] args) throws Exception {
			Connection connection = DriverManager.getConnection(args[0]);
			for (String name : Arrays.asList("text", "bytes", "document", "error", "early rows", "columns",
					"large text", "large document", "many names")) {
				report(name, () -> count(connection, "SELECT " + name));
			}
			report("still usable", () -> connection.isValid(60));
		}

	}

	private static final class Endless extends InputStream {

		@Override
		public int read() {
			return 'a';
		}

	}

}
