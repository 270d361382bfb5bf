package io.github.s2spring.dataapi;

import java.io.IOException;
import java.math.BigInteger;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.Base64;
import java.util.Objects;

import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLParameters;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.dataapi.DataApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

class DataApiTlsTests {

	@TempDir
	Path directory;

	@Test
	void aTokenSignsInOverHttps() throws Exception {
		Path pem = identity("server", "127.0.0.1");
		try (TestDatabase database = EmbeddedServer.shared().createDatabase();
				DataApiEmulator emulator = DataApiEmulator.start(database, context(pem, pem))) {
			emulator.acceptToken("a.b-c.d_e");
			String url = emulator.jdbcUrl() + "?credentialType=jwt&" + parameter("sslCa", pem);
			JdbcTemplate jdbc = new JdbcTemplate(new DriverManagerDataSource(url, null, "a.b-c.d_e"));
			assertThat(jdbc.queryForObject("SELECT DATABASE()", String.class)).isEqualTo(database.name());
			assertThatExceptionOfType(SQLInvalidAuthorizationSpecException.class)
				.isThrownBy(() -> DriverManager.getConnection(url, null, "a.b.c"));
		}
	}

	@ParameterizedTest
	@CsvSource(textBlock = """
			,                127.0.0.1, ,       false
			,                127.0.0.1, server, true
			,                127.0.0.2, server, false
			VERIFY_CA,       127.0.0.2, server, true
			VERIFY_CA,       127.0.0.1, other,  false
			REQUIRED,        127.0.0.2, ,       true
			""")
	void theModeDecidesWhatIsChecked(String mode, String certifiedAddress, String trusted, boolean connects)
			throws Exception {
		Path pem = identity("server", certifiedAddress);
		identity("other", certifiedAddress);
		String parameters = "sslMode=" + Objects.toString(mode, "")
				+ ((trusted != null) ? "&" + parameter("sslCa", this.directory.resolve(trusted)) : "");
		try (StubDataApi server = new StubDataApi(new HttpsConfigurator(context(pem, pem)))) {
			Throwable failure = catchThrowable(() -> server.connect(parameters).close());
			if (connects) {
				assertThat(failure).isNull();
			}
			else {
				assertThat(failure).hasCauseInstanceOf(SSLHandshakeException.class).hasMessageContaining("Check sslCa");
			}
		}
	}

	@Test
	void showsTheClientCertificateAndOffersOnlyTheGivenCiphers() throws Exception {
		Path pem = identity("server", "127.0.0.1");
		Path client = identity("client", "127.0.0.1");
		HttpsConfigurator mutual = new HttpsConfigurator(context(pem, client)) {

			@Override
			public void configure(HttpsParameters parameters) {
				SSLParameters ssl = getSSLContext().getDefaultSSLParameters();
				ssl.setNeedClientAuth(true);
				parameters.setSSLParameters(ssl);
			}

		};
		try (StubDataApi server = new StubDataApi(mutual)) {
			server.answer((exchange) -> {
				javax.net.ssl.SSLSession session = ((com.sun.net.httpserver.HttpsExchange) exchange).getSSLSession();
				StubDataApi.send(exchange, 400, session.getPeerPrincipal() + " " + session.getCipherSuite());
			});
			try (Connection connection = server.connect(parameter("sslCa", pem) + "&" + parameter("sslCert", client)
					+ "&sslCipher=TLS_CHACHA20_POLY1305_SHA256")) {
				assertThatExceptionOfType(SQLException.class)
					.isThrownBy(() -> connection.createStatement().execute("DO 1"))
					.withMessageEndingWith("CN=client TLS_CHACHA20_POLY1305_SHA256");
			}
		}
	}

	private static String parameter(String name, Path file) {
		return name + "=" + URLEncoder.encode(file.toString(), StandardCharsets.UTF_8);
	}

	private static SSLContext context(Path identity, Path trusted) throws IOException {
		String pem = Files.readString(identity);
		return SslBundle
			.of(new PemSslStoreBundle(PemSslStoreDetails.forCertificate(pem).withPrivateKey(pem),
					PemSslStoreDetails.forCertificate(Files.readString(trusted))))
			.createSslContext();
	}

	/**
	 * Writes a self-signed certificate and its key to one file.
	 */
	private Path identity(String name, String address) throws Exception {
		KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
		generator.initialize(256);
		KeyPair keys = generator.generateKeyPair();
		X500Name subject = new X500Name("CN=" + name);
		byte[] certificate = new JcaX509v3CertificateBuilder(subject, BigInteger.ONE, Timestamp.from(Instant.EPOCH),
				Timestamp.from(Instant.now().plusSeconds(3600)), subject, keys.getPublic())
			.addExtension(Extension.subjectAlternativeName, false,
					new GeneralNames(new GeneralName(GeneralName.iPAddress, address)))
			.build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate()))
			.getEncoded();
		return Files.writeString(this.directory.resolve(name),
				pem("CERTIFICATE", certificate) + pem("PRIVATE KEY", keys.getPrivate().getEncoded()));
	}

	private static String pem(String label, byte[] der) {
		return "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(der) + "\n-----END " + label
				+ "-----\n";
	}

}
