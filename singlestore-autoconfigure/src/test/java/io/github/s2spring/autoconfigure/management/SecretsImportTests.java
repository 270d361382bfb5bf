package io.github.s2spring.autoconfigure.management;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.mock.env.MockEnvironment;

import io.github.s2spring.autoconfigure.InvalidSettingException;
import io.github.s2spring.test.management.Fault;
import io.github.s2spring.test.management.ManagementApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

class SecretsImportTests {

	@AutoClose
	private final ManagementApiEmulator api = ManagementApiEmulator.start()
		.secret("db_password", "hunter2")
		.secret("APP_MAIL_KEY", "key")
		.secret("unasked", "x");

	private final MockEnvironment environment = new MockEnvironment()
		.withProperty("singlestoredb.management.base-url", this.api.baseUrl())
		.withProperty("singlestoredb.management.retries", "0");

	@TempDir
	Path directory;

	@Test
	void namedSecretsBecomeProperties() throws IOException {
		load("application.properties", "spring.config.import=singlestore-secrets:db_password, APP_MAIL_KEY",
				"app.password=${db_password}", token());
		assertThat(this.environment.getProperty("app.password")).isEqualTo("hunter2");
		assertThat(Binder.get(this.environment).bind("app.mail-key", String.class).get()).isEqualTo("key");
		assertThat(this.environment.getProperty("unasked")).isNull();
	}

	@Test
	void itemOfYamlListMayNameSeveral() throws IOException {
		load("application.yaml", "singlestoredb.management.token: " + this.api.token(), "spring.config.import:",
				"- singlestore-secrets:db_password,APP_MAIL_KEY");
		assertThat(this.environment.resolvePlaceholders("${db_password} ${APP_MAIL_KEY}")).isEqualTo("hunter2 key");
	}

	@Test
	void importsOfSeveralSourcesAddUpAndShareTheToken() throws IOException {
		this.environment.setProperty("spring.config.import", "optional:singlestore-secrets:ghost,APP_MAIL_KEY");
		load("application.properties", "spring.config.import=singlestore-secrets:unasked,db_password", token());
		assertThat(this.environment.resolvePlaceholders("${db_password} ${APP_MAIL_KEY}")).isEqualTo("hunter2 key");
	}

	@Test
	void missingSecretStopsStartUp() {
		assertThatExceptionOfType(InvalidSettingException.class)
			.isThrownBy(() -> load("application.properties",
					"spring.config.import=singlestore-secrets:db_password,ghost", token()))
			.withMessageContaining("No secret is named 'ghost'");
	}

	@Test
	void missingTokenNamesTheProperty() {
		assertThatExceptionOfType(InvalidSettingException.class)
			.isThrownBy(() -> load("application.properties", "spring.config.import=singlestore-secrets:db_password"))
			.withMessageContaining("singlestoredb.management.token");
	}

	@Test
	void optionalCoversEveryNameOfItsList() throws IOException {
		load("application.properties", "spring.config.import=optional:singlestore-secrets:ghost,db_password,phantom",
				token());
		assertThat(this.environment.getProperty("db_password")).isEqualTo("hunter2");
	}

	@Test
	void optionalImportTriesFailingServiceOnce() throws IOException {
		this.api.inject(Fault.status(503).always());
		load("application.properties", "spring.config.import=optional:singlestore-secrets:db_password,APP_MAIL_KEY",
				token());
		assertThat(this.environment.getProperty("db_password")).isNull();
		assertThat(this.api.requests()).hasSize(1);
	}

	@Test
	void emptyListAndStrayNameAreErrors() {
		assertThatExceptionOfType(InvalidSettingException.class)
			.isThrownBy(() -> load("application.properties", "spring.config.import=singlestore-secrets:", token()))
			.withMessageContaining("not the name of a secret");
		assertThatIllegalStateException().isThrownBy(() -> load("application.properties",
				"spring.config.import=singlestore-secrets:unasked,optional:file:none.properties,db_password", token()))
			.withMessageContaining("db_password");
	}

	@Test
	void jwtInConnectionUrlServesAsToken() throws IOException {
		this.api.token(ManagementClientAutoConfigurationTests.JWT);
		load("application.properties", "spring.config.import=singlestore-secrets:db_password",
				"singlestoredb.url=ann:" + this.api.token() + "@127.0.0.1");
		assertThat(this.environment.getProperty("db_password")).isEqualTo("hunter2");
	}

	private String token() {
		return "singlestoredb.management.token=" + this.api.token();
	}

	private void load(String file, String... lines) throws IOException {
		this.environment.setProperty("spring.config.location",
				Files.write(this.directory.resolve(file), List.of(lines)).toUri().toString());
		ConfigDataEnvironmentPostProcessor.applyTo(this.environment);
	}

}
