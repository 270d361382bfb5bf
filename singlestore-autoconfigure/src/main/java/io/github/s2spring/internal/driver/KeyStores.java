package io.github.s2spring.internal.driver;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStore;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.util.Assert;

/**
 * Takes the certificates and key out of an SSL bundle, and writes them in the forms that
 * drivers read.
 */
final class KeyStores {

	// Unlike PKCS12, it yields its certificates to a reader that has no password
	static final String TYPE = "JKS";

	private KeyStores() {
	}

	static @Nullable PemSslStore trustOf(SslBundle bundle) {
		try {
			KeyStore source = bundle.getStores().getTrustStore();
			if (source == null) {
				return null;
			}
			List<X509Certificate> certificates = new ArrayList<>();
			for (String alias : Collections.list(source.aliases())) {
				if (source.getCertificate(alias) instanceof X509Certificate certificate) {
					certificates.add(certificate);
				}
			}
			Assert.state(!certificates.isEmpty(), "The trust store has no certificate");
			return PemSslStore.of(certificates, null);
		}
		catch (GeneralSecurityException | IllegalStateException ex) {
			throw unreadable(ex);
		}
	}

	static @Nullable PemSslStore keysOf(SslBundle bundle) {
		try {
			KeyStore source = bundle.getStores().getKeyStore();
			if (source == null) {
				return null;
			}
			String password = (bundle.getKey().getPassword() != null) ? bundle.getKey().getPassword()
					: Objects.requireNonNullElse(bundle.getStores().getKeyStorePassword(), "");
			String chosen = bundle.getKey().getAlias();
			for (String alias : (chosen != null) ? List.of(chosen) : Collections.list(source.aliases())) {
				if (source.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
					return PemSslStore.of(
							Stream.of(source.getCertificateChain(alias)).map(X509Certificate.class::cast).toList(),
							(PrivateKey) source.getKey(alias, password.toCharArray()));
				}
			}
			throw new GeneralSecurityException(
					"The key store has no private key" + ((chosen != null) ? " named " + chosen : ""));
		}
		catch (GeneralSecurityException | IllegalStateException ex) {
			throw unreadable(ex);
		}
	}

	static byte[] toJks(PemSslStore store) throws GeneralSecurityException, IOException {
		ByteArrayOutputStream out = new ByteArrayOutputStream();
		PemSslStore unprotected = PemSslStore.of(TYPE, null, "", Objects.requireNonNull(store.certificates()),
				store.privateKey());
		Objects.requireNonNull(new PemSslStoreBundle(unprotected, null).getKeyStore()).store(out, new char[0]);
		return out.toByteArray();
	}

	static byte[] toPem(PemSslStore store) throws GeneralSecurityException {
		StringBuilder pem = new StringBuilder();
		for (X509Certificate certificate : Objects.requireNonNull(store.certificates())) {
			pem.append(pemBlock("CERTIFICATE", certificate.getEncoded()));
		}
		PrivateKey key = store.privateKey();
		if (key != null) {
			pem.append(pemBlock("PRIVATE KEY", key.getEncoded()));
		}
		return pem.toString().getBytes(StandardCharsets.US_ASCII);
	}

	static String fingerprint(PemSslStore store) {
		try {
			return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(toPem(store)));
		}
		catch (GeneralSecurityException ex) {
			throw new IllegalStateException(ex);
		}
	}

	private static String pemBlock(String label, byte[] content) {
		return "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(content) + "\n-----END "
				+ label + "-----\n";
	}

	private static InvalidSettingException unreadable(Exception cause) {
		return new InvalidSettingException("singlestoredb.ssl-bundle",
				"the bundle cannot be read (" + cause.getMessage() + ")", "Check its locations and passwords.", cause);
	}

}
