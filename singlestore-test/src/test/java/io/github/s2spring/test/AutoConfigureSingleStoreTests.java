package io.github.s2spring.test;

import java.net.ConnectException;
import java.net.Socket;
import java.net.URI;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.jdbc.test.autoconfigure.JdbcTest;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.annotation.DirtiesContext.HierarchyMode;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextManager;
import org.springframework.test.context.TestPropertySource;

import io.github.s2spring.test.management.ManagementApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

/**
 * What the annotation does by itself. The starter's tests use it with the starter.
 */
@JdbcTest(properties = { "spring.datasource.url=jdbc:elsewhere:", "spring.datasource.username=app",
		"spring.flyway.user=migrator", "singlestoredb.host=elsewhere.invalid", "singlestoredb.ssl-ca=real.pem",
		"singlestoredb.management.token=real" })
@AutoConfigureSingleStore(server = TestServer.EMBEDDED)
class AutoConfigureSingleStoreTests {

	@Autowired
	private TestDatabase database;

	@Test
	void sliceUsesTheTestDatabaseInPlaceOfTheConfiguredOne(@Autowired JdbcTemplate jdbc) {
		assertThat(jdbc.queryForObject("SELECT DATABASE()", String.class)).isEqualTo(this.database.name());
	}

	@Test
	void propertiesWinOverTheApplications(@Autowired Environment environment,
			@Autowired ManagementApiEmulator emulator) {
		assertThat(environment.getProperty("singlestoredb.url")).isEqualTo(this.database.url());
		assertThat(environment.getProperty("singlestoredb.host")).isEmpty();
		assertThat(environment.getProperty("singlestoredb.ssl-ca")).isEmpty();
		assertThat(environment.getProperty("singlestoredb.management.base-url")).isEqualTo(emulator.baseUrl());
		assertThat(environment.getProperty("singlestoredb.management.token")).isEqualTo(emulator.token());
		assertThat(environment.getProperty("spring.flyway.password")).isEqualTo(this.database.password());
		assertThat(environment.containsProperty("spring.flyway.url")).isFalse();
	}

	@Test
	void closingTheContextDropsTheDatabaseAndStopsTheEmulator(@Autowired JdbcTemplate jdbc) {
		TestContext other = new TestContextManager(Other.class).getTestContext();
		ApplicationContext context = other.getApplicationContext();
		String name = context.getBean(TestDatabase.class).name();
		ManagementApiEmulator emulator = context.getBean(ManagementApiEmulator.class);
		assertThat(jdbc.queryForList("SHOW DATABASES", String.class)).contains(name);
		other.markApplicationContextDirty(HierarchyMode.CURRENT_LEVEL);
		assertThat(jdbc.queryForList("SHOW DATABASES", String.class)).doesNotContain(name)
			.contains(this.database.name());
		assertThatExceptionOfType(ConnectException.class)
			.isThrownBy(() -> new Socket("127.0.0.1", URI.create(emulator.baseUrl()).getPort()).close());
	}

	@Test
	void malformedSecretIsRefused() {
		assertThatIllegalStateException()
			.isThrownBy(new TestContextManager(MalformedSecret.class).getTestContext()::getApplicationContext)
			.havingRootCause()
			.withMessageContaining("NAME=value");
	}

	@Nested
	class InANestedClass {

		@Test
		void contextIsShared(@Autowired TestDatabase nested) {
			assertThat(nested).isSameAs(AutoConfigureSingleStoreTests.this.database);
		}

	}

	@SpringBootConfiguration
	@EnableAutoConfiguration
	static class Application {

	}

	@ContextConfiguration(classes = Object.class)
	@TestPropertySource(properties = "singlestoredb.test.server=embedded")
	@AutoConfigureSingleStore
	static class Other {

	}

	@ContextConfiguration(classes = Object.class)
	@AutoConfigureSingleStore(server = TestServer.EMBEDDED, secrets = "no value")
	static class MalformedSecret {

	}

}
