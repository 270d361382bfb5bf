package io.github.s2spring.autoconfigure.management;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.test.context.ConfigDataApplicationContextInitializer;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationListener;
import org.springframework.mock.env.MockEnvironment;

import io.github.s2spring.internal.driver.InvalidSettingException;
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

	/** As it was when the environment was ready, before there was a context. */
	private String earlyPassword;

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

	@Test
	void profilesFileSuppliesTheTokenAndOrganization() throws IOException {
		Files.write(this.directory.resolve("application-prod.properties"),
				List.of(token(), "singlestoredb.organization=prod"));
		load("application.properties", "spring.config.import=singlestore-secrets:db_password",
				"spring.profiles.active=prod", "singlestoredb.management.token=dev", "singlestoredb.organization=dev");
		assertThat(this.earlyPassword).isEqualTo("hunter2");
		assertThat(this.api.requests()).extracting((request) -> request.query().get("organizationID"))
			.containsExactly("prod");
	}

	@Test
	void secretOverridesItsFileButNotTheEnvironment() throws IOException {
		this.environment.setProperty("unasked", "outer");
		load("application.properties", "spring.config.import=singlestore-secrets:db_password,unasked",
				"db_password=local", token());
		assertThat(this.environment.resolvePlaceholders("${db_password} ${unasked}")).isEqualTo("hunter2 outer");
	}

	@Test
	void importWorksWithoutSpringApplication() {
		new ApplicationContextRunner().withInitializer(new ConfigDataApplicationContextInitializer())
			.withPropertyValues("spring.config.import=singlestore-secrets:db_password,unasked", token(),
					"singlestoredb.management.base-url=" + this.api.baseUrl())
			.run((context) -> assertThat(context.getEnvironment().getProperty("db_password")).isEqualTo("hunter2"));
		assertThat(this.api.requests()).hasSize(2);
	}

	private String token() {
		return "singlestoredb.management.token=" + this.api.token();
	}

	private void load(String file, String... lines) throws IOException {
		this.environment.setProperty("spring.config.location",
				Files.write(this.directory.resolve(file), List.of(lines)).toUri().toString());
		SpringApplication application = new SpringApplication(Object.class);
		application.setEnvironment(this.environment);
		application.setWebApplicationType(WebApplicationType.NONE);
		application.setBannerMode(Banner.Mode.OFF);
		application.setRegisterShutdownHook(false);
		application.addListeners(new ApplicationListener<ApplicationEnvironmentPreparedEvent>() {

			@Override
			public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
				SecretsImportTests.this.earlyPassword = event.getEnvironment().getProperty("db_password");
			}

		});
		application.run().close();
	}

}
