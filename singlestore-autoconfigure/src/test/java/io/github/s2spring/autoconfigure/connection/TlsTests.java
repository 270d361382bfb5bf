package io.github.s2spring.autoconfigure.connection;

import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;

import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLContext;
import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.apache.commons.dbcp2.BasicDataSource;
import org.awaitility.Awaitility;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.FileSystemUtils;

import io.github.s2spring.autoconfigure.fusion.FusionAutoConfiguration;
import io.github.s2spring.autoconfigure.management.ManagementClientAutoConfiguration;
import io.github.s2spring.internal.driver.JdbcTarget;
import io.github.s2spring.management.ManagementClient;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.management.ManagementApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

class TlsTests {

	@TempDir
	static Path folder;

	private static Identity ca;

	private static Identity otherCa;

	private static Identity client;

	private static EmbeddedServer server;

	private static TestDatabase database;

	@BeforeAll
	static void start() throws Exception {
		ca = Identity.authority(folder, "ca");
		otherCa = Identity.authority(folder, "other");
		client = ca.issue("client");
		Identity identity = ca.issue("server");
		server = EmbeddedServer.start("--ssl-ca=" + ca.certificate(), "--ssl-cert=" + identity.certificate(),
				"--ssl-key=" + identity.key());
		database = server.createDatabase();
		new JdbcTemplate(database.dataSource()).execute("CREATE USER certified REQUIRE X509");
	}

	@AfterAll
	static void stop() {
		database.close();
		server.close();
	}

	@BothDrivers
	void encryptsUnlessToldNotTo(String driver) {
		assertThat(cipher(runner(driver))).isNotEmpty();
		assertThat(cipher(runner(driver, "ssl-disabled=1"))).isEmpty();
	}

	@BothDrivers
	void jdbcUrlMeansTheSameAsTheDriverProperty(String driver) {
		String url = "host=jdbc:" + driver + "://127.0.0.1:" + database.port();
		assertThat(cipher(runner("mysql", url))).isNotEmpty();
		assertThat(cipher(runner("mysql", url, "ssl-disabled=true"))).isEmpty();
		assertConnects(runner("mysql", url, "ssl-ca=" + ca.certificate()));
		assertDistrusts(runner("mysql", url, "ssl-ca=" + otherCa.certificate()));
	}

	@BothDrivers
	void withNoOptionGoesWithoutTlsThatTheServerDoesNotOffer(String driver) {
		try (TestDatabase plain = EmbeddedServer.shared().createDatabase()) {
			ApplicationContextRunner runner = Contexts.runner(plain, plain.port(), driver);
			assertThat(cipher(runner)).isEmpty();
			assertConnects(Contexts.with(runner, "track-env=true", "nan-as-null=true"));
			assertConnects(
					Contexts.with(runner, "driver=mysql", "host=jdbc:" + driver + "://127.0.0.1:" + plain.port()));
		}
	}

	@BothDrivers
	void withNoOptionAFailedHandshakeIsNotRepeatedInPlainText(String driver) throws Exception {
		SSLContext keyless = SSLContext.getInstance("TLS");
		keyless.init(null, null, null);
		try (DenyingServer broken = new DenyingServer(keyless)) {
			runner(driver, "port=" + broken.port())
				.run((context) -> assertThat(catchThrowable(Contexts.pool(context)::getConnection))
					.isInstanceOf(SQLException.class));
			assertThat(broken.switches).hasValue(0);
		}
	}

	@BothDrivers
	void trustsOnlyTheGivenAuthority(String driver) {
		assertConnects(runner(driver, "ssl-ca=" + ca.certificate()));
		assertDistrusts(runner(driver, "ssl-ca=" + otherCa.certificate(), "ssl-verify-cert=false"));
		assertDistrusts(runner(driver, "ssl-verify-cert=true"));
	}

	@BothDrivers
	void checksTheHostNameWhenAsked(String driver) {
		String trusted = "ssl-ca=" + ca.certificate();
		assertConnects(runner(driver, trusted, "ssl-verify-identity=true"));
		assertConnects(runner(driver, trusted, "host=localhost"));
		runner(driver, trusted, "host=localhost", "ssl-verify-identity=true")
			.run((context) -> assertThat(advice(context)).containsAnyOf("names this host", "by a host name"));
	}

	@BothDrivers
	void bundleSuppliesTrustAndKeysAndChecksTheHostName(String driver) {
		ApplicationContextRunner runner = certified(driver, "ssl-bundle=db").withPropertyValues(
				"spring.ssl.bundle.pem.db.truststore.certificate=" + ca.certificate(),
				"spring.ssl.bundle.pem.db.keystore.certificate=" + client.certificate(),
				"spring.ssl.bundle.pem.db.keystore.private-key=" + client.key(),
				"spring.ssl.bundle.pem.db.key.password=hunter2",
				"spring.ssl.bundle.pem.db.options.enabled-protocols=TLSv1.2");
		assertThat(cipher(runner)).as("a cipher of TLS 1.2").startsWith("ECDHE");
		assertDistrusts(
				runner.withPropertyValues("spring.ssl.bundle.pem.db.truststore.certificate=" + otherCa.certificate()));
		runner.withPropertyValues("singlestoredb.host=localhost")
			.run((context) -> assertThat(advice(context)).containsAnyOf("names this host", "by a host name"));
	}

	@Test
	void updatedBundleReachesNewConnections() {
		runner("mysql", "ssl-bundle=db")
			.withPropertyValues("spring.ssl.bundle.pem.db.truststore.certificate=" + otherCa.certificate())
			.run((context) -> {
				assertThat(advice(context)).contains("singlestoredb.ssl-bundle");
				context.getBean(DefaultSslBundleRegistry.class)
					.updateBundle("db", SslBundle.of(new PemSslStoreBundle(null,
							PemSslStoreDetails.forCertificate(Files.readString(ca.certificate())))));
				assertThat(Contexts.query(context, Contexts.CIPHER)).isNotEmpty();
			});
	}

	@BothDrivers
	void showsTheClientCertificateAndOffersOnlyTheGivenCipher(String driver) {
		assertThat(cipher(certified(driver, "ssl-cert=" + client.certificate(), "ssl-key=" + client.key(),
				"ssl-cipher=ECDHE-ECDSA-AES128-GCM-SHA256")))
			.isEqualTo("ECDHE-ECDSA-AES128-GCM-SHA256");
	}

	@BothDrivers
	void serverThatDemandsACertificateAcceptsOurs(String driver) throws IOException {
		ApplicationContextRunner runner = certified(driver);
		runner.run((context) -> assertThat(advice(context)).contains("singlestoredb.password"));
		Path both = Files.writeString(folder.resolve("both.pem"),
				Files.readString(client.key()) + Files.readString(client.certificate()));
		assertConnects(runner.withPropertyValues("singlestoredb.ssl-cert=" + both));
	}

	@Test
	void serverNameIsSentOrRefused() throws Exception {
		assertConnects(runner("singlestore", "tls-sni-servername=db.example.com"));
		try (DenyingServer named = new DenyingServer(ca.issue("named").serverContext(ca))) {
			runner("singlestore", "port=" + named.port(), "tls-sni-servername=db.example.com")
				.run((context) -> assertThat(advice(context)).contains("singlestoredb.password"));
			assertThat(named.serverNames).containsOnly(new SNIHostName("db.example.com"));
		}
		Contexts.assertRefused(runner("mysql", "tls-sni-servername=db.example.com"), "singlestoredb.tls-sni-servername",
				"singlestoredb.driver=singlestore");
	}

	@BothDrivers
	void neverFallsBackOnPlainText(String driver) throws Exception {
		try (DenyingServer plain = new DenyingServer(null);
				DenyingServer distrusted = new DenyingServer(otherCa.issue("stranger").serverContext(ca))) {
			runner(driver, "port=" + plain.port(), "ssl-ca=" + ca.certificate())
				.run((context) -> assertThat(advice(context)).contains("offers no TLS"));
			assertThat(plain.switches).hasValue(0);
			assertDistrusts(runner(driver, "port=" + distrusted.port(), "ssl-ca=" + ca.certificate()));
			assertThat(distrusted.switches).hasValue(0);
		}
	}

	@BothDrivers
	void holdsForAnotherPool(String driver) {
		String type = "spring.datasource.type=" + BasicDataSource.class.getName();
		assertConnects(runner(driver, "ssl-ca=" + ca.certificate()).withPropertyValues(type));
		assertDistrusts(runner(driver, "ssl-ca=" + otherCa.certificate()).withPropertyValues(type));
	}

	@Test
	void holdsForFlywaysOwnUser() {
		ApplicationContextRunner runner = runner("mysql", "user=nobody")
			.withConfiguration(AutoConfigurations.of(FlywayAutoConfiguration.class))
			.withPropertyValues("spring.flyway.user=" + database.user(),
					"spring.flyway.password=" + database.password(), "spring.flyway.locations=classpath:none");
		runner.withPropertyValues("singlestoredb.ssl-ca=" + ca.certificate())
			.run((context) -> assertThat(
					new JdbcTemplate(context.getBean(Flyway.class).getConfiguration().getDataSource())
						.queryForObject(Contexts.CIPHER, String.class))
				.isNotEmpty());
		runner.withPropertyValues("singlestoredb.ssl-ca=" + otherCa.certificate())
			.run((context) -> assertThat(Contexts.trace(context.getStartupFailure()))
				.contains("SSLHandshakeException"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "UTF-8", "UTF-16LE", "UTF-16BE" })
	void readsPemAsWindowsSavesIt(String encoding) throws IOException {
		String text = "\ufeff" + Files.readString(otherCa.certificate()) + "# Zürich\n"
				+ Files.readString(ca.certificate());
		Path file = Files.writeString(folder.resolve("my ca+1.pem"), text.replace("\n", " \r\n"),
				Charset.forName(encoding));
		assertConnects(runner("mysql", "ssl-ca=" + file));
	}

	@Test
	void takesPemTextAndRemovesItsFilesOnClose() throws IOException {
		AtomicReference<Path> store = new AtomicReference<>();
		runner("mysql", "ssl-ca=" + Files.readString(ca.certificate())).run((context) -> {
			assertThat(Contexts.query(context, Contexts.CIPHER)).isNotEmpty();
			String location = Contexts.pool(context).getJdbcUrl().replaceAll(".*KeyStoreUrl=([^&]*).*", "$1");
			store.set(Path.of(URI.create(URLDecoder.decode(location, StandardCharsets.UTF_8))));
			assertThat(store.get()).exists();
			assertThat(context.getBean(SingleStoreConnections.class).currentPoolTarget().getJdbcUrl())
				.isEqualTo(Contexts.pool(context).getJdbcUrl());
		});
		assertThat(store.get().getParent()).doesNotExist();
	}

	@Test
	void unusableOptionsStopStartUp() throws IOException {
		String trusted = "ssl-ca=" + ca.certificate();
		Contexts.assertRefused(runner("mysql", "ssl-ca=" + folder.resolve("absent")), "singlestoredb.ssl-ca",
				"not a readable file");
		Contexts.assertRefused(runner("mysql", "ssl-ca=" + ca.key()), "singlestoredb.ssl-ca",
				"does not hold a certificate");
		Contexts.assertRefused(runner("mysql", "ssl-cert=" + client.certificate()), "singlestoredb.ssl-key",
				"private key");
		Contexts.assertRefused(runner("mysql", "ssl-key=" + client.key()), "singlestoredb.ssl-key",
				"singlestoredb.ssl-cert");
		Contexts.assertRefused(runner("mysql", "ssl-bundle=absent"), "singlestoredb.ssl-bundle",
				"no SSL bundle named 'absent'");
		Contexts.assertRefused(runner("mysql", "ssl-bundle=db", trusted), "singlestoredb.ssl-bundle",
				"cannot be combined");
		Contexts.assertRefused(runner("mysql", "ssl-cipher=HIGH:!aNULL"), "singlestoredb.ssl-cipher",
				"no cipher suite");
		Contexts.assertRefused(runner("mysql", trusted, "ssl-disabled=true"), "singlestoredb.ssl-ca", "ssl-disabled");
		Contexts.assertRefused(runner("mysql", trusted, "host=jdbc:mysql://127.0.0.1?useSSL=false"),
				"singlestoredb.ssl-ca", "'useSSL'");
		Contexts.assertRefused(
				runner("mysql", trusted)
					.withPropertyValues("spring.datasource.hikari.data-source-properties.sslMode=PREFERRED"),
				"singlestoredb.ssl-ca", "'sslMode'");
		Contexts.assertRefused(runner("mysql", trusted, "host=jdbc:mysql://(host=127.0.0.1,sslMode=DISABLED)"),
				"singlestoredb.ssl-ca", "'sslMode'");
		Contexts.assertRefused(
				runner("mysql", trusted, "host=jdbc:singlestore://address=(host=127.0.0.1)(SSLMODE =no)"),
				"singlestoredb.ssl-ca", "'sslMode'");
		Contexts.assertRefused(
				runner("mysql", "ssl-cipher=TLS_AES_256_GCM_SHA384", "host=jdbc:mysql://127.0.0.1?tlsCiphersuites=x"),
				"singlestoredb.ssl-cipher", "'tlsCiphersuites'");
		String key = Files.readString(client.key());
		runner("mysql", "ssl-cert=" + key).run((context) -> assertThat(Contexts.trace(context.getStartupFailure()))
			.doesNotContain(key.lines().toList().get(1)));
	}

	@BothDrivers
	void keyStoresThatACleanerRemovesAreWrittenAgain(String driver) {
		String[] options = { "ssl-ca=" + ca.certificate(), "ssl-cert=" + client.certificate(),
				"ssl-key=" + client.key(), "fusion.enabled=true" };
		List<Path> stores = new ArrayList<>();
		runner(driver, options).withConfiguration(AutoConfigurations.of(FusionAutoConfiguration.class))
			.run((context) -> {
				stores.addAll(removeStores(context));
				assertThat(Contexts.query(context, "SELECT 1")).isEqualTo("1");
				removeStores(context);
				context.getBean(JdbcTarget.class).dataSource().getConnection().close();
				assertThat(Files.getPosixFilePermissions(stores.get(0).getParent()))
					.isEqualTo(PosixFilePermissions.fromString("rwx------"));
				// Another pool gives no notice that it is about to connect
				removeStores(context);
				Awaitility.await().atMost(Duration.ofMinutes(1)).until(() -> stores.stream().allMatch(Files::exists));
			});
		assertThat(stores).hasSize(2).allSatisfy((store) -> assertThat(store.getParent()).doesNotExist());
	}

	@BothDrivers
	void plainPoolOutlivesACleanerAndItsSettingsCanBeCopied(String driver) {
		runner(driver, "ssl-ca=" + ca.certificate()).run((context) -> {
			Contexts.query(context, "SELECT 1");
			removeStores(context);
			Contexts.pool(context).getHikariPoolMXBean().softEvictConnections();
			assertThat(Contexts.query(context, "SELECT 1")).isEqualTo("1");
			try (HikariDataSource copy = new HikariDataSource()) {
				Contexts.pool(context).copyStateTo(copy);
				copy.setUsername("stranger");
				assertThat(catchThrowable(copy::getConnection)).hasMessageContaining("stranger");
			}
		});
	}

	@BothDrivers
	void dataSourceOfTheManagementClientRequiresTlsUnlessThatIsTurnedOff(String driver) throws IOException {
		String ownTls = "host=jdbc:" + driver + "://127.0.0.1?"
				+ (driver.equals("mysql") ? "useSSL=true" : "disableSslHostnameVerification=true");
		try (DenyingServer plain = new DenyingServer(null); ManagementApiEmulator api = ManagementApiEmulator.start()) {
			api.endpoint("127.0.0.1", plain.port()).addCluster("app");
			for (String option : List.of("local-infile=false", ownTls, "ssl-disabled=true")) {
				runner(driver, option, "management.base-url=" + api.baseUrl(), "management.token=" + api.token())
					.withConfiguration(AutoConfigurations.of(ManagementClientAutoConfiguration.class))
					.run((context) -> {
						ManagementClient management = context.getBean(ManagementClient.class);
						DataSource admin = management.dataSource(management.clusters().getByName("app"), null,
								database.user(), database.password());
						assertThat(catchThrowable(admin::getConnection)).isInstanceOf(SQLException.class);
						assertThat(plain.switches).as(option).hasValue(option.startsWith("ssl-disabled") ? 1 : 0);
					});
			}
		}
	}

	private static List<Path> removeStores(ApplicationContext context) throws IOException {
		List<Path> stores = Pattern.compile("file:[^&]+")
			.matcher(URLDecoder.decode(context.getBean(JdbcTarget.class).getJdbcUrl(), StandardCharsets.UTF_8))
			.results()
			.map((match) -> Path.of(URI.create(match.group())))
			.toList();
		for (Path store : stores) {
			// In one step, as the starter may be putting it back meanwhile
			FileSystemUtils.deleteRecursively(Files.move(store.getParent(), Path.of(store.getParent() + "-old")));
		}
		return stores;
	}

	private static ApplicationContextRunner runner(String driver, String... options) {
		return Contexts.with(Contexts.runner(database, database.port(), driver), options);
	}

	/**
	 * Signs in as a user whom the server lets in only with a client certificate.
	 */
	private static ApplicationContextRunner certified(String driver, String... options) {
		return Contexts.with(runner(driver, "user=certified", "password=", "database="), options);
	}

	private static String cipher(ApplicationContextRunner runner) {
		AtomicReference<String> cipher = new AtomicReference<>();
		runner.run((context) -> cipher.set(Contexts.query(context, Contexts.CIPHER)));
		return cipher.get();
	}

	private static void assertConnects(ApplicationContextRunner runner) {
		runner.run((context) -> assertThat(Contexts.query(context, "SELECT 1")).isEqualTo("1"));
	}

	private static void assertDistrusts(ApplicationContextRunner runner) {
		runner.run((context) -> assertThat(advice(context)).contains("authority that signed"));
	}

	private static String advice(ApplicationContext context) {
		Throwable failure = catchThrowable(() -> Contexts.query(context, "SELECT 1"));
		FailureAnalysis analysis = new ConnectionFailureAnalyzer(context).analyze(failure);
		assertThat(analysis).as(() -> Contexts.trace(failure)).isNotNull();
		return analysis.getAction();
	}

}
