package io.github.s2spring.autoconfigure.connection;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.io.ApplicationResourceLoader;
import org.springframework.boot.ssl.pem.PemContent;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.StringUtils;

/**
 * Reads the certificates and key that {@code ssl-ca}, {@code ssl-cert} and
 * {@code ssl-key} name or hold.
 */
final class PemFiles {

	private final ResourceLoader resourceLoader;

	PemFiles(ResourceLoader resourceLoader) {
		this.resourceLoader = resourceLoader;
	}

	@Nullable KeyStore trustStore(SingleStoreProperties options) {
		String ca = options.sslCa();
		return StringUtils.hasText(ca)
				? read("ssl-ca", ca, "a certificate", (pem) -> KeyStores.trusting(pem.getCertificates())) : null;
	}

	@Nullable KeyStore keyStore(SingleStoreProperties options) {
		String certificate = options.sslCert();
		String key = options.sslKey();
		if (!StringUtils.hasText(certificate)) {
			if (StringUtils.hasText(key)) {
				throw SingleStoreProperties.invalid("ssl-key", "a key is of no use without its certificate",
						"Set singlestoredb.ssl-cert too.");
			}
			return null;
		}
		List<X509Certificate> chain = read("ssl-cert", certificate, "a certificate", PemContent::getCertificates);
		return read("ssl-key", StringUtils.hasText(key) ? key : certificate,
				"an unencrypted private key (an encrypted one needs an SSL bundle)",
				(pem) -> KeyStores.holding(Objects.requireNonNull(pem.getPrivateKey()), chain));
	}

	private <T> T read(String option, String value, String expected, PemReader<T> reader) {
		boolean inline = value.contains("-----");
		// A long value that is no PEM text may still be a key, mangled on its way here
		String name = (inline || value.length() > 200) ? "the value" : "'" + value + "'";
		String text;
		try {
			text = inline ? value : load(value.strip());
		}
		catch (IOException | IllegalArgumentException ex) {
			throw SingleStoreProperties.invalid(option, name + " is not a readable file",
					"Give a path, a classpath: location or the PEM text.");
		}
		try {
			return reader.read(Objects.requireNonNull(PemContent.of(text)));
		}
		catch (GeneralSecurityException | IOException | RuntimeException ex) {
			throw SingleStoreProperties.invalid(option, name + " does not hold " + expected,
					"Give it in PEM form, which starts with a -----BEGIN line.");
		}
	}

	private String load(String location) throws IOException {
		byte[] bytes = ApplicationResourceLoader.get(this.resourceLoader, true)
			.getResource(location)
			.getContentAsByteArray();
		// PEM is ASCII, so dropping all else undoes byte order marks and UTF-16 alike
		return new String(bytes, StandardCharsets.ISO_8859_1).replaceAll("[^\\x01-\\x7f]", "");
	}

	private interface PemReader<T> {

		T read(PemContent pem) throws GeneralSecurityException, IOException;

	}

}
