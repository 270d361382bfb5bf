package io.github.s2spring.dataapi;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.pem.PemContent;

/**
 * A PEM file at one time, so that a renewed certificate gets a new HTTP client.
 *
 * @param path where it is
 * @param modified when it was last written
 */
record PemFile(String path, long modified) {

	static @Nullable PemFile of(String path) {
		return path.isEmpty() ? null : new PemFile(path, new File(path).lastModified());
	}

	List<X509Certificate> certificates() throws IOException {
		return read("certificate", PemContent::getCertificates);
	}

	PrivateKey key() throws IOException {
		return read("unencrypted private key", (content) -> Objects.requireNonNull(content.getPrivateKey()));
	}

	private <T> T read(String what, Function<PemContent, T> part) throws IOException {
		try {
			return part.apply(PemContent.load(Path.of(this.path)));
		}
		catch (IOException | RuntimeException ex) {
			throw new IOException("no PEM " + what + " can be read from " + this.path, ex);
		}
	}

}
