package io.github.s2spring.dataapi;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.http.HttpClient;
import java.security.GeneralSecurityException;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

import org.jspecify.annotations.Nullable;

/**
 * Gives connections with like settings one HTTP client. On Java 17 a client cannot be
 * closed, and its thread ends only once it is unreachable, so only open connections hold
 * it strongly.
 */
final class HttpClients {

	private final Map<Key, WeakReference<HttpClient>> clients = new ConcurrentHashMap<>();

	HttpClient get(DataApiSettings settings) throws SQLException {
		Key key = new Key(settings.connectTimeout, settings.tls);
		WeakReference<HttpClient> known = this.clients.get(key);
		HttpClient client = (known != null) ? known.get() : null;
		if (client == null) {
			// Threads that race here each get a client, and later ones share the last
			client = create(key);
			this.clients.values().removeIf((reference) -> reference.refersTo(null));
			this.clients.put(key, new WeakReference<>(client));
		}
		return client;
	}

	private static HttpClient create(Key key) throws SQLException {
		// With HTTP/1.1, giving up on a request closes its socket, which the server sees
		HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).executor(workers());
		if (key.connectTimeout() > 0) {
			builder.connectTimeout(Duration.ofMillis(key.connectTimeout()));
		}
		try {
			if (key.tls() != null) {
				key.tls().applyTo(builder);
			}
		}
		catch (GeneralSecurityException | IOException ex) {
			throw new SQLNonTransientConnectionException("Cannot set up TLS: " + ex.getMessage(), "08001", ex);
		}
		return builder.build();
	}

	private static Executor workers() {
		return new ThreadPoolExecutor(0, Integer.MAX_VALUE, 2, TimeUnit.SECONDS, new SynchronousQueue<>(), (task) -> {
			Thread thread = new Thread(null, task, "singlestore-data-api", 0, false);
			thread.setDaemon(true);
			return thread;
		});
	}

	private record Key(int connectTimeout, @Nullable TlsSettings tls) {
	}

}
