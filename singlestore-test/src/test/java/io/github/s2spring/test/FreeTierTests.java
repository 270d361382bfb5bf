package io.github.s2spring.test;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

import com.sun.net.httpserver.HttpServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

class FreeTierTests {

	private final List<String> requests = new CopyOnWriteArrayList<>();

	private HttpServer mock;

	@AfterEach
	void stopMock() {
		this.mock.stop(0);
	}

	@Test
	void sessionLastsUntilTheDatabaseIsClosed() throws IOException {
		TestDatabase database = open(200, """
				{"user":"u","password":"p@ss","databaseName":"db_1","endpoint":"free.invalid","workspaceID":"w"}""");
		assertThat(database.url()).isEqualTo("mysql://u:p%40ss@free.invalid:3333/db_1");
		assertThat(database.jdbcUrl()).isEqualTo("jdbc:mysql://free.invalid:3333/db_1?sslMode=REQUIRED");
		assertThat(this.requests).containsExactly("/api/session null");
		database.close();
		assertThat(this.requests).containsExactly("/api/session null", "/api/terminate userSessionID=42; route=a");
	}

	@ParameterizedTest
	@ValueSource(strings = { "{\"password\":\"hush\"}", "hush" })
	void unusableReplyEndsTheSessionAndIsNotQuoted(String body) {
		assertThatIllegalStateException().isThrownBy(() -> open(200, body))
			.withMessageContaining("API may have changed")
			.withMessageNotContaining("hush")
			.withNoCause();
		assertThat(this.requests).last().asString().startsWith("/api/terminate");
	}

	@Test
	void refusalNamesTheStatusAndTheWayOut() {
		assertThatIllegalStateException().isThrownBy(() -> open(429, "busy"))
			.withMessageContainingAll("429", "SINGLESTOREDB_URL");
	}

	private TestDatabase open(int status, String body) throws IOException {
		// Read once for the JVM, so the emulator's own setting would come too late
		System.setProperty("sun.net.httpserver.nodelay", "true");
		this.mock = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
		this.mock.createContext("/", (exchange) -> {
			this.requests.add(exchange.getRequestURI() + " " + exchange.getRequestHeaders().getFirst("Cookie"));
			exchange.getResponseHeaders().put("Set-Cookie", List.of("userSessionID=42; Secure; HttpOnly", "route=a"));
			exchange.sendResponseHeaders(status, 0);
			exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
			exchange.close();
		});
		this.mock.start();
		Map<String, String> settings = Map.of("singlestoredb.test.free-tier-url",
				"http://127.0.0.1:" + this.mock.getAddress().getPort());
		return new ServerChooser(settings::get).createDatabase(TestServer.FREE_TIER);
	}

}
