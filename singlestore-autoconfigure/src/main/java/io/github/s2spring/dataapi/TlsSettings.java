package io.github.s2spring.dataapi;

import java.io.IOException;
import java.net.http.HttpClient;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.List;

import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

import org.jspecify.annotations.Nullable;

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
		SSLContext context = SSLContext.getInstance("TLS");
		context.init(keyManagers(), new TrustManager[] { trustManager() }, null);
		return context;
	}

	private KeyManager @Nullable [] keyManagers() throws GeneralSecurityException, IOException {
		if (this.certificate == null || this.key == null) {
			return null;
		}
		char[] password = {};
		KeyStore store = emptyStore();
		store.setKeyEntry("client", this.key.key(), password,
				this.certificate.certificates().toArray(X509Certificate[]::new));
		KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
		factory.init(store, password);
		return factory.getKeyManagers();
	}

	private TrustManager trustManager() throws GeneralSecurityException, IOException {
		KeyStore store = null;
		if (this.authorities != null) {
			store = emptyStore();
			for (X509Certificate authority : this.authorities.certificates()) {
				store.setCertificateEntry("ca" + store.size(), authority);
			}
		}
		TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
		factory.init(store);
		X509TrustManager standard = (X509TrustManager) factory.getTrustManagers()[0];
		return switch (this.mode) {
			case VERIFY_IDENTITY -> standard;
			case VERIFY_CA -> new AnyHostTrustManager(standard);
			case REQUIRED -> new AnyHostTrustManager(null);
		};
	}

	private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
		KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
		store.load(null, null);
		return store;
	}

	enum Mode {

		VERIFY_IDENTITY, VERIFY_CA, REQUIRED

	}

}
