package io.github.s2spring.management;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

import javax.net.ssl.SSLContext;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;

/**
 * A loopback server that answers as a test scripts it, for what the emulator is too
 * well-behaved to do.
 */
final class StubApi implements AutoCloseable {

	static final String TOKEN = "stub-token-0123";

	final List<Request> requests = new CopyOnWriteArrayList<>();

	/** Opens when a handler has begun to hang. */
	final CountDownLatch hanging = new CountDownLatch(1);

	private final ExecutorService threads = Executors.newCachedThreadPool();

	private final HttpServer server;

	private volatile HttpHandler handler = reply(404, "");

	StubApi() {
		this(null);
	}

	StubApi(SSLContext tls) {
		try {
			InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
			this.server = (tls != null) ? HttpsServer.create(address, 0) : HttpServer.create(address, 0);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		if (this.server instanceof HttpsServer secure) {
			secure.setHttpsConfigurator(new HttpsConfigurator(tls));
		}
		this.server.setExecutor(this.threads);
		this.server.createContext("/", (exchange) -> {
			boolean json = "application/json".equals(exchange.getRequestHeaders().getFirst("Content-Type"));
			String body = json ? new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8) : "";
			this.requests.add(new Request(exchange.getRequestMethod() + " " + exchange.getRequestURI(),
					exchange.getRequestHeaders().getFirst("Authorization"), body));
			this.handler.handle(exchange);
			exchange.close();
		});
		this.server.start();
	}

	static ManagementClient.Builder quickClient(String baseUrl, String token) {
		return ManagementClient.builder()
			.baseUrl(baseUrl)
			.token(token)
			.retries(2, Duration.ofMillis(1))
			.lockRetries(2, Duration.ofMillis(1))
			.pollInterval(Duration.ofMillis(2));
	}

	String url() {
		return ((this.server instanceof HttpsServer) ? "https" : "http") + "://127.0.0.1:"
				+ this.server.getAddress().getPort();
	}

	ManagementClient.Builder builder() {
		return quickClient(url(), TOKEN);
	}

	/**
	 * Answer with each handler in turn, and with the last from then on.
	 */
	void answer(HttpHandler... handlers) {
		AtomicInteger next = new AtomicInteger();
		this.handler = (exchange) -> handlers[Math.min(next.getAndIncrement(), handlers.length - 1)].handle(exchange);
	}

	List<String> lines() {
		return this.requests.stream().map(Request::line).toList();
	}

	Request last() {
		return this.requests.get(this.requests.size() - 1);
	}

	/**
	 * Reply with JSON that is written with single quotes.
	 */
	static HttpHandler json(String json) {
		return reply(200, json.replace('\'', '"'));
	}

	static HttpHandler reply(int status, String body, String... header) {
		return (exchange) -> {
			exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
			if (header.length > 0) {
				exchange.getResponseHeaders().add(header[0], header[1]);
			}
			byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
			exchange.sendResponseHeaders(status, (bytes.length > 0) ? bytes.length : -1);
			exchange.getResponseBody().write(bytes);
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

	@Override
	public void close() {
		this.threads.shutdownNow();
		this.server.stop(0);
	}

	record Request(String line, String authorization, String body) {
	}

}
