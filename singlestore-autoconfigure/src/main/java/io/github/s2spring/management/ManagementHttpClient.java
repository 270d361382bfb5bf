package io.github.s2spring.management;

import java.net.URI;
import java.net.http.HttpClient;

import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;

import io.github.s2spring.internal.http.HttpClients;

/**
 * Creates the requests of one {@link ManagementClient}, on its own JDK client.
 */
final class ManagementHttpClient implements ClientHttpRequestFactory {

	private final HttpClient client;

	ManagementHttpClient(ClientSettings settings) {
		HttpClient.Builder builder = HttpClients.newBuilder("singlestore-management-http", settings.connectTimeout);
		settings.httpClient.accept(builder);
		// HttpAttempt follows redirects, because it decides where the token may go
		this.client = builder.followRedirects(HttpClient.Redirect.NEVER).build();
	}

	@Override
	public ClientHttpRequest createRequest(URI uri, HttpMethod method) {
		return new StreamingRequest(this.client, uri, method);
	}

}
