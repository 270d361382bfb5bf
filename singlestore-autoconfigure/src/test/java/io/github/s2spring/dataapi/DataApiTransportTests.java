package io.github.s2spring.dataapi;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

import com.sun.net.httpserver.HttpExchange;
import com.zaxxer.hikari.HikariDataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * Time, cancellation, memory and threads.
 */
class DataApiTransportTests {

	private final StubDataApi server = new StubDataApi();

	private final CountDownLatch stalled = new CountDownLatch(1);

	@AfterEach
	void stop() {
		this.server.close();
	}

	private void stall(boolean afterRows) {
		this.server.answer((exchange) -> {
			if (afterRows) {
				exchange.sendResponseHeaders(200, 0);
				exchange.getResponseBody().write((StubDataApi.ROWS + "[1],").getBytes(StandardCharsets.UTF_8));
				exchange.getResponseBody().flush();
			}
			this.stalled.countDown();
			pause(Duration.ofMinutes(5));
		});
	}

	private static void pause(Duration duration) {
		try {
			Thread.sleep(duration.toMillis());
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
	}

	private static long sum(Statement statement) throws SQLException {
		long sum = 0;
		try (ResultSet rows = statement.executeQuery("SELECT n")) {
			while (rows.next()) {
				sum += rows.getLong(1);
			}
		}
		return sum;
	}

	@ParameterizedTest
	@ValueSource(booleans = { false, true })
	void timeoutsEndTheWait(boolean afterRows) throws SQLException {
		stall(afterRows);
		try (Connection connection = this.server.connect("socketTimeout=200");
				Statement statement = connection.createStatement()) {
			assertThatExceptionOfType(SQLTimeoutException.class).isThrownBy(() -> sum(statement))
				.withMessageContaining("socket timeout");
			connection.setNetworkTimeout(Runnable::run, 0);
			statement.setQueryTimeout(1);
			assertThatExceptionOfType(SQLTimeoutException.class).isThrownBy(() -> sum(statement))
				.withMessageContaining("query timeout");
			assertThat(connection.isValid(60)).isTrue();
		}
	}

	@Test
	void theConnectTimeoutDoesNotLimitAStatement() throws SQLException {
		// The first connection in a JVM is the slow one
		this.server.connect("").close();
		this.server.answer((exchange) -> {
			pause(Duration.ofMillis(3200));
			StubDataApi.send(exchange, 200, StubDataApi.COUNT);
		});
		try (Connection connection = this.server.connect("connectTimeout=3000")) {
			assertThat(connection.createStatement().executeUpdate("DO 1")).isOne();
		}
	}

	@Test
	void aServerThatIsSilentOrGoneFailsToConnect() throws IOException {
		try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
			assertThatExceptionOfType(SQLNonTransientConnectionException.class)
				.isThrownBy(() -> DriverManager.getConnection(
						"jdbc:singlestore-http://127.0.0.1:" + silent.getLocalPort() + "?connectTimeout=200"))
				.withMessageStartingWith("Cannot connect");
		}
		String url = this.server.url("");
		this.server.close();
		assertThatExceptionOfType(SQLNonTransientConnectionException.class)
			.isThrownBy(() -> DriverManager.getConnection(url))
			.withMessageContaining("Check the host and port");
	}

	@ParameterizedTest
	@CsvSource({ "cancel,false", "cancel,true", "abort,false", "abort,true", "interrupt,false", "interrupt,true" })
	void anotherThreadCanEndTheWait(String how, boolean afterRows) throws Exception {
		stall(afterRows);
		try (Connection connection = this.server.connect(""); Statement statement = connection.createStatement()) {
			CompletableFuture<Throwable> outcome = new CompletableFuture<>();
			Thread reader = new Thread(() -> outcome.complete(catchThrowable(() -> sum(statement))));
			reader.start();
			assertThat(this.stalled.await(1, TimeUnit.MINUTES)).isTrue();
			switch (how) {
				case "cancel" -> statement.cancel();
				case "abort" -> connection.abort(Runnable::run);
				default -> reader.interrupt();
			}
			assertThat(outcome.get(1, TimeUnit.MINUTES)).isInstanceOf(SQLException.class)
				.hasMessageMatching(".*(cancelled|closed).*");
		}
	}

	@Test
	void abandoningAnEndlessResultHangsUp() throws Exception {
		CompletableFuture<Throwable> hangUp = new CompletableFuture<>();
		this.server.answer(
				(exchange) -> hangUp.complete(catchThrowable(() -> StubDataApi.generate(exchange, Long.MAX_VALUE))));
		try (Connection connection = this.server.connect(""); Statement statement = connection.createStatement()) {
			statement.setMaxRows(3);
			assertThat(sum(statement)).isEqualTo(6);
			assertThat(hangUp.get(1, TimeUnit.MINUTES)).isInstanceOf(IOException.class);
		}
	}

	@Test
	void aConnectionRefusedItsCredentialsLeavesThePool() throws SQLException {
		this.server.reply(401, "token expired");
		try (HikariDataSource pool = new HikariDataSource()) {
			pool.setJdbcUrl(this.server.url(""));
			Connection connection = pool.getConnection();
			assertThatExceptionOfType(SQLFeatureNotSupportedException.class)
				.isThrownBy(() -> connection.setAutoCommit(false));
			assertThat(connection.isClosed()).isFalse();
			assertThatExceptionOfType(SQLException.class).isThrownBy(() -> sum(connection.createStatement()));
			assertThat(connection.isClosed()).isTrue();
		}
	}

	@Test
	void aWriteIsNotResentEvenIfTheJvmRetriesPosts() throws Exception {
		this.server.answer(HttpExchange::close);
		assertThat(this.server.fork(Write.class, "-Djdk.httpclient.enableAllMethodRetry=true"))
			.contains("may have run");
		assertThat(this.server.requests).hasSize(1);
	}

	@Test
	void fiveMillionRowsFitInASmallHeapAndNoThreadIsLeft() throws Exception {
		this.server.answer((exchange) -> StubDataApi.generate(exchange, 5_000_000));
		assertThat(this.server.fork(Read.class, "-Xmx64m")).contains("clients 1", "sum 12500002500000",
				"threads left 0");
	}

	public static final class Write {

		public static void main(String[] args) throws SQLException {
			Statement statement = DriverManager.getConnection(args[0]).createStatement();
			System.out.println(catchThrowable(() -> statement.executeUpdate("INSERT INTO t VALUES (1)")));
		}

	}

	public static final class Read {

		public static void main(String[] args) throws SQLException {
			try (Connection first = DriverManager.getConnection(args[0]);
					Connection second = DriverManager.getConnection(args[0])) {
				System.out.println("clients " + threads("HttpClient.*"));
				// A reader that falls behind must hold the server back
				ResultSet unread = first.createStatement().executeQuery("SELECT n");
				System.out.println("sum " + sum(second.createStatement()));
				unread.close();
			}
			for (int i = 0; i < 600 && threads("HttpClient.*|singlestore.*") > 0; i++) {
				System.gc();
				pause(Duration.ofMillis(100));
			}
			System.out.println("threads left " + threads("HttpClient.*|singlestore.*"));
		}

		private static long threads(String name) {
			return Thread.getAllStackTraces()
				.keySet()
				.stream()
				.filter((thread) -> thread.getName().matches(name))
				.count();
		}

	}

}
