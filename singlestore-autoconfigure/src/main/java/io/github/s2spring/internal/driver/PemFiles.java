package io.github.s2spring.internal.driver;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.io.ApplicationResourceLoader;
import org.springframework.boot.ssl.pem.PemContent;
import org.springframework.boot.ssl.pem.PemSslStore;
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

	@Nullable PemSslStore trustStore(ConnectionOptions options) {
		String ca = options.sslCa();
		return StringUtils.hasText(ca)
				? read("ssl-ca", ca, "a certificate", (pem) -> PemSslStore.of(pem.getCertificates(), null)) : null;
	}

	@Nullable PemSslStore keyStore(ConnectionOptions options) {
		String certificate = options.sslCert();
		String key = options.sslKey();
		if (!StringUtils.hasText(certificate)) {
			if (StringUtils.hasText(key)) {
				throw InvalidSettingException.forOption("ssl-key", "a key is of no use without its certificate",
						"Set singlestoredb.ssl-cert too.");
			}
			return null;
		}
		List<X509Certificate> chain = read("ssl-cert", certificate, "a certificate", PemContent::getCertificates);
		return read("ssl-key", StringUtils.hasText(key) ? key : certificate,
				"an unencrypted private key (an encrypted one needs an SSL bundle)",
				(pem) -> PemSslStore.of(chain, Objects.requireNonNull(pem.getPrivateKey())));
	}

	private <T> T read(String option, String value, String expected, Function<PemContent, T> reader) {
		boolean inline = value.contains("-----");
		// A long value may be a damaged key rather than a path, so it is not shown
		String name = (inline || value.length() > 200) ? "the value" : "'" + value + "'";
		String text;
		try {
			text = inline ? value : load(value.strip());
		}
		catch (IOException | IllegalArgumentException ex) {
			throw InvalidSettingException.forOption(option, name + " is not a readable file",
					"Give a path, a classpath: location or the PEM text.");
		}
		try {
			return reader.apply(Objects.requireNonNull(PemContent.of(text)));
		}
		catch (RuntimeException ex) {
			throw InvalidSettingException.forOption(option, name + " does not hold " + expected,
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

}
