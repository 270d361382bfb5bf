package io.github.s2spring.test;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;

import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Anonymous sessions on the vendor's free tier. Each comes with one database.
 */
final class FreeTier {

	static final String URL = "https://shell.singlestore.com";

	private static final int SQL_PORT = 3333;

	private static final Duration TIMEOUT = Duration.ofSeconds(60);

	private final HttpClient http = HttpClient.newBuilder().connectTimeout(TIMEOUT).build();

	private final String baseUrl;

	FreeTier(String baseUrl) {
		this.baseUrl = StringUtils.trimTrailingCharacter(baseUrl, '/');
	}

	TestDatabase openSession() {
		HttpResponse<String> reply = send(request("session"));
		String cookies = reply.headers()
			.allValues("Set-Cookie")
			.stream()
			.map((cookie) -> cookie.split(";", 2)[0])
			.collect(Collectors.joining("; "));
		Runnable terminate = () -> send(request("terminate").header("Cookie", cookies));
		try {
			JsonNode session = parse(reply.body());
			// The shared tier insists on TLS
			ServerAddress server = new ServerAddress(member(session, "endpoint"), SQL_PORT, member(session, "user"),
					member(session, "password"), Map.of(), Map.of("sslMode", "REQUIRED"), false);
			return new TestDatabase(server, member(session, "databaseName"), terminate);
		}
		catch (IllegalStateException ex) {
			try {
				terminate.run();
			}
			catch (IllegalStateException terminateFailure) {
				ex.addSuppressed(terminateFailure);
			}
			throw ex;
		}
	}

	private HttpRequest.Builder request(String action) {
		return HttpRequest.newBuilder(URI.create(this.baseUrl + "/api/" + action)).timeout(TIMEOUT);
	}

	private HttpResponse<String> send(HttpRequest.Builder builder) {
		HttpRequest request = builder.build();
		try {
			HttpResponse<String> reply = this.http.send(request, BodyHandlers.ofString());
			Assert.state(reply.statusCode() / 100 == 2, () -> failure(request, "status " + reply.statusCode()));
			return reply;
		}
		catch (IOException ex) {
			throw new IllegalStateException(failure(request, ex.toString()), ex);
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new IllegalStateException(failure(request, "an interruption"), ex);
		}
	}

	private static String failure(HttpRequest request, String cause) {
		return "The free tier's " + request.uri() + " failed with " + cause
				+ ". Try again later, or set SINGLESTOREDB_URL to use a server of your own";
	}

	private static JsonNode parse(String body) {
		try {
			return JsonMapper.shared().readTree(body);
		}
		catch (JacksonException ex) {
			// The cause is left out, as it may quote the password
			throw new IllegalStateException("The free tier's reply is not JSON; its API may have changed");
		}
	}

	private static String member(JsonNode session, String name) {
		JsonNode value = session.path(name);
		Assert.state(value.isString(), () -> "The free tier's reply has no '" + name + "'; its API may have changed");
		return value.stringValue();
	}

}
