package io.github.s2spring.test;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;

/**
 * Makes a certificate with the JDK's {@code keytool}, as Java has no API for that.
 */
final class SelfSignedCertificate {

	private static final String ALIAS = "embedded";

	private SelfSignedCertificate() {
	}

	/**
	 * Write one PEM file that holds both the key and the certificate.
	 */
	static Path writeTo(Path directory) throws IOException {
		Path file = directory.resolve("tls.p12");
		Path log = directory.resolve("keytool.log");
		Process keytool = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
				"-genkeypair", "-keyalg", "RSA", "-keysize", "2048", "-dname", "CN=localhost", "-alias", ALIAS,
				"-storepass", ALIAS, "-keystore", file.toString())
			.redirectErrorStream(true)
			.redirectOutput(log.toFile())
			.start();
		if (keytool.onExit().join().exitValue() != 0) {
			throw new IOException(
					"keytool could not make a certificate; pass --ssl-cert and --ssl-key:\n" + MariaDb.read(log));
		}
		try {
			KeyStore store = KeyStore.getInstance(file.toFile(), ALIAS.toCharArray());
			return Files.writeString(directory.resolve("tls.pem"),
					pem("PRIVATE KEY", store.getKey(ALIAS, ALIAS.toCharArray()).getEncoded())
							+ pem("CERTIFICATE", store.getCertificate(ALIAS).getEncoded()));
		}
		catch (GeneralSecurityException ex) {
			throw new IOException("the certificate that keytool made cannot be read", ex);
		}
	}

	private static String pem(String label, byte[] content) {
		return "-----BEGIN " + label + "-----\n"
				+ Base64.getMimeEncoder(64, new byte[] { '\n' }).encodeToString(content) + "\n-----END " + label
				+ "-----\n";
	}

}
