package io.github.s2spring.autoconfigure.management;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.tck.TestObservationRegistry;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

import io.github.s2spring.autoconfigure.connection.SingleStoreConnectionAutoConfiguration;
import io.github.s2spring.internal.driver.InvalidSettingException;
import io.github.s2spring.management.ManagementClient;
import io.github.s2spring.management.ManagementException;
import io.github.s2spring.management.TokenSource;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.management.Fault;
import io.github.s2spring.test.management.ManagementApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class ManagementClientAutoConfigurationTests {

	/** Its header is {"alg":"none"}. */
	static final String JWT = "eyJhbGciOiJub25lIn0.e30.c2ln";

	private static final String HEALTH = "management.health.singlestore-management.enabled=true";

	@AutoClose
	private final ManagementApiEmulator api = ManagementApiEmulator.start();

	private final ApplicationContextRunner tokenless = new ApplicationContextRunner()
		.withConfiguration(AutoConfigurations.of(ManagementClientAutoConfiguration.class))
		.withPropertyValues("singlestoredb.management.base-url=" + this.api.baseUrl());

	private final ApplicationContextRunner runner = this.tokenless
		.withPropertyValues("singlestoredb.management.token=" + this.api.token());

	@Test
	void startsWithoutTokenAndBuildsNothingUntilUsed() {
		AtomicInteger httpClients = new AtomicInteger();
		this.tokenless
			.withBean(ManagementClientCustomizer.class,
					() -> (builder) -> builder.httpClient((http) -> httpClients.incrementAndGet()))
			.run((context) -> {
				ManagementClient client = context.getBean(ManagementClient.class);
				assertThatExceptionOfType(ManagementException.class).isThrownBy(client::organization)
					.withMessageContaining("singlestoredb.management.token");
				assertThat(httpClients).hasValue(0);
				context.getBean(ManagementProperties.class).setToken(this.api.token());
				client.organization();
				client.organization();
				assertThat(httpClients).hasValue(1);
			});
	}

	@Test
	void tokenFollowsALivePropertySource() {
		Map<String, Object> vault = new HashMap<>(Map.of("singlestoredb.management.token", "expired"));
		this.tokenless
			.withInitializer((context) -> context.getEnvironment()
				.getPropertySources()
				.addFirst(new MapPropertySource("vault", vault)))
			.run((context) -> {
				ManagementClient client = context.getBean(ManagementClient.class);
				assertThatExceptionOfType(ManagementException.class).isThrownBy(client::organization);
				vault.put("singlestoredb.management.token", this.api.token());
				assertThat(client.organization()).isNotNull();
				vault.clear();
				assertThatExceptionOfType(ManagementException.class).isThrownBy(client::organization)
					.withMessageContaining("singlestoredb.management.token");
				assertThat(this.api.requests()).hasSize(2);
			});
	}

	@Test
	void variablesBind() {
		Map<String, Object> variables = Map.of("SINGLESTOREDB_MANAGEMENT_TOKEN", this.api.token(),
				"SINGLESTOREDB_MANAGEMENT_BASE_URL", this.api.baseUrl(), "SINGLESTOREDB_MANAGEMENT_VERSION", "v2",
				"SINGLESTOREDB_MANAGEMENT_READ_TIMEOUT", "30", "SINGLESTOREDB_MANAGEMENT_RETRIES", "1",
				"SINGLESTOREDB_MANAGEMENT_CONNECT_TIMEOUT", "", "SINGLESTOREDB_MANAGEMENT_RETRY_BACKOFF", "0.05",
				"SINGLESTOREDB_ORGANIZATION", "org");
		this.tokenless
			.withInitializer((context) -> context.getEnvironment()
				.getPropertySources()
				.addFirst(new SystemEnvironmentPropertySource("test-systemEnvironment", variables)))
			.run((context) -> {
				assertThat(context.getBean(ManagementProperties.class).getReadTimeout()).hasSeconds(30);
				assertThat(context.getBean(ManagementProperties.class).getRetryBackoff()).hasMillis(50);
				this.api.inject(Fault.status(503).always());
				assertThatExceptionOfType(ManagementException.class)
					.isThrownBy(context.getBean(ManagementClient.class)::organization);
				assertThat(this.api.requests()).extracting((request) -> request.uri().toString())
					.containsExactly("/v2/organizations/current?organizationID=org",
							"/v2/organizations/current?organizationID=org");
			});
	}

	@ParameterizedTest
	@CsvSource({ "base-url,http://ann:hunter2@127.0.0.1", "base-url,127.0.0.1", "version,../v1", "connect-timeout,0",
			"read-timeout,-1", "retries,-1", "retry-backoff,-1", "lock-retries,-1", "lock-retry-interval,-1",
			"poll-interval,0", "wait-timeout,0", "max-reply-size,0", "concurrency,0" })
	void badValueStopsStartUpAndNamesItsProperty(String property, String value) {
		this.runner.withPropertyValues("singlestoredb.management." + property + "=" + value)
			.run((context) -> assertThat(context).getFailure()
				.rootCause()
				.isInstanceOf(InvalidSettingException.class)
				.hasMessageContaining("'singlestoredb.management." + property + "'")
				.hasMessageNotContaining("hunter2"));
	}

	@Test
	void jwtPasswordServesAsTokenAndIsReadAgain() {
		this.api.token(JWT);
		this.tokenless.withPropertyValues("singlestoredb.url=ann:" + JWT + "@127.0.0.1/db").run((context) -> {
			assertThat(context.getBean(ManagementClient.class).organization().id()).isNotEmpty();
			this.api.token(JWT + "2");
			TestPropertyValues.of("singlestoredb.url=ann:" + JWT + "2@127.0.0.1/db").applyTo(context.getEnvironment());
			assertThat(context.getBean(ManagementClient.class).organization().id()).isNotEmpty();
		});
	}

	@ParameterizedTest
	@ValueSource(strings = { "hunter2", "my.dotted.password", "e30.e30.e30" })
	void ordinaryPasswordIsNeverSent(String password) {
		this.tokenless.withPropertyValues("singlestoredb.password=" + password)
			.run((context) -> assertThatExceptionOfType(ManagementException.class)
				.isThrownBy(context.getBean(ManagementClient.class)::organization)
				.withMessageContaining("needs a token"));
		assertThat(this.api.requests()).isEmpty();
	}

	@Test
	void tokenSourceAndObservationRegistryBeansAreUsed() {
		TestObservationRegistry registry = TestObservationRegistry.create();
		this.runner.withBean(TokenSource.class, () -> this.api::token)
			.withBean(ObservationRegistry.class, () -> registry)
			.run((context) -> {
				this.api.token("renewed");
				context.getBean(ManagementClient.class).organization();
				assertThat(registry).hasSingleObservationThat().hasLowCardinalityKeyValue("status", "200");
			});
	}

	@Test
	void backsOffForUsersClient() {
		ManagementClient own = ManagementClient.builder().baseUrl(this.api.baseUrl()).build();
		this.runner.withBean(ManagementClient.class, () -> own)
			.run((context) -> assertThat(context.getBean(ManagementClient.class)).isSameAs(own));
	}

	@Test
	void dataSourceReachesTheDeploymentWithTheApplicationsOptions() {
		try (TestDatabase database = EmbeddedServer.shared().createDatabase()) {
			URI address = URI.create(database.jdbcUrl().substring("jdbc:".length()));
			this.api.endpoint(address.getHost(), address.getPort()).addCluster("app");
			this.runner.withConfiguration(AutoConfigurations.of(SingleStoreConnectionAutoConfiguration.class))
				.withPropertyValues("singlestoredb.url=other:other@127.0.0.1:1/other?ssl_disabled=true")
				.run((context) -> {
					ManagementClient client = context.getBean(ManagementClient.class);
					try (Connection connection = client
						.dataSource(client.clusters().getByName("app"), database.name(), database.user(),
								database.password())
						.getConnection()) {
						assertThat(connection.getCatalog()).isEqualTo(database.name());
						assertThat(connection.getMetaData().getURL()).contains("sslMode=DISABLED");
					}
				});
		}
	}

	@Test
	void healthIsOptInAndNeedsItsLibrary() {
		this.runner.run((context) -> assertThat(context).doesNotHaveBean(HealthIndicator.class));
		this.runner.withPropertyValues(HEALTH)
			.withClassLoader(new FilteredClassLoader("org.springframework.boot.health"))
			.run((context) -> assertThat(context).hasSingleBean(ManagementClient.class)
				.doesNotHaveBean("singleStoreManagementHealthIndicator"));
	}

	@Test
	void healthFollowsTheApiWithoutRetrying() {
		this.runner.withPropertyValues(HEALTH).run((context) -> {
			HealthIndicator indicator = context.getBean(HealthIndicator.class);
			this.api.inject(Fault.status(503));
			assertThat(indicator.health().getStatus()).isEqualTo(Status.DOWN);
			assertThat(indicator.health().getStatus()).isEqualTo(Status.UP);
		});
	}

	@Test
	void healthSwitchIsInTheMetadata() throws IOException {
		// Not as a path, since the classes may be in a jar
		URL[] classes = { ManagementProperties.class.getProtectionDomain().getCodeSource().getLocation() };
		try (URLClassLoader ours = new URLClassLoader(classes, null)) {
			assertThat(ours.getResourceAsStream("META-INF/spring-configuration-metadata.json"))
				.asString(StandardCharsets.UTF_8)
				.contains('"' + HEALTH.replace("=true", "") + '"');
		}
	}

}
