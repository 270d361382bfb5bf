package io.github.s2spring.autoconfigure.functions;

import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

import io.micrometer.common.KeyValues;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.tck.TestObservationRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.Route;
import io.github.s2spring.autoconfigure.SingleStoreBindAdvisor;
import io.github.s2spring.autoconfigure.connection.SingleStoreConnectionAutoConfiguration;
import io.github.s2spring.autoconfigure.fusion.FusionAutoConfiguration;
import io.github.s2spring.functions.DefaultExternalFunctionObservationConvention;
import io.github.s2spring.functions.ExternalFunction;
import io.github.s2spring.functions.ExternalFunctionObservationContext;
import io.github.s2spring.functions.ExternalFunctionServer;
import io.github.s2spring.functions.server.FunctionServerSettings;
import io.github.s2spring.functions.server.FunctionServerSettings.HttpEndpoint;
import io.github.s2spring.internal.driver.InvalidSettingException;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class ExternalFunctionAutoConfigurationTests {

	private static final String PREFIX = "singlestoredb.ext-func.";

	private final ApplicationContextRunner disabled = new ApplicationContextRunner()
		.withConfiguration(AutoConfigurations.of(ExternalFunctionAutoConfiguration.class));

	private final ApplicationContextRunner enabled = this.disabled.withPropertyValues(PREFIX + "enabled=true",
			PREFIX + "port=0");

	/**
	 * Binds the properties, and listens nowhere.
	 */
	private final ApplicationContextRunner unstarted = new ApplicationContextRunner()
		.withUserConfiguration(OnlyProperties.class);

	@Test
	void nothingExistsUnlessEnabled() {
		this.disabled.withBean(Invalid.class)
			.run((context) -> assertThat(context).hasNotFailed()
				.doesNotHaveBean(ExternalFunctionServer.class)
				.doesNotHaveBean(ExternalFunctionProperties.class));
	}

	@Test
	void defaultsAreThoseOfThePythonClient() {
		this.unstarted.run((context) -> {
			FunctionServerSettings settings = settings(context);
			InetSocketAddress address = ((HttpEndpoint) settings.endpoint()).address();
			assertThat(address.getAddress().isLoopbackAddress()).isTrue();
			assertThat(address.getPort()).isEqualTo(8000);
			assertThat(settings.limits().timeout()).hasSeconds(86400);
			assertThat(settings.format()).isEqualTo("ROWDAT_1");
		});
	}

	@Test
	void variablesOfThePythonClientBind() {
		Map<String, Object> variables = new HashMap<>();
		Map.of("ENABLED", "1", "PORT", "0", "NAME_PREFIX", "p_", "DATA_FORMAT", "json", "TIMEOUT", "5", "LINK_NAME", "",
				"FUNCTION_DATABASE", "udf", "APP_MODE", "remote", "URL", "http://localhost/invoke", "SINGLE_THREAD",
				"y")
			.forEach((name, value) -> variables.put("SINGLESTOREDB_EXT_FUNC_" + name, value));
		this.disabled.withBean(Words.class)
			.withInitializer((context) -> context.getEnvironment()
				.getPropertySources()
				.addFirst(new SystemEnvironmentPropertySource("test-systemEnvironment", variables)))
			.run((context) -> {
				assertThat(context.getBean(ExternalFunctionServer.class).functions().get(0).createStatement())
					.contains("`udf`.`p_length`")
					.endsWith("'http://localhost/invoke' FORMAT JSON");
				assertThat(settings(context).limits().timeout()).hasSeconds(5);
				assertThat(settings(context).limits().maxConcurrency()).isOne();
			});
	}

	@ParameterizedTest
	@ValueSource(strings = { "token=s3cret", "allow-unauthenticated=true" })
	void otherAddressIsAllowedWithATokenOrAWaiver(String property) {
		this.unstarted.withPropertyValues(PREFIX + "host=0.0.0.0", PREFIX + property).run((context) -> {
			assertThat(((HttpEndpoint) settings(context).endpoint()).address().getAddress().isAnyLocalAddress())
				.isTrue();
			assertThat(settings(context) + " " + context.getBean(ExternalFunctionProperties.class))
				.doesNotContain("s3cret");
		});
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			token              | host=0.0.0.0
			token              | token=s3cret ü
			token              | app-mode=collocated;token=s3cret
			url                | host=0.0.0.0;token=s3cret;register=true
			url                | url=https://me:s3cret@localhost/invoke
			url                | url=https://localhost/invoke?key=s3cret
			url                | url=localhost/s3cret here
			port               | port=70000
			timeout            | timeout=0
			max-batch-size     | max-batch-size=2GB
			max-memory         | max-memory=512
			max-concurrency    | max-concurrency=0
			data-version       | data-version=2.0
			data-format        | app-mode=collocated;data-format=json
			socket-path        | app-mode=collocated;register=true
			socket-permissions | app-mode=collocated;socket-permissions=600
			ssl-bundle         | ssl-bundle=missing
			link-name          | link-name=a b
			link-name          | link-name=a;link-credentials={"k":"s3cret"}
			link-config        | link-config=["s3cret"]
			link-credentials   | link-credentials={"k":s3cret}
			link-credentials   | token=a;link-credentials={"headers":{"authorization":"s3cret"}}
			""")
	void badSettingIsNamedWithoutItsSecret(String culprit, String properties) {
		this.unstarted.withPropertyValues(Stream.of(properties.split(";")).map(PREFIX::concat).toArray(String[]::new))
			.run((context) -> assertThatExceptionOfType(InvalidSettingException.class)
				.isThrownBy(() -> settings(context))
				.withMessageContaining("'" + PREFIX + culprit + "'")
				.withMessageNotContaining("s3cret")
				.withNoCause());
	}

	@Test
	void failureReportNamesTheMethod() {
		this.enabled.withBean(Invalid.class).run((context) -> {
			FailureAnalysis analysis = new InvalidExternalFunctionFailureAnalyzer()
				.analyze(context.getStartupFailure());
			assertThat(analysis.getDescription()).contains("Invalid.lookUp", "parameter 'key'", "java.lang.Object");
		});
	}

	@Test
	void registrationNeedsADataSource() {
		this.enabled.withPropertyValues(PREFIX + "register=true")
			.run((context) -> assertThat(context).getFailure()
				.rootCause()
				.hasMessageContaining("no single DataSource"));
	}

	@Test
	void registrationCanUseAConnectionOfItsOwn() {
		try (TestDatabase database = EmbeddedServer.shared().createDatabase()) {
			// Plain MariaDB's refusal shows that the statement reached it
			this.enabled.withConfiguration(AutoConfigurations.of(SingleStoreConnectionAutoConfiguration.class))
				.withPropertyValues(PREFIX + "register=true", PREFIX + "connection=" + Route.ENGINE.url(database))
				.run((context) -> assertThat(context).getFailure()
					.cause()
					.hasMessageContainingAll("Cannot register the external functions", "'FUNCTIONS'",
							"must be SingleStore"));
		}
	}

	@Test
	void fusionListsTheFunctions() {
		withJdbc()
			.withPropertyValues("singlestoredb.fusion.enabled=true", "singlestoredb.fusion.read-only=true",
					PREFIX + "token=s3cret")
			.run((context) -> {
				JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
				assertThat(jdbc.queryForList("SHOW FUSION FUNCTIONS")).extracting((row) -> row.get("Name"))
					.containsExactly("length", "split");
				Map<String, Object> row = jdbc.queryForMap("SHOW FUSION FUNCTIONS LIKE ?", "s%");
				assertThat(row).containsEntry("Type", "TABLE").containsEntry("Description", "Splits at spaces");
				assertThat(row.get("CreateStatement")).asString()
					.startsWith("CREATE OR REPLACE EXTERNAL FUNCTION `split`")
					.contains(" LINK ")
					.doesNotContain("s3cret");
			});
	}

	@Test
	@ExtendWith(OutputCaptureExtension.class)
	void fusionBeingOffIsNoCauseForAWarning(CapturedOutput output) {
		withJdbc().run((context) -> assertThat(output).contains("Serving external functions [length, split]")
			.doesNotContain("Fusion is off"));
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void batchesAreObservedUnlessDisabled(boolean disabled) {
		TestObservationRegistry registry = TestObservationRegistry.create();
		withJdbc().withBean(ObservationRegistry.class, () -> registry)
			.withPropertyValues(PREFIX + "disable-metrics=" + disabled)
			.run(this::callLength);
		assertThat(registry).hasNumberOfObservationsWithNameEqualTo("singlestore.function", disabled ? 0 : 1);
		if (!disabled) {
			assertThat(registry).hasSingleObservationThat()
				.hasLowCardinalityKeyValue("function", "length")
				.hasKeyValuesCount(1);
		}
	}

	@Test
	void conventionBeanRenamesAndTagsTheObservation() {
		TestObservationRegistry registry = TestObservationRegistry.create();
		withJdbc().withBean(ObservationRegistry.class, () -> registry)
			.withBean(UdfConvention.class)
			.run(this::callLength);
		assertThat(registry).hasSingleObservationThat()
			.hasNameEqualTo("udf")
			.hasLowCardinalityKeyValue("function", "length")
			.hasLowCardinalityKeyValue("team", "search");
	}

	private void callLength(ApplicationContext context) throws Exception {
		HttpRequest request = HttpRequest
			.newBuilder(URI.create(context.getBean(ExternalFunctionServer.class).address()))
			.headers("s2-ef-name", "length", "s2-ef-version", "1.0", "Content-Type", "application/json")
			.POST(HttpRequest.BodyPublishers.ofString("{\"data\":[[1,\"abc\"]]}"))
			.build();
		assertThat(HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body())
			.isEqualTo("{\"data\":[[1,3]]}");
	}

	private ApplicationContextRunner withJdbc() {
		return this.enabled
			.withConfiguration(AutoConfigurations.of(FusionAutoConfiguration.class, DataSourceAutoConfiguration.class,
					JdbcTemplateAutoConfiguration.class))
			.withBean(WordsInSql.class);
	}

	private static FunctionServerSettings settings(ApplicationContext context) {
		return new FunctionServerSettingsFactory(context.getBean(ExternalFunctionProperties.class),
				context.getBeanProvider(SslBundles.class))
			.create();
	}

	@Configuration(proxyBeanMethods = false)
	@EnableConfigurationProperties(ExternalFunctionProperties.class)
	@Import(SingleStoreBindAdvisor.class)
	static class OnlyProperties {

	}

	static class UdfConvention extends DefaultExternalFunctionObservationConvention {

		@Override
		public String getName() {
			return "udf";
		}

		@Override
		public KeyValues getLowCardinalityKeyValues(ExternalFunctionObservationContext context) {
			return super.getLowCardinalityKeyValues(context).and("team", "search");
		}

	}

	static class Words {

		@ExternalFunction
		int length(String text) {
			return text.length();
		}

		@ExternalFunction(description = "Splits at spaces")
		Stream<Word> split(String text) {
			return Stream.of(text.split(" ")).map(Word::new);
		}

		record Word(String word) {

		}

	}

	static class WordsInSql extends Words {

		private final JdbcTemplate jdbc;

		WordsInSql(JdbcTemplate jdbc) {
			this.jdbc = jdbc;
		}

		@Override
		int length(String text) {
			return this.jdbc.queryForObject("SELECT LENGTH(?)", Integer.class, text);
		}

	}

	static class Invalid {

		@ExternalFunction
		String lookUp(Object key) {
			return "";
		}

	}

}
