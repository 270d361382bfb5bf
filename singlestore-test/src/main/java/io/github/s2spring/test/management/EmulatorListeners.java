package io.github.s2spring.test.management;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import org.springframework.util.CustomizableThreadCreator;

/**
 * The emulator's two HTTP servers: one for the API, and one on another port for the
 * downloads that the API redirects to.
 */
final class EmulatorListeners implements AutoCloseable {

	private static final String NO_DELAY = "sun.net.httpserver.nodelay";

	private static final int BACKLOG = 256;

	private final HttpServer api;

	private final HttpServer downloads;

	private final ExecutorService threads;

	@SuppressWarnings("AddressSelection")
	EmulatorListeners() throws IOException {
		// Without TCP_NODELAY every reply waits 40 ms for an acknowledgement, and this
		// system property is the only way to set it on the JDK's server
		System.getProperties().putIfAbsent(NO_DELAY, "true");
		InetSocketAddress anyPort = new InetSocketAddress("127.0.0.1", 0);
		this.api = HttpServer.create(anyPort, BACKLOG);
		this.downloads = HttpServer.create(anyPort, BACKLOG);
		CustomizableThreadCreator creator = new CustomizableThreadCreator("management-api-emulator-");
		creator.setDaemon(true);
		this.threads = Executors.newCachedThreadPool(creator::createThread);
	}

	void start(HttpHandler apiHandler, HttpHandler downloadHandler) {
		start(this.api, apiHandler);
		start(this.downloads, downloadHandler);
	}

	String apiUrl() {
		return url(this.api);
	}

	String downloadUrl() {
		return url(this.downloads);
	}

	@Override
	public void close() {
		if (!this.threads.isShutdown()) {
			this.api.stop(0);
			this.downloads.stop(0);
			this.threads.shutdownNow();
			awaitRequests();
		}
	}

	// An upload that is still running could leave a file behind the emulator's clean-up
	private void awaitRequests() {
		try {
			this.threads.awaitTermination(5, TimeUnit.SECONDS);
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
	}

	private void start(HttpServer server, HttpHandler handler) {
		server.createContext("/", handler);
		server.setExecutor(this.threads);
		// Started on a daemon thread, so that the server's dispatcher thread is a daemon
		// too and never keeps the JVM alive
		CompletableFuture.runAsync(server::start, this.threads).join();
	}

	private static String url(HttpServer server) {
		return "http://127.0.0.1:" + server.getAddress().getPort();
	}

}
