package io.github.s2spring.autoconfigure.functions;

import java.math.BigInteger;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Instant;
import java.util.Date;

import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;

import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundleKey;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.ssl.SslOptions;
import org.springframework.boot.ssl.SslStoreBundle;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

import io.github.s2spring.functions.ExternalFunction;
import io.github.s2spring.functions.ExternalFunctionServer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;

class BundleTlsTests {

	private static final String BODY = "{\"data\":[[1,500]]}";

	private static final String PADDING = " ".repeat(100_000);

	private static final String REQUEST = "POST /invoke HTTP/1.1\r\ns2-ef-name: nap\r\ns2-ef-version: 1.0\r\n"
			+ "Content-Type: application/json\r\nConnection: close\r\nContent-Length: "
			+ (PADDING.length() + BODY.length()) + "\r\n\r\n" + PADDING;

	@Test
	void serverSpeaksOnlyTlsAndFollowsItsBundle() throws Exception {
		SslBundle first = selfSigned(null);
		SslBundle second = selfSigned(new String[] { "TLSv1.2" });
		DefaultSslBundleRegistry bundles = new DefaultSslBundleRegistry("udf", first);
		new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(ExternalFunctionAutoConfiguration.class))
			.withPropertyValues("singlestoredb.ext-func.enabled=true", "singlestoredb.ext-func.port=0",
					"singlestoredb.ext-func.ssl-bundle=udf")
			.withBean(SslBundles.class, () -> bundles)
			.withBean(Slow.class)
			.run((context) -> {
				ExternalFunctionServer server = context.getBean(ExternalFunctionServer.class);
				assertThat(server.address()).startsWith("https://localhost:");
				assertThat(call(server, first)).startsWith("TLSv1.3 HTTP/1.1 200").endsWith(BODY);
				assertThatIOException().isThrownBy(() -> HttpClient.newHttpClient()
					.send(HttpRequest.newBuilder(URI.create("http://localhost:" + server.port() + "/status")).build(),
							HttpResponse.BodyHandlers.discarding()));
				bundles.updateBundle("udf", second);
				assertThat(call(server, second)).startsWith("TLSv1.2 HTTP/1.1 200").endsWith(BODY);
				assertThatExceptionOfType(SSLException.class).isThrownBy(() -> call(server, first));
			});
	}

	private String call(ExternalFunctionServer server, SslBundle trusted) throws Exception {
		try (SSLSocket socket = (SSLSocket) trusted.createSslContext()
			.getSocketFactory()
			.createSocket("localhost", server.port())) {
			socket.setSoTimeout(60_000);
			socket.getOutputStream().write(REQUEST.getBytes(StandardCharsets.UTF_8));
			// Long enough for the server to check, through TLS, the pace of a large body
			Thread.sleep(300);
			socket.getOutputStream().write(BODY.getBytes(StandardCharsets.UTF_8));
			return socket.getSession().getProtocol() + " "
					+ new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
		}
	}

	private SslBundle selfSigned(String[] protocols) throws Exception {
		KeyPair keys = KeyPairGenerator.getInstance("EC").generateKeyPair();
		X500Name name = new X500Name("CN=localhost");
		Certificate certificate = new JcaX509CertificateConverter().getCertificate(new JcaX509v3CertificateBuilder(name,
				BigInteger.ONE, new Date(0), Date.from(Instant.now().plusSeconds(3600)), name, keys.getPublic())
			.build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate())));
		KeyStore store = KeyStore.getInstance("JKS");
		store.load(null, null);
		store.setKeyEntry("server", keys.getPrivate(), "test".toCharArray(), new Certificate[] { certificate });
		return SslBundle.of(SslStoreBundle.of(store, "test", store), SslBundleKey.NONE, SslOptions.of(null, protocols));
	}

	static class Slow {

		// Long enough for the server to check, through TLS, whether the caller has hung
		// up
		@ExternalFunction
		long nap(long millis) throws InterruptedException {
			Thread.sleep(millis);
			return millis;
		}

	}

}
