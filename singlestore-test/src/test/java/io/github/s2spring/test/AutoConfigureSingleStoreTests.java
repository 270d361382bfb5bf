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
import org.springframework.dao.DataAccessException;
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
import static org.assertj.core.api.Assertions.assertThatNoException;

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
	void applicationKeepsTheDriverThatItsUrlsChose() {
		Environment environment = contextOf(OnVendorsDriver.class).getEnvironment();
		assertThat(environment.getProperty("singlestoredb.driver")).isEqualTo("singlestore");
		assertThat(environment.getProperty("spring.flyway.url")).startsWith("jdbc:singlestore://127.0.0.1:");
		assertThat(environment.getProperty("spring.flyway.driver-class-name")).isEqualTo("com.singlestore.jdbc.Driver");
		assertThat(environment.getProperty("spring.datasource.url")).startsWith("jdbc:singlestore://127.0.0.1:");
		assertThat(environment.getProperty("spring.liquibase.url")).startsWith("jdbc:mysql://127.0.0.1:");
	}

	@Test
	void eachContextIsAsStrictAsItsPropertySays() {
		assertThatNoException().isThrownBy(() -> jdbcOf(OnVendorsDriver.class).execute("SAVEPOINT s"));
		assertThatExceptionOfType(DataAccessException.class)
			.isThrownBy(() -> jdbcOf(Strict.class).execute("SAVEPOINT s"))
			.withMessageContaining("singlestoredb.test.strict");
	}

	@Test
	void malformedSecretIsRefused() {
		assertThatIllegalStateException()
			.isThrownBy(new TestContextManager(MalformedSecret.class).getTestContext()::getApplicationContext)
			.havingRootCause()
			.withMessageContaining("NAME=value");
	}

	private static ApplicationContext contextOf(Class<?> testClass) {
		return new TestContextManager(testClass).getTestContext().getApplicationContext();
	}

	private static JdbcTemplate jdbcOf(Class<?> testClass) {
		return new JdbcTemplate(contextOf(testClass).getBean(TestDatabase.class).dataSource());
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
	@TestPropertySource(properties = { "singlestoredb.url=jdbc:singlestore://elsewhere.invalid/app",
			"spring.flyway.url=${singlestoredb.url}", "spring.datasource.url=${ONLY_SET_IN_PRODUCTION}",
			"spring.datasource.driver-class-name=com.singlestore.jdbc.Driver",
			"spring.liquibase.url=jdbc:mysql://elsewhere.invalid/app", "singlestoredb.test.strict=false" })
	@AutoConfigureSingleStore(server = TestServer.EMBEDDED)
	static class OnVendorsDriver {

	}

	@ContextConfiguration(classes = Object.class)
	@TestPropertySource(properties = "singlestoredb.test.strict=true")
	@AutoConfigureSingleStore(server = TestServer.EMBEDDED)
	static class Strict {

	}

	@ContextConfiguration(classes = Object.class)
	@AutoConfigureSingleStore(server = TestServer.EMBEDDED, secrets = "no value")
	static class MalformedSecret {

	}

}
