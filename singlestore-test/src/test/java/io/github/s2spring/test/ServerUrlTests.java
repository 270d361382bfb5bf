package io.github.s2spring.test;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

class ServerUrlTests {

	static Stream<JsonNode> sqlUrls() {
		return JsonMapper.shared()
			.readTree(ServerUrlTests.class.getResourceAsStream("/conformance/urls.json"))
			.get("cases")
			.valueStream()
			.filter((sample) -> sample.path("driver").asString("").equals("mysql")
					&& !sample.get("options").has("ssl_ca"));
	}

	@ParameterizedTest
	@MethodSource("sqlUrls")
	void readsAsThePythonClientShouldAndWritesBack(JsonNode sample) {
		ServerAddress address = parse(sample.get("url").asString());
		assertThat(address.host()).isEqualTo(sample.get("host").asString());
		assertThat(address.port()).isEqualTo(sample.get("port").asInt());
		assertThat(address.user())
			.isEqualTo(sample.get("user").stringValueOpt().orElse(System.getProperty("user.name")));
		assertThat(address.password()).isEqualTo(sample.get("password").stringValueOpt().orElse(""));
		assertThat(parse(address.url("other"))).isEqualTo(address);
	}

	@Test
	void variablesFillOnlyTheGaps() {
		Map<String, String> variables = Map.of("SINGLESTOREDB_USER", "u", "SINGLESTOREDB_PASSWORD", "p w",
				"SINGLESTOREDB_PORT", "9", "SINGLESTOREDB_SSL_DISABLED", "yes");
		assertThat(ServerUrl.parse("app@h/real?database=real", variables::get).url("t"))
			.isEqualTo("mysql://app:p%20w@h:9/t?ssl_disabled=yes");
	}

	@Test
	void connectorJUrlKeepsItsOptions() {
		ServerAddress address = parse("jdbc:mysql://h:1/real?user=u&password=p&sslMode=VERIFY_CA");
		assertThat(address.jdbcUrl("t")).isEqualTo("jdbc:mysql://h:1/t?sslMode=VERIFY_CA");
		assertThat(address.url("t")).isEqualTo("jdbc:mysql://h:1/t?password=p&sslMode=VERIFY_CA&user=u");
	}

	@ParameterizedTest
	@CsvSource({ "https://a:hush@h, SQL port", "a:hush@h?driver=https, SQL port", "a:12/hush@h, percent-encode",
			"a:hush@h:99999, port", "a:hush@, host", "a:hush@h?ssl_disabled=maybe, ssl_disabled",
			"a:hush@h?ssl_cert=c.pem, client certificate", "a:hush@h?ssl_ca=missing.pem, PEM",
			"jdbc:singlestore://h?password=hush&sslMode=trust, vendor's driver" })
	void refusalNamesTheCauseAndNotThePassword(String url, String cause) {
		assertThatIllegalStateException().isThrownBy(() -> parse(url))
			.withMessageContainingAll("SINGLESTOREDB_URL", cause)
			.withMessageNotContaining("hush");
	}

	@Test
	void certificateIsCheckedAsTheUrlAsks(@TempDir Path directory) throws Exception {
		writeCertificateForAnotherHost(directory);
		Path certificate = directory.resolve("cert.pem");
		try (EmbeddedServer server = EmbeddedServer.start("--ssl-cert=" + certificate,
				"--ssl-key=" + directory.resolve("key.pem"))) {
			String url = server.createDatabase().url();
			assertThat(new JdbcTemplate(createOn(url + "?ssl_ca=" + certificate).dataSource())
				.queryForMap("SHOW STATUS LIKE 'Ssl_version'")
				.get("Value")).asString().startsWith("TLS");
			assertThatIllegalStateException().isThrownBy(() -> createOn(url + "?ssl_verify_cert=1"))
				.withMessageContaining("Cannot create");
			assertThatIllegalStateException()
				.isThrownBy(() -> createOn(url + "?ssl_verify_identity=1&ssl_ca=" + certificate))
				.withMessageContaining("Cannot create");
		}
	}

	private static ServerAddress parse(String url) {
		return ServerUrl.parse(url, (name) -> null);
	}

	private static TestDatabase createOn(String url) {
		return new ServerChooser(Map.of("SINGLESTOREDB_URL", url)::get).createDatabase(TestServer.URL);
	}

	private static void writeCertificateForAnotherHost(Path directory) throws Exception {
		File file = directory.resolve("store.p12").toFile();
		Process keytool = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
				"-J-XX:TieredStopAtLevel=1", "-genkeypair", "-keyalg", "RSA", "-keysize", "2048", "-alias", "a",
				"-dname", "CN=other.invalid", "-storepass", "changeit", "-keystore", file.toString())
			.start();
		assertThat(keytool.waitFor()).isZero();
		KeyStore store = KeyStore.getInstance(file, "changeit".toCharArray());
		Files.writeString(directory.resolve("cert.pem"), pem("CERTIFICATE", store.getCertificate("a").getEncoded()));
		Files.writeString(directory.resolve("key.pem"),
				pem("PRIVATE KEY", store.getKey("a", "changeit".toCharArray()).getEncoded()));
	}

	private static String pem(String type, byte[] der) {
		return "-----BEGIN %s-----\n%s\n-----END %1$s-----\n".formatted(type,
				Base64.getMimeEncoder(64, new byte[] { '\n' }).encodeToString(der));
	}

}
