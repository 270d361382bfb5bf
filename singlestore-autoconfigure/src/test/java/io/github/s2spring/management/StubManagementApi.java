package io.github.s2spring.management;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;

import javax.net.ssl.SSLContext;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpsConfigurator;

import io.github.s2spring.StubHttpServer;

/**
 * A Management API that answers as a test scripts it, for what the emulator is too
 * well-behaved to do.
 */
final class StubManagementApi extends StubHttpServer {

	static final String TOKEN = "stub-token-0123";

	/** Opens when a handler has begun to hang. */
	final CountDownLatch hanging = new CountDownLatch(1);

	StubManagementApi() {
	}

	StubManagementApi(SSLContext tls) {
		super(new HttpsConfigurator(tls));
	}

	static ManagementClient.Builder quickClient(String baseUrl, String token) {
		return ManagementClient.builder()
			.baseUrl(baseUrl)
			.token(token)
			.retries(2, Duration.ofMillis(1))
			.lockRetries(2, Duration.ofMillis(1))
			.pollInterval(Duration.ofMillis(2));
	}

	ManagementClient.Builder builder() {
		return quickClient(url(), TOKEN);
	}

	List<String> lines() {
		return this.requests.stream().map(Request::line).toList();
	}

	/**
	 * Reply with JSON that is written with single quotes.
	 */
	static HttpHandler json(String json) {
		return reply(200, json.replace('\'', '"'));
	}

	static HttpHandler reply(int status, String body, String... header) {
		return (exchange) -> {
			if (header.length > 0) {
				exchange.getResponseHeaders().add(header[0], header[1]);
			}
			send(exchange, status, body);
		};
	}

	HttpHandler hang() {
		return (exchange) -> {
			this.hanging.countDown();
			sleep(Long.MAX_VALUE);
		};
	}

	HttpHandler hangMidBody() {
		return (exchange) -> {
			exchange.sendResponseHeaders(200, 1000);
			exchange.getResponseBody().write(new byte[10]);
			exchange.getResponseBody().flush();
			hang().handle(exchange);
		};
	}

	static void sleep(long millis) throws IOException {
		try {
			Thread.sleep(millis);
		}
		catch (InterruptedException ex) {
			throw new InterruptedIOException();
		}
	}

}
