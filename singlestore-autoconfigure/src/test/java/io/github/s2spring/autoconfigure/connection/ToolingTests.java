package io.github.s2spring.autoconfigure.connection;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.net.URL;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.Statement;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import javax.sql.DataSource;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.actuate.autoconfigure.context.properties.ConfigurationPropertiesReportEndpointAutoConfiguration;
import org.springframework.boot.actuate.autoconfigure.env.EnvironmentEndpointAutoConfiguration;
import org.springframework.boot.actuate.context.properties.ConfigurationPropertiesReportEndpoint;
import org.springframework.boot.actuate.env.EnvironmentEndpoint;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.UrlResource;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.autoconfigure.EnvironmentVariables;
import io.github.s2spring.dataapi.DataApiDriver;
import io.github.s2spring.internal.driver.AdaptingDriver;
import io.github.s2spring.internal.driver.SingleStoreTlsPlugin;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * What IDEs, Actuator, failure reports and ahead-of-time builds see of the connection
 * settings.
 */
@ExtendWith(OutputCaptureExtension.class)
class ToolingTests {

	@Test
	void everyPropertyHasIdeMetadata() throws IOException {
		Map<String, JsonNode> metadata = new HashMap<>();
		for (URL file : Collections
			.list(getClass().getClassLoader().getResources("META-INF/spring-configuration-metadata.json"))) {
			JsonMapper.shared()
				.readTree(new UrlResource(file).getContentAsByteArray())
				.path("properties")
				.forEach((property) -> metadata.put(property.get("name").asString(), property));
		}
		for (RecordComponent component : SingleStoreProperties.class.getRecordComponents()) {
			String name = "singlestoredb." + DataObjectPropertyName.toDashedForm(component.getName());
			assertThat(metadata).hasEntrySatisfying(name,
					(property) -> assertThat(property.path("description").asString()).as(name).endsWith("."));
		}
		assertThat(metadata.get("singlestoredb.connect-timeout").get("defaultValue").asString()).isEqualTo("10s");
	}

	@ParameterizedTest
	@ValueSource(strings = { "driver=mysql", "driver=singlestore", "track-env=true" })
	void actuatorHidesSecretsEvenWhenItShowsValues(String option) {
		Contexts.with(Contexts.runner(), option)
			.withInitializer(EnvironmentVariables.of("DB=app:hunter%32@127.0.0.1:1/shop",
					"SINGLESTOREDB_MANAGEMENT_TOKEN=hunter3", "SINGLESTOREDBPASSWORD=hunter4"))
			.withConfiguration(AutoConfigurations.of(EnvironmentEndpointAutoConfiguration.class,
					ConfigurationPropertiesReportEndpointAutoConfiguration.class))
			.withPropertyValues("singlestoredb.url=${DB}", "singlestoredb.program-name=visible",
					"management.endpoints.web.exposure.include=*", "management.endpoint.env.show-values=always",
					"management.endpoint.configprops.show-values=always")
			.run((context) -> {
				for (Object report : List.of(context.getBean(EnvironmentEndpoint.class).environment(null),
						context.getBean(ConfigurationPropertiesReportEndpoint.class).configurationProperties())) {
					assertThat(JsonMapper.shared().writeValueAsString(report)).contains("visible")
						.doesNotContain("hunter", "Cannot serialize");
				}
			});
	}

	@ParameterizedTest
	@ValueSource(strings = { "singlestoredb.url=app:hunter2@db:x", "singlestoredb.port=app:hunter2@db" })
	void failureReportNamesThePropertyButNotThePassword(String property, CapturedOutput output) {
		SpringApplicationBuilder application = new SpringApplicationBuilder(Application.class)
			.web(WebApplicationType.NONE)
			.initializers(EnvironmentVariables.of())
			.properties(property);
		assertThatExceptionOfType(RuntimeException.class).isThrownBy(application::run);
		assertThat(output).contains("APPLICATION FAILED TO START", "Invalid setting '" + property.split("=")[0] + "'")
			.doesNotContain("hunter2");
	}

	@Test
	void failureReportForAMissingDatabaseKeepsTheServersText(CapturedOutput output) {
		try (TestDatabase database = EmbeddedServer.shared().createDatabase()) {
			SpringApplicationBuilder application = new SpringApplicationBuilder(Application.class, Reader.class)
				.web(WebApplicationType.NONE)
				.initializers(EnvironmentVariables
					.of("SINGLESTOREDB_URL=" + database.url().replace("/" + database.name(), "")));
			assertThatExceptionOfType(RuntimeException.class).isThrownBy(application::run);
			assertThat(output).contains("The database could not be used: No database selected",
					"Set singlestoredb.database");
		}
	}

	@Test
	void hasRuntimeHints() {
		RuntimeHints hints = new RuntimeHints();
		new ConnectionRuntimeHints().registerHints(hints, getClass().getClassLoader());
		for (Class<?> type : List.of(AdaptingDriver.class, DataApiDriver.class, SingleStoreTlsPlugin.class,
				com.singlestore.jdbc.Driver.class)) {
			assertThat(RuntimeHintsPredicates.reflection()
				.onType(type)
				.withMemberCategory(MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS)).accepts(hints);
		}
		for (Class<?> type : List.of(Connection.class, Statement.class, PreparedStatement.class,
				CallableStatement.class)) {
			assertThat(RuntimeHintsPredicates.proxies().forInterfaces(type)).accepts(hints);
		}
		assertThat(RuntimeHintsPredicates.resource()
			.forResource("META-INF/services/com.singlestore.jdbc.plugin.TlsSocketPlugin")).accepts(hints);
	}

	@Configuration(proxyBeanMethods = false)
	@ImportAutoConfiguration({ SingleStoreConnectionAutoConfiguration.class, DataSourceAutoConfiguration.class })
	static class Application {

	}

	static class Reader {

		Reader(DataSource dataSource) {
			new JdbcTemplate(dataSource).execute("SELECT a FROM t");
		}

	}

}
