package io.github.s2spring.autoconfigure.connection;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

import org.apache.commons.dbcp2.BasicDataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.ForwardedPort;
import io.github.s2spring.StubHttpServer;
import io.github.s2spring.autoconfigure.connection.signin.BrowserOpener;
import io.github.s2spring.autoconfigure.connection.signin.SingleStoreTokenSource;
import io.github.s2spring.internal.driver.BrowserSignIn;
import io.github.s2spring.internal.driver.JdbcTarget;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * The embedded database knows no tokens, so here a token is an account's password.
 */
@ExtendWith(OutputCaptureExtension.class)
class SignInTests {

	private static final HttpClient HTTP = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

	@AutoClose
	private static final EmbeddedServer server = EmbeddedServer.start("--ssl");

	private final TestDatabase database = server.createDatabase();

	private final JdbcTemplate admin = new JdbcTemplate(this.database.dataSource());

	private final String user = "user" + Long.toHexString(new SecureRandom().nextLong());

	private final ForwardedPort port = new ForwardedPort(server.port());

	@BeforeEach
	void createUser() {
		this.admin.execute("CREATE USER " + this.user + " REQUIRE SSL");
	}

	@AfterEach
	void stop() {
		this.admin.execute("DROP USER " + this.user);
		this.port.close();
		this.database.close();
	}

	@BothDrivers
	void tokenSourceIsAskedForEachNewConnection(String driver, CapturedOutput output) {
		AtomicReference<String> token = new AtomicReference<>(accept("first.secret.token"));
		runner(driver, "credential-type=jwt").withBean(SingleStoreTokenSource.class, () -> token::get)
			.run((context) -> {
				assertThat(this.port.connections()).isZero();
				String first = Contexts.query(context, "SELECT CONNECTION_ID()");
				token.set(accept("second.secret.token"));
				Contexts.pool(context).getHikariPoolMXBean().softEvictConnections();
				assertThat(Contexts.query(context, "SELECT CONNECTION_ID()")).isNotEqualTo(first);
				assertThat(Contexts.query(context, Contexts.CIPHER)).isNotEmpty();
			});
		assertThat(output).doesNotContain("secret.token");
	}

	@BothDrivers
	void passwordMayHoldTheToken(String driver) {
		runner(driver, "credential-type=jwt", "password=" + accept("a.b.c"))
			.run((context) -> assertThat(Contexts.query(context, "SELECT USER()")).startsWith(this.user));
		runner(driver, "credential-type=jwt", "password=a.b.c", "user=")
			.run((context) -> assertThat(Contexts.pool(context).getUsername()).isEqualTo("*"));
	}

	@BothDrivers
	void expiredTokenIsReplacedOnce(String driver, @TempDir Path folder) throws Exception {
		String token = accept(token(3600));
		AtomicInteger signIns = new AtomicInteger();
		ApplicationContextRunner runner = runner(driver, "credential-type=browser_sso").withBean(BrowserOpener.class,
				() -> (page) -> {
					signIns.incrementAndGet();
					post(page, token);
				});
		Identity ca = Identity.authority(folder, "ca");
		try (DenyingServer expiring = new DenyingServer(ca.issue("server").serverContext(ca))) {
			expiring.expireTokens();
			this.port.divertNextTo(expiring.port());
			runner.run((context) -> assertThat(Contexts.query(context, "SELECT USER()")).startsWith(this.user));
			assertThat(signIns).hasValue(2);
			this.port.divertNextTo(expiring.port());
			this.port.divertNextTo(expiring.port());
			runner.run((context) -> assertThatExceptionOfType(SQLException.class)
				.isThrownBy(Contexts.pool(context)::getConnection)
				.extracting(SQLException::getErrorCode)
				.isEqualTo(2628));
			assertThat(signIns).hasValue(4);
			this.port.divertNextTo(expiring.port());
			runner(driver, "credential-type=jwt", "password=" + token)
				.run((context) -> assertThatExceptionOfType(SQLException.class)
					.isThrownBy(Contexts.pool(context)::getConnection)
					.withMessageContaining("expired"));
		}
	}

	@BothDrivers
	void tokensTravelOnlyOverTls(String driver) throws IOException {
		ApplicationContextRunner runner = runner(driver, "credential-type=jwt", "password=a.b.c");
		try (DenyingServer plain = new DenyingServer(null)) {
			Contexts.with(runner, "host=jdbc:" + driver + "://127.0.0.1:" + plain.port())
				.run((context) -> assertThatExceptionOfType(SQLException.class)
					.isThrownBy(Contexts.pool(context)::getConnection)
					.withMessageContaining("server"));
			assertThat(plain.switches).hasValue(0);
		}
		for (String option : List.of("ssl-disabled=true", "driver=http",
				"host=jdbc:" + driver + "://127.0.0.1?sslMode=disabled")) {
			Contexts.assertRefused(Contexts.with(runner, option), "singlestoredb.credential-type", "TLS");
		}
	}

	@BothDrivers
	void switchToAClearPasswordIsFollowedOnlyOverTls(String driver, @TempDir Path folder) throws Exception {
		Identity ca = Identity.authority(folder, "ca");
		try (DenyingServer secure = new DenyingServer(ca.issue("server").serverContext(ca));
				DenyingServer plain = new DenyingServer(null)) {
			assertDenied(driver, secure, "credential-type=jwt");
			assertDenied(driver, secure, "credential-type=password");
			assertThat(secure.answers).containsExactly("a.b.c\0", "a.b.c\0");
			assertDenied(driver, plain, "credential-type=jwt");
			assertThat(plain.switches).hasValue(0);
			assertDenied(driver, plain, "credential-type=password");
			assertDenied(driver, plain, "ssl-disabled=true");
			assertThat(plain.switches).hasValue(2);
			assertThat(plain.answers).noneMatch((answer) -> answer.contains("a.b.c"));
		}
	}

	private void assertDenied(String driver, DenyingServer denying, String option) {
		runner(driver, "port=" + denying.port(), "password=a.b.c", option)
			.run((context) -> assertThatExceptionOfType(SQLException.class)
				.isThrownBy(Contexts.pool(context)::getConnection));
	}

	@Test
	void whatCannotWorkStopsStartUp() {
		Contexts.assertRefused(runner("mysql", "credential-type=jwt"), "singlestoredb.credential-type",
				"SingleStoreTokenSource");
		Contexts.assertRefused(
				runner("mysql", "credential-type=browser_sso")
					.withPropertyValues("spring.datasource.type=" + BasicDataSource.class.getName()),
				"singlestoredb.credential-type", "needs HikariCP");
	}

	@Test
	void failingTokenSourceIsReported() {
		runner("mysql", "credential-type=jwt").withBean(SingleStoreTokenSource.class, () -> () -> {
			throw new IOException("vault is sealed");
		})
			.run((context) -> assertThatExceptionOfType(SQLInvalidAuthorizationSpecException.class)
				.isThrownBy(Contexts.pool(context)::getConnection)
				.withMessageContaining("vault is sealed"));
	}

	@Test
	void browserVisitsThePortalOnceWhileTheTokenLasts() throws IOException {
		String token = accept(token(3600));
		BrowserOpener browser = (page) -> {
			HttpResponse<String> answer = post(page, send(HttpRequest.newBuilder(page)).body());
			assertThat(answer.statusCode()).isEqualTo(204);
			assertThat(answer.headers().firstValue("Access-Control-Allow-Origin")).hasValue("*");
		};
		try (StubHttpServer portal = new StubHttpServer()) {
			portal.answer((exchange) -> StubHttpServer.send(exchange, 200, token));
			runner("mysql", "credential-type=browser_sso", "user=me+db@example.com",
					"sso-url=" + portal.url() + "/engine-sso")
				.withBean(BrowserOpener.class, () -> browser)
				.run((context) -> {
					assertThat(portal.requests).isEmpty();
					assertThat(reconnect(context)).startsWith(this.user);
					assertThat(reconnect(context)).startsWith(this.user);
					assertThat(this.port.connections()).isEqualTo(2);
					assertThat(portal.requests).map(StubHttpServer.Request::uri)
						.singleElement()
						.asString()
						.startsWith("/engine-sso")
						.contains("returnTo=http%3A%2F%2F127.0.0.1%3A")
						.endsWith("&email=me%2Bdb%40example.com");
					assertThatExceptionOfType(IOException.class).as("the listener is gone")
						.isThrownBy(() -> post(portal.last().uri(), token));
				});
		}
	}

	@Test
	void browserIsAskedAgainOnceTheTokenHasExpired() {
		AtomicInteger signIns = new AtomicInteger();
		runner("mysql", "credential-type=browser_sso")
			.withBean(BrowserOpener.class, () -> (page) -> post(page, accept(token(-signIns.incrementAndGet()))))
			.run((context) -> {
				reconnect(context);
				reconnect(context);
				assertThat(signIns).hasValue(2);
			});
	}

	@ParameterizedTest
	@ValueSource(strings = { "", "[]", "not json", "{\"sub\":\"a\",\"exp\":1}", "{\"email\":\"a\",\"exp\":1}",
			"{\"email\":\"a\",\"sub\":\"a\"}" })
	void badTokenIsRefused(String claims) {
		AtomicInteger status = new AtomicInteger();
		BrowserSignIn signIn = new BrowserSignIn(URI.create("http://127.0.0.1:1/"), null, Duration.ofSeconds(60),
				(page) -> status.set(post(page, token(claims)).statusCode()));
		assertThatExceptionOfType(IOException.class).isThrownBy(signIn::token)
			.withMessageMatching("(?i).*token.*")
			.withMessageNotContaining("within");
		assertThat(status).hasValue(400);
	}

	@Test
	void listenerTakesATokenOnlyAtItsOwnAddress() {
		List<Integer> statuses = new ArrayList<>();
		runner("mysql", "credential-type=browser_sso", "sso-timeout=1ms")
			.withBean(BrowserOpener.class, () -> (page) -> {
				statuses.add(send(HttpRequest.newBuilder(returnTo(page).resolve("/"))
					.POST(HttpRequest.BodyPublishers.ofString(token(3600)))).statusCode());
				statuses.add(send(
						HttpRequest.newBuilder(returnTo(page)).method("OPTIONS", HttpRequest.BodyPublishers.noBody()))
					.statusCode());
			})
			.run((context) -> assertThatExceptionOfType(SQLException.class)
				.isThrownBy(Contexts.pool(context)::getConnection)
				.withMessageContaining("singlestoredb.sso-timeout"));
		assertThat(statuses).containsExactly(404, 204);
	}

	@Test
	void missingBrowserLeavesTheAddressInTheLog(CapturedOutput output) {
		runner("mysql", "credential-type=browser_sso", "sso-timeout=1ms", "sso-browser=/no/such/browser")
			.run((context) -> assertThatExceptionOfType(SQLException.class)
				.isThrownBy(Contexts.pool(context)::getConnection));
		assertThat(output).contains("Sign in to SingleStore at http://127.0.0.1:1/sso?returnTo=");
	}

	private ApplicationContextRunner runner(String driver, String... options) {
		return Contexts.with(Contexts.with(Contexts.runner(this.database, this.port.port(), driver),
				"user=" + this.user, "password=", "database=", "sso-url=http://127.0.0.1:1/sso"), options);
	}

	private String accept(String token) {
		this.admin.execute("ALTER USER " + this.user + " IDENTIFIED BY '" + token + "'");
		return token;
	}

	private String token(int secondsLeft) {
		return token("{\"email\":\"me@example.com\",\"sub\":\"other\",\"username\":\"%s\",\"exp\":%d}"
			.formatted(this.user, Instant.now().getEpochSecond() + secondsLeft));
	}

	private static String token(String claims) {
		return "e30." + Base64.getUrlEncoder().withoutPadding().encodeToString(claims.getBytes(StandardCharsets.UTF_8))
				+ ".c2ln";
	}

	private static String reconnect(ApplicationContext context) {
		return new JdbcTemplate(context.getBean(JdbcTarget.class).dataSource()).queryForObject("SELECT USER()",
				String.class);
	}

	private static URI returnTo(URI page) {
		return URI.create(page.getQuery().replaceAll("returnTo=([^&]*).*", "$1"));
	}

	private static HttpResponse<String> post(URI page, String token) throws IOException {
		return send(HttpRequest.newBuilder(returnTo(page)).POST(HttpRequest.BodyPublishers.ofString(token)));
	}

	private static HttpResponse<String> send(HttpRequest.Builder request) throws IOException {
		try {
			return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
		}
		catch (InterruptedException ex) {
			throw new IllegalStateException(ex);
		}
	}

}
