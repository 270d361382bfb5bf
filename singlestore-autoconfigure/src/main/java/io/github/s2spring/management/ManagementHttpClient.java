package io.github.s2spring.management;

import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;

/**
 * The JDK's HTTP client, set up for large transfers.
 * <p>
 * By default that client moves every 48 KB from its I/O thread to a pool and back, which
 * costs more than the reading itself. Our subscribers never block, so its tasks run where
 * they arise. Only the start of an exchange is handed off: it resolves the host name,
 * which the caller could not be interrupted in.
 */
final class ManagementHttpClient implements ClientHttpRequestFactory {

	@SuppressWarnings("ThreadLocalUsage") // Always removed before the call returns
	private final ThreadLocal<Boolean> starting = new ThreadLocal<>();

	private final HttpClient client;

	ManagementHttpClient(ClientSettings settings) {
		HttpClient.Builder builder = HttpClient.newBuilder()
			.version(HttpClient.Version.HTTP_1_1)
			.connectTimeout(settings.connectTimeout)
			.executor(executor(this.starting));
		settings.httpClient.accept(builder);
		// Attempt follows redirects, because it decides where the token may go
		this.client = builder.followRedirects(HttpClient.Redirect.NEVER).build();
	}

	// Static, because the JDK ends its I/O thread only once nothing leads back to the
	// client
	private static Executor executor(ThreadLocal<Boolean> starting) {
		Executor pool = Executors.newCachedThreadPool(TransferWorkers.daemonThreads());
		return (task) -> {
			if (starting.get() != null) {
				pool.execute(task);
			}
			else {
				task.run();
			}
		};
	}

	@Override
	public ClientHttpRequest createRequest(URI uri, HttpMethod method) {
		return new StreamingRequest(this, uri, method);
	}

	CompletableFuture<HttpResponse<InputStream>> send(HttpRequest request, Duration idleTimeout) {
		this.starting.set(true);
		try {
			return this.client.sendAsync(request, (info) -> new ResponseBodyStream(idleTimeout));
		}
		finally {
			this.starting.remove();
		}
	}

}
