package io.github.s2spring.autoconfigure.connection;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundle;

import io.github.s2spring.autoconfigure.InvalidSettingException;

/**
 * Builds key stores that have an empty password.
 */
final class KeyStores {

	// Unlike PKCS12, it yields its certificates to a reader that has no password
	static final String TYPE = "JKS";

	private KeyStores() {
	}

	static KeyStore trusting(List<? extends Certificate> certificates) throws GeneralSecurityException, IOException {
		KeyStore store = empty();
		for (Certificate certificate : certificates) {
			store.setCertificateEntry("ca-" + store.size(), certificate);
		}
		return store;
	}

	static KeyStore holding(Key key, List<? extends Certificate> chain) throws GeneralSecurityException, IOException {
		KeyStore store = empty();
		store.setKeyEntry("client", key, new char[0], chain.toArray(Certificate[]::new));
		return store;
	}

	static @Nullable KeyStore trustOf(SslBundle bundle) {
		try {
			KeyStore source = bundle.getStores().getTrustStore();
			if (source == null) {
				return null;
			}
			List<Certificate> certificates = new ArrayList<>();
			for (String alias : Collections.list(source.aliases())) {
				certificates.add(source.getCertificate(alias));
			}
			certificates.removeIf(Objects::isNull);
			return trusting(certificates);
		}
		catch (GeneralSecurityException | IOException | IllegalStateException ex) {
			throw unreadable(ex);
		}
	}

	static @Nullable KeyStore keysOf(SslBundle bundle) {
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
					return holding(source.getKey(alias, password.toCharArray()),
							List.of(source.getCertificateChain(alias)));
				}
			}
			throw new GeneralSecurityException(
					"The key store has no private key" + ((chosen != null) ? " named " + chosen : ""));
		}
		catch (GeneralSecurityException | IOException | IllegalStateException ex) {
			throw unreadable(ex);
		}
	}

	static byte[] toJks(KeyStore store) throws GeneralSecurityException, IOException {
		ByteArrayOutputStream out = new ByteArrayOutputStream();
		store.store(out, new char[0]);
		return out.toByteArray();
	}

	static byte[] toPem(KeyStore store) throws GeneralSecurityException {
		StringBuilder pem = new StringBuilder();
		for (String alias : Collections.list(store.aliases())) {
			boolean key = store.isKeyEntry(alias);
			for (Certificate certificate : key ? List.of(store.getCertificateChain(alias))
					: List.of(store.getCertificate(alias))) {
				pem.append(pemBlock("CERTIFICATE", certificate.getEncoded()));
			}
			if (key) {
				pem.append(pemBlock("PRIVATE KEY", store.getKey(alias, new char[0]).getEncoded()));
			}
		}
		return pem.toString().getBytes(StandardCharsets.US_ASCII);
	}

	static String fingerprint(KeyStore store) {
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

	private static KeyStore empty() throws GeneralSecurityException, IOException {
		KeyStore store = KeyStore.getInstance(TYPE);
		store.load(null, null);
		return store;
	}

}
