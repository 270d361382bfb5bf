package io.github.s2spring.dataapi;

import java.io.IOException;
import java.net.http.HttpClient;
import java.security.GeneralSecurityException;
import java.util.List;

import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundleKey;
import org.springframework.boot.ssl.SslManagerBundle;
import org.springframework.boot.ssl.pem.PemSslStore;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;

/**
 * Whom to trust over https, and what to show the server.
 *
 * @param mode how much of the server's certificate is checked
 * @param authorities what to trust instead of the JVM's trust store
 * @param certificate the client's certificate chain
 * @param key the client's private key
 * @param ciphers the suites to offer, or none for the JVM's
 */
record TlsSettings(Mode mode, @Nullable PemFile authorities, @Nullable PemFile certificate, @Nullable PemFile key,
		List<String> ciphers) {

	void applyTo(HttpClient.Builder client) throws GeneralSecurityException, IOException {
		SSLContext context = context();
		client.sslContext(context);
		if (!this.ciphers.isEmpty()) {
			if (!List.of(context.getSupportedSSLParameters().getCipherSuites()).containsAll(this.ciphers)) {
				throw new GeneralSecurityException("sslCipher must list IANA names that this JVM supports");
			}
			client.sslParameters(new SSLParameters(this.ciphers.toArray(String[]::new)));
		}
	}

	private SSLContext context() throws GeneralSecurityException, IOException {
		if (this.mode == Mode.VERIFY_IDENTITY && this.authorities == null && this.certificate == null) {
			return SSLContext.getDefault();
		}
		SslManagerBundle managers = SslManagerBundle.from(new PemSslStoreBundle(keyStore(), trustStore()),
				SslBundleKey.of(""));
		SSLContext context = SSLContext.getInstance("TLS");
		context.init(managers.getKeyManagers(),
				new TrustManager[] { trustManager((X509TrustManager) managers.getTrustManagers()[0]) }, null);
		return context;
	}

	private @Nullable PemSslStore keyStore() throws IOException {
		return (this.certificate != null && this.key != null)
				? PemSslStore.of(null, null, "", this.certificate.certificates(), this.key.key()) : null;
	}

	private @Nullable PemSslStore trustStore() throws IOException {
		return (this.authorities != null) ? PemSslStore.of(this.authorities.certificates(), null) : null;
	}

	private TrustManager trustManager(X509TrustManager standard) {
		return switch (this.mode) {
			case VERIFY_IDENTITY -> standard;
			case VERIFY_CA -> new AnyHostTrustManager(standard);
			case REQUIRED -> new AnyHostTrustManager(null);
		};
	}

	enum Mode {

		VERIFY_IDENTITY, VERIFY_CA, REQUIRED

	}

}
