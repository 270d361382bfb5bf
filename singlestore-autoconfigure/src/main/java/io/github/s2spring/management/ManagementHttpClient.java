package io.github.s2spring.management;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.util.concurrent.Executor;

import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;

import io.github.s2spring.internal.http.HttpClients;
import io.github.s2spring.internal.http.StreamingExchange;

/**
 * The JDK's HTTP client, set up for large transfers.
 * <p>
 * By default that client hands every 48 KB from its I/O thread to a pool and back, which
 * costs more than the reading itself. A {@link StreamingExchange} never blocks in a
 * callback, so the client's tasks run on the thread that submits them. Only the start of
 * an exchange goes to a pool, because it resolves the host name, and the caller could not
 * be interrupted during that look-up.
 */
final class ManagementHttpClient implements ClientHttpRequestFactory {

	@SuppressWarnings("ThreadLocalUsage") // Always removed before the call returns
	private final ThreadLocal<Boolean> starting = new ThreadLocal<>();

	private final HttpClient client;

	ManagementHttpClient(ClientSettings settings) {
		HttpClient.Builder builder = HttpClients.newBuilder(executor(this.starting), settings.connectTimeout);
		settings.httpClient.accept(builder);
		// HttpAttempt follows redirects, because it decides where the token may go
		this.client = builder.followRedirects(HttpClient.Redirect.NEVER).build();
	}

	// Static, because the I/O thread ends only once the client is unreachable
	private static Executor executor(ThreadLocal<Boolean> starting) {
		Executor pool = HttpClients.newThreadPool("singlestore-management-http");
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

	void start(StreamingExchange exchange, HttpRequest.Builder request, HttpMethod method,
			HttpRequest.BodyPublisher body) throws IOException {
		this.starting.set(true);
		try {
			exchange.start(this.client, request, method.name(), body);
		}
		finally {
			this.starting.remove();
		}
	}

}
