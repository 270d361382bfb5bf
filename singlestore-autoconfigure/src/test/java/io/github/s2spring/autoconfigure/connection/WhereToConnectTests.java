package io.github.s2spring.autoconfigure.connection;

import java.util.Objects;
import java.util.stream.Stream;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.apache.commons.dbcp2.BasicDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;

import io.github.s2spring.autoconfigure.EnvironmentVariables;
import io.github.s2spring.internal.driver.ConnectionSettings;
import io.github.s2spring.internal.driver.JdbcTarget;
import io.github.s2spring.internal.driver.LiveTarget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

@ExtendWith(OutputCaptureExtension.class)
class WhereToConnectTests {

	private static final String OURS = "singlestoredb.url=app:hunter2@127.0.0.1:1/ours";

	private static final String SPRINGS = "spring.datasource.url=jdbc:mysql://127.0.0.1:2/springs";

	private final ApplicationContextRunner runner = Contexts.runner();

	@Test
	void connectionDetailsComeFirst(CapturedOutput output) {
		this.runner.withPropertyValues(OURS, SPRINGS)
			.withBean(JdbcConnectionDetails.class, Details::new)
			.run((context) -> {
				assertThat(Contexts.pool(context).getJdbcUrl()).isEqualTo("jdbc:mysql://127.0.0.1:3/details");
				assertThat(Contexts.pool(context).getPassword()).isNull();
			});
		assertThat(output).containsOnlyOnce(
				"Database connection: a JdbcConnectionDetails bean, overriding spring.datasource.url, singlestoredb.url");
	}

	@Test
	void springsUrlComesSecondAndIsNotMixedWithOurs(CapturedOutput output) {
		this.runner.withPropertyValues(OURS, SPRINGS, "singlestoredb.ssl-verify-cert=true").run((context) -> {
			assertThat(Contexts.pool(context).getJdbcUrl()).isEqualTo("jdbc:mysql://127.0.0.1:2/springs");
			assertThat(Contexts.pool(context).getUsername()).isNull();
			assertThat(context.getBean(ConnectionSettings.class).password()).isEqualTo("hunter2");
		});
		assertThat(output).contains("spring.datasource.*, overriding singlestoredb.url, singlestoredb.ssl-verify-cert")
			.containsPattern("WARN.*do not protect this connection")
			.doesNotContain("hunter2");
	}

	@Test
	void oursComeThirdAndOpenNoConnection(CapturedOutput output) {
		this.runner
			.withPropertyValues(OURS, "spring.datasource.username=other", "spring.datasource.hikari.pool-name=mine")
			.run((context) -> {
				HikariDataSource pool = context.getBean(HikariDataSource.class);
				assertThat(pool.getJdbcUrl()).startsWith("jdbc:mysql://127.0.0.1:1/ours?").doesNotContain("hunter2");
				assertThat(pool).extracting("username", "password", "poolName", "driverClassName")
					.containsExactly("app", "hunter2", "mine", "com.mysql.cj.jdbc.Driver");
				assertThat(pool.isRunning()).isFalse();
			});
		assertThat(output).contains("singlestoredb.* (127.0.0.1:1/ours), overriding spring.datasource.username")
			.doesNotContain("hunter2");
	}

	@Test
	void embeddedDatabaseComesFourth(CapturedOutput output) {
		this.runner.withInitializer(EnvironmentVariables.of("SINGLESTOREDB_URL="))
			.run((context) -> assertThat(Contexts.pool(context).getJdbcUrl()).startsWith("jdbc:h2:mem:"));
		assertThat(output).contains("Boot's embedded database");
	}

	@Test
	void localhostComesLast(CapturedOutput output) {
		this.runner.withClassLoader(new FilteredClassLoader("org.h2")).run((context) -> {
			assertThat(Contexts.pool(context).getJdbcUrl()).startsWith("jdbc:mysql://127.0.0.1:3306/?");
			assertThat(Contexts.pool(context).getUsername()).isEqualTo(System.getProperty("user.name"));
		});
		assertThat(output).contains("the default address (127.0.0.1:3306)");
	}

	@Test
	void ownDataSourceIsLeftAlone(CapturedOutput output) {
		this.runner.withPropertyValues(OURS, "singlestoredb.autocommit=false")
			.withBean("dataSource", HikariDataSource.class, () -> new HikariDataSource())
			.run((context) -> {
				assertThat(Contexts.pool(context).getJdbcUrl()).isNull();
				assertThat(Contexts.pool(context).isAutoCommit()).isTrue();
			});
		assertThat(output).contains("the application's own DataSource, overriding singlestoredb.url");
	}

	@Test
	void bootStillChoosesThePool() {
		this.runner
			.withPropertyValues(OURS, "spring.datasource.type=" + BasicDataSource.class.getName(),
					"singlestoredb.autocommit=off")
			.run((context) -> {
				assertThat(context.getBean(BasicDataSource.class).getUrl()).startsWith("jdbc:mysql://127.0.0.1:1/ours");
				assertThat(context.getBean(BasicDataSource.class).getDefaultAutoCommit()).isFalse();
			});
	}

	@Test
	void bootStillWrapsThePoolForLazyFetching() {
		assumeThat(SpringBootVersion.getVersion()).as("Boot 4.0 has no connection-fetch").doesNotStartWith("4.0.");
		this.runner.withPropertyValues(OURS, "spring.datasource.connection-fetch=lazy")
			.run((context) -> assertThat(context.getBean(DataSource.class))
				.isInstanceOf(LazyConnectionDataSourceProxy.class));
	}

	@Test
	void urlBeatsSingleVariablesWhichFillItsGaps() {
		this.runner
			.withInitializer(
					EnvironmentVariables.of("SINGLESTOREDB_URL=app@db?connect_timeout=3", "SINGLESTOREDB_USER=other",
							"SINGLESTOREDB_PASSWORD=pw", "SINGLESTOREDB_PORT=3333", "SINGLESTOREDBDATABASE=shop",
							"SINGLESTOREDB_CONNECT_TIMEOUT=20", "SINGLESTOREDB_SSL_DISABLED=enabled"))
			.run((context) -> {
				assertThat(Contexts.pool(context).getJdbcUrl()).isEqualTo(
						"jdbc:mysql://db:3333/shop?connectTimeout=3000&readOnlyPropagatesToServer=false&sslMode=DISABLED");
				assertThat(Contexts.pool(context)).extracting("username", "password").containsExactly("app", "pw");
			});
	}

	@Test
	void hostHidesAllOfTheUrl(CapturedOutput output) {
		this.runner.withPropertyValues(OURS, "singlestoredb.host=me@[::1]").run((context) -> {
			assertThat(Contexts.pool(context).getJdbcUrl()).startsWith("jdbc:mysql://[::1]:3306/?");
			assertThat(Contexts.pool(context)).extracting("username", "password").containsExactly("me", null);
		});
		assertThat(output).contains("overriding singlestoredb.url");
	}

	@ParameterizedTest
	@CsvSource({ "db,,3306", "https://db,,9000", "https://db,8443,8443", "http://db:81,8443,81" })
	void httpPortCountsOnlyForTheDataApi(String url, String port, int expected) {
		this.runner.withPropertyValues(SPRINGS)
			.withInitializer(EnvironmentVariables.of("SINGLESTOREDB_URL=" + url,
					"SINGLESTOREDB_PORT=" + Objects.toString(port, ""), "SINGLESTOREDB_HTTP_PORT=9000"))
			.run((context) -> assertThat(context.getBean(ConnectionSettings.class).port()).isEqualTo(expected));
	}

	@Test
	void jdbcUrlKeepsItsParametersButNotItsCredentials() {
		this.runner.withPropertyValues(
				"singlestoredb.url=jdbc:mysql:loadbalance://a,b:3307/shop?user=app&password=hunter2&connectTimeout=1&sslMode=REQUIRED")
			.run((context) -> {
				assertThat(Contexts.pool(context).getJdbcUrl()).isEqualTo(
						"jdbc:mysql:loadbalance://a,b:3307/shop?connectTimeout=1&sslMode=REQUIRED&readOnlyPropagatesToServer=false");
				assertThat(Contexts.pool(context).getPassword()).isEqualTo("hunter2");
			});
	}

	@Test
	void anotherDriversJdbcUrlIsPassedOn() {
		ApplicationContextRunner h2 = this.runner.withPropertyValues("singlestoredb.url=jdbc:h2:mem:passed;MODE=MySQL");
		h2.run((context) -> assertThat(Contexts.query(context, "SELECT DATABASE()")).isEqualTo("PASSED"));
		Contexts.assertRefused(h2.withPropertyValues("singlestoredb.ssl-verify-cert=true"),
				"singlestoredb.ssl-verify-cert", "cannot be passed on");
	}

	@ParameterizedTest
	@CsvSource({ "singlestoredb.url,jdbc:singlestore://db/shop", "spring.datasource.url,jdbc:singlestore://db/shop",
			"singlestoredb.driver,singlestore" })
	void vendorsDriverIsChosenByNameAndMissedByName(String property, String value) {
		ApplicationContextRunner chosen = this.runner.withPropertyValues(property + "=" + value);
		chosen.run((context) -> assertThat(Contexts.pool(context).getDriverClassName())
			.isEqualTo("com.singlestore.jdbc.Driver"));
		Contexts.assertRefused(chosen.withClassLoader(new FilteredClassLoader("com.singlestore")), property,
				"com.singlestore:singlestore-jdbc-client");
	}

	@ParameterizedTest
	@CsvSource({ "url,app:hunter2@db:x", "host,app:12/hunter2@db", "port,70000", "port,app:hunter2@db",
			"connect-timeout,0", "charset,klingon", "program-name,'a,b'", "socket-options.sslMode,DISABLED" })
	void badValueStopsStartUpWithoutShowingThePassword(String option, String value) {
		this.runner.withPropertyValues(OURS)
			.withPropertyValues("singlestoredb." + option + "=" + value)
			.run((context) -> assertThat(Contexts.trace(context.getStartupFailure()))
				.contains("Invalid setting 'singlestoredb." + option.replace(".sslMode", ""))
				.doesNotContain("hunter2"));
	}

	@Test
	void pythonOnlyOptionsChangeNothing() {
		this.runner.withInitializer(EnvironmentVariables.of(
				"SINGLESTOREDB_URL=db?results_type=dicts&pure_python=1&parse_json=n&encoding_errors=ignore&interpolate_query_with_empty_args=t",
				"SINGLESTOREDB_RESULTS_ARRAYSIZE=5", "SINGLESTOREDB_SSL_CIPHER=HIGH"))
			.run((context) -> assertThat(Contexts.pool(context).getJdbcUrl()).isEqualTo(
					"jdbc:mysql://db:3306/?connectTimeout=10000&readOnlyPropagatesToServer=false&sslMode=PREFERRED"));
	}

	@Test
	void nothingPrintsThePassword() {
		this.runner.withPropertyValues(OURS, "singlestoredb.password=hunter2")
			.run((context) -> assertThat(
					Stream.of(SingleStoreProperties.class, ConnectionSettings.class, JdbcTarget.class, LiveTarget.class)
						.map((type) -> context.getBean(type).toString()))
				.noneMatch((text) -> text.contains("hunter2")));
	}

	static class Details implements JdbcConnectionDetails {

		@Override
		public String getUsername() {
			return "details";
		}

		@Override
		public String getPassword() {
			return null;
		}

		@Override
		public String getJdbcUrl() {
			return "jdbc:mysql://127.0.0.1:3/details";
		}

	}

}
