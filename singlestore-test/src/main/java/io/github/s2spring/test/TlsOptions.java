package io.github.s2spring.test;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Turns the TLS options of {@code SINGLESTOREDB_URL} into Connector/J's, so that the
 * password is never sent with less care than was asked for.
 */
final class TlsOptions {

	private static final Set<String> TRUE = Set.of("1", "y", "yes", "on", "t", "true", "enable", "enabled");

	private static final Set<String> FALSE = Set.of("0", "n", "no", "off", "f", "false", "disable", "disabled");

	/** No secret: the store holds only public certificates. */
	private static final String STORE_PASSWORD = "changeit";

	private TlsOptions() {
	}

	static Map<String, String> forConnectorJ(Map<String, String> options) {
		if (isOn(options, "ssl_disabled")) {
			return Map.of("sslMode", "DISABLED");
		}
		ServerUrl.require(!options.containsKey("ssl_cert"),
				"has a client certificate, which tests cannot present; use an account that signs in by password");
		boolean identity = isOn(options, "ssl_verify_identity");
		String mode = identity ? "VERIFY_IDENTITY" : "VERIFY_CA";
		String authority = options.get("ssl_ca");
		if (authority != null) {
			return Map.of("sslMode", mode, "trustCertificateKeyStoreUrl", trustStore(authority).toUri().toString(),
					"trustCertificateKeyStoreType", "PKCS12", "trustCertificateKeyStorePassword", STORE_PASSWORD);
		}
		return (identity || isOn(options, "ssl_verify_cert")) ? Map.of("sslMode", mode) : Map.of();
	}

	private static boolean isOn(Map<String, String> options, String name) {
		String value = options.getOrDefault(name, "false").toLowerCase(Locale.ROOT);
		ServerUrl.require(TRUE.contains(value) || FALSE.contains(value), "needs true or false for " + name);
		return TRUE.contains(value);
	}

	private static Path trustStore(String pemFile) {
		try (InputStream pem = Files.newInputStream(Path.of(pemFile))) {
			KeyStore store = KeyStore.getInstance("PKCS12");
			store.load(null, null);
			for (Certificate certificate : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
				store.setCertificateEntry("ca-" + store.size(), certificate);
			}
			Path file = Files.createTempFile("singlestore-trust-", ".p12");
			file.toFile().deleteOnExit();
			try (OutputStream out = Files.newOutputStream(file)) {
				store.store(out, STORE_PASSWORD.toCharArray());
			}
			return file;
		}
		catch (IOException | GeneralSecurityException ex) {
			throw new IllegalStateException("The ssl_ca of SINGLESTOREDB_URL is not a readable PEM file: " + ex, ex);
		}
	}

}
