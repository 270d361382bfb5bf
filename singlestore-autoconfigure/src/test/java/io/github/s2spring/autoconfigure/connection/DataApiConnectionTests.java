package io.github.s2spring.autoconfigure.connection;

import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;

import javax.net.ssl.SSLException;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.dao.TransientDataAccessResourceException;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.autoconfigure.EnvironmentVariables;
import io.github.s2spring.autoconfigure.connection.signin.SingleStoreTokenSource;
import io.github.s2spring.autoconfigure.fusion.FusionAutoConfiguration;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.dataapi.DataApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class DataApiConnectionTests {

	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private Identity ca;

	private Identity otherCa;

	private DataApiEmulator https;

	@BeforeEach
	void start(@TempDir Path folder) throws Exception {
		this.ca = Identity.authority(folder, "ca");
		this.otherCa = Identity.authority(folder, "other");
		this.https = DataApiEmulator.start(this.database, this.ca.issue("server").serverContext(this.ca));
	}

	@AfterEach
	void stop() {
		this.https.close();
		this.database.close();
	}

	@Test
	void httpUrlIsEnough() {
		try (DataApiEmulator http = DataApiEmulator.start(this.database)) {
			Contexts.runner()
				.withInitializer(EnvironmentVariables.of("SINGLESTOREDB_URL=" + http.url()))
				.run((context) -> {
					assertThat(Contexts.query(context, "SELECT DATABASE()")).isEqualTo(this.database.name());
					assertThatExceptionOfType(TransientDataAccessResourceException.class)
						.isThrownBy(() -> context.getBean(JdbcTemplate.class)
							.execute("SIGNAL SQLSTATE 'HY000' SET MYSQL_ERRNO = 1735"));
				});
		}
	}

	@Test
	void worksOverHttpsWithFusionAndTheOtherOptions() {
		trusting("fusion.enabled=1", "nan-as-null=1", "inf-as-null=1", "debug-queries=1", "connect-timeout=45",
				"socket-options.socketTimeout=41000")
			.withConfiguration(AutoConfigurations.of(FusionAutoConfiguration.class))
			.run((context) -> {
				JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
				assertThat(jdbc.queryForList("SHOW FUSION COMMANDS")).isNotEmpty();
				assertThat(jdbc.queryForObject("SELECT COALESCE(?, ?, 7)", Integer.class, Double.NaN,
						Double.POSITIVE_INFINITY))
					.isEqualTo(7);
				assertThat(jdbc.execute((ConnectionCallback<Integer>) Connection::getNetworkTimeout)).isEqualTo(41000);
				assertThat(Contexts.pool(context).getJdbcUrl()).contains("connectTimeout=45000")
					.doesNotContain(this.database.password());
			});
	}

	@Test
	void checksCertificateAndHostUnlessToldNotTo() {
		String localhost = "url=" + this.https.url().replace("127.0.0.1", "localhost");
		assertDistrusts(runner());
		assertDistrusts(runner("ssl-ca=" + this.otherCa.certificate()));
		assertDistrusts(trusting(localhost));
		assertConnects(trusting(localhost, "ssl-verify-identity=false"));
		assertConnects(runner("ssl-verify-cert=false"));
	}

	@Test
	void takesABundleWithAClientKey() throws Exception {
		Identity client = this.ca.issue("client");
		assertConnects(runner("ssl-bundle=db", "ssl-cipher=TLS_AES_128_GCM_SHA256").withPropertyValues(
				"spring.ssl.bundle.pem.db.truststore.certificate=" + this.ca.certificate(),
				"spring.ssl.bundle.pem.db.keystore.certificate=" + client.certificate(),
				"spring.ssl.bundle.pem.db.keystore.private-key=" + client.key()));
	}

	@Test
	void sendsATokenAsBearer() {
		this.https.acceptToken("a.b.c");
		ApplicationContextRunner runner = trusting("url=" + this.https.jdbcUrl(), "credential-type=jwt");
		assertConnects(Contexts.with(runner, "password=a.b.c"));
		assertConnects(runner.withBean(SingleStoreTokenSource.class, () -> () -> "a.b.c"));
	}

	@ParameterizedTest
	@CsvSource({ "autocommit,false", "local-infile,true", "ssl-disabled,true", "charset,gbk", "multi-statements,true",
			"tls-sni-servername,db.example.com" })
	void refusesWhatItCannotHonour(String option, String value) {
		Contexts.assertRefused(runner(option + "=" + value), "singlestoredb." + option, "Remove");
	}

	@Test
	void refusesASocketOptionThatItWouldIgnore() {
		Contexts.assertRefused(runner("socket-options.socksProxyHost=127.0.0.1"), "singlestoredb.socket-options",
				"none but socketTimeout");
	}

	@Test
	void httpsNeedsOnlyVariablesAndMindsNoneOfANotebooks() {
		Contexts.runner()
			.withInitializer(EnvironmentVariables.of("SINGLESTOREDB_DRIVER=HTTPS", "SINGLESTOREDB_HOST=127.0.0.1",
					"SINGLESTOREDB_HTTP_PORT=" + URI.create(this.https.url()).getPort(), "SINGLESTOREDB_PORT=",
					"SINGLESTOREDB_USER=" + this.database.user(), "SINGLESTOREDB_PASSWORD=" + this.database.password(),
					"SINGLESTOREDBDATABASE=" + this.database.name(), "SINGLESTOREDB_SSL_CA=" + this.ca.certificate(),
					"SINGLESTOREDB_URL_KAI=mongodb://127.0.0.1", "SINGLESTOREDB_USER_TOKEN=a.b.c",
					"SINGLESTOREDB_DEFAULT_DATABASE=other", "SINGLESTOREDB_RESULTS_TYPE=dicts"))
			.run((context) -> assertThat(Contexts.query(context, "SELECT DATABASE()")).isEqualTo(this.database.name()));
	}

	private ApplicationContextRunner runner(String... options) {
		return Contexts.with(Contexts.runner().withPropertyValues("singlestoredb.url=" + this.https.url()), options);
	}

	private ApplicationContextRunner trusting(String... options) {
		return Contexts.with(runner(options), "ssl-ca=" + this.ca.certificate());
	}

	private void assertConnects(ApplicationContextRunner runner) {
		runner
			.run((context) -> assertThat(Contexts.query(context, "SELECT DATABASE()")).isEqualTo(this.database.name()));
	}

	private static void assertDistrusts(ApplicationContextRunner runner) {
		runner.run((context) -> assertThatExceptionOfType(SQLException.class)
			.isThrownBy(Contexts.pool(context)::getConnection)
			.withCauseInstanceOf(SSLException.class));
	}

}
