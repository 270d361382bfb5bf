package io.github.s2spring.dataapi;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.http.HttpClient;
import java.security.GeneralSecurityException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.http.HttpClients;
import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Gives connections with the same settings one HTTP client. On Java 17 a client cannot be
 * closed, and its thread ends only once it is unreachable, so only open connections hold
 * it strongly.
 */
final class HttpClientCache {

	private final Map<ClientKey, WeakReference<HttpClient>> clients = new ConcurrentHashMap<>();

	HttpClient get(DataApiSettings settings) throws SQLException {
		ClientKey key = new ClientKey(settings.connectTimeout, settings.tls);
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

	private static HttpClient create(ClientKey key) throws SQLException {
		HttpClient.Builder builder = HttpClients.newBuilder("singlestore-data-api",
				(key.connectTimeout() > 0) ? Duration.ofMillis(key.connectTimeout()) : null);
		try {
			if (key.tls() != null) {
				key.tls().applyTo(builder);
			}
		}
		catch (GeneralSecurityException | IOException ex) {
			throw SqlExceptions.cannotConnect("Cannot set up TLS: " + ex.getMessage(), ex);
		}
		return builder.build();
	}

	private record ClientKey(int connectTimeout, @Nullable TlsSettings tls) {
	}

}
