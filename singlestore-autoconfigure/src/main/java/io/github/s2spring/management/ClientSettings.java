package io.github.s2spring.management;

import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.function.Consumer;

import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.util.unit.DataSize;

/**
 * The settings of a client. The builder changes them, and each client gets its own copy.
 */
final class ClientSettings {

	URI baseUrl = URI.create("https://api.singlestore.com");

	String version = "v1";

	TokenSource tokenSource = () -> null;

	@Nullable String organization;

	Duration connectTimeout = Duration.ofSeconds(10);

	Duration readTimeout = Duration.ofMinutes(3);

	int retries = 4;

	Duration retryBackoff = Duration.ofMillis(500);

	int lockRetries = 5;

	Duration lockRetryInterval = Duration.ofSeconds(20);

	@Nullable Duration pollInterval;

	Duration waitTimeout = Duration.ofMinutes(10);

	DataSize maxReplySize = DataSize.ofMegabytes(16);

	int concurrency = 8;

	ObservationRegistry observationRegistry = ObservationRegistry.NOOP;

	@Nullable ManagementObservationConvention observationConvention;

	Consumer<HttpClient.Builder> httpClient = (builder) -> {
	};

	DataSourceFactory dataSourceFactory = DeploymentDataSources::connectorJ;

	ClientSettings copy() {
		ClientSettings copy = new ClientSettings();
		copy.baseUrl = this.baseUrl;
		copy.version = this.version;
		copy.tokenSource = this.tokenSource;
		copy.organization = this.organization;
		copy.connectTimeout = this.connectTimeout;
		copy.readTimeout = this.readTimeout;
		copy.retries = this.retries;
		copy.retryBackoff = this.retryBackoff;
		copy.lockRetries = this.lockRetries;
		copy.lockRetryInterval = this.lockRetryInterval;
		copy.pollInterval = this.pollInterval;
		copy.waitTimeout = this.waitTimeout;
		copy.maxReplySize = this.maxReplySize;
		copy.concurrency = this.concurrency;
		copy.observationRegistry = this.observationRegistry;
		copy.observationConvention = this.observationConvention;
		copy.httpClient = this.httpClient;
		copy.dataSourceFactory = this.dataSourceFactory;
		return copy;
	}

}
