package io.github.s2spring.internal.driver;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.Assert;

/**
 * Waits on the loopback interface for the portal's page to post a token. The path cannot
 * be guessed, so no other page in the browser can slip in a token of its own.
 */
final class TokenListener implements AutoCloseable {

	private static final int LONGEST_TOKEN = 64 * 1024;

	private final String path = "/" + UUID.randomUUID();

	private final CompletableFuture<String> token = new CompletableFuture<>();

	private final HttpServer server;

	// Browsers open spare connections that would block the server's only thread
	private final ExecutorService executor = Executors.newCachedThreadPool();

	TokenListener() throws IOException {
		this.server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] { 127, 0, 0, 1 }), 0),
				0);
		this.server.createContext(this.path, this::handle);
		this.server.setExecutor(this.executor);
		this.server.start();
	}

	String url() {
		return "http://127.0.0.1:" + this.server.getAddress().getPort() + this.path;
	}

	String await(Duration timeout) throws IOException {
		try {
			return this.token.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
		}
		catch (TimeoutException ex) {
			throw new IOException("nobody signed in through the browser within singlestoredb.sso-timeout ("
					+ timeout.toMillis() + " ms); note that Safari does not work", ex);
		}
		catch (ExecutionException ex) {
			throw new IOException(NestedExceptionUtils.getMostSpecificCause(ex).getMessage(), ex);
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new IOException("interrupted while waiting for the browser", ex);
		}
	}

	private void handle(HttpExchange exchange) throws IOException {
		try (exchange) {
			exchange.getResponseHeaders().set("Access-Control-Allow-Origin", "*");
			switch (exchange.getRequestMethod()) {
				case "POST" -> receive(exchange);
				case "OPTIONS" -> {
					exchange.getResponseHeaders().set("Access-Control-Allow-Methods", "POST");
					exchange.getResponseHeaders().set("Access-Control-Allow-Headers", "Content-Type");
					exchange.getResponseHeaders().set("Access-Control-Allow-Private-Network", "true");
					exchange.sendResponseHeaders(204, -1);
				}
				default -> exchange.sendResponseHeaders(405, -1);
			}
		}
	}

	private void receive(HttpExchange exchange) throws IOException {
		byte[] body = exchange.getRequestBody().readNBytes(LONGEST_TOKEN + 1);
		String received = new String(body, StandardCharsets.UTF_8).strip();
		try {
			Assert.isTrue(body.length <= LONGEST_TOKEN, "what was sent is too long for a token");
			TokenClaims.of(received);
		}
		catch (IllegalArgumentException ex) {
			exchange.sendResponseHeaders(400, -1);
			this.token.completeExceptionally(ex);
			return;
		}
		exchange.sendResponseHeaders(204, -1);
		this.token.complete(received);
	}

	@Override
	public void close() {
		this.server.stop(0);
		this.executor.shutdownNow();
	}

}
