package io.github.s2spring.internal.driver;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.ssl.pem.PemSslStore;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.StringUtils;

/**
 * Writes PEM files and SSL bundles out as the key store files that drivers read. A file
 * can be named in the JDBC URL, the only thing that survives when Boot derives one
 * {@code DataSource} from another. The files have no password, which would have to be in
 * that URL too; they lie in a directory that only this user can open, until the context
 * closes.
 */
final class TlsStores {

	private static final String PEM_FILE = "store.pem";

	private final Supplier<SslBundles> bundles;

	private final ResourceLoader resourceLoader;

	private final KeyStoreFiles files;

	// Reusing a file gives the same URL after a refresh that changes nothing
	private final Map<String, Path> filesByContent = new ConcurrentHashMap<>();

	private final Map<String, DriverTls> bundlesInUse = new ConcurrentHashMap<>();

	TlsStores(Supplier<SslBundles> bundles, ResourceLoader resourceLoader, KeyStoreFiles files) {
		this.files = files;
		this.bundles = bundles;
		this.resourceLoader = resourceLoader;
	}

	DriverTls prepare(ConnectionSettings settings) {
		TlsMode mode = TlsMode.of(settings);
		if (mode == TlsMode.DISABLED || mode == TlsMode.PREFERRED) {
			return new DriverTls(mode, null, null, List.of(), List.of());
		}
		ConnectionOptions options = settings.options();
		String fileName = settings.driver().isDataApi() ? PEM_FILE : "store.jks";
		List<String> ciphers = CipherSuites.resolve(options.sslCipher());
		if (StringUtils.hasText(options.sslBundle())) {
			if (Stream.of(options.sslCa(), options.sslCert(), options.sslKey()).anyMatch(StringUtils::hasText)) {
				throw InvalidSettingException.forOption("ssl-bundle",
						"it cannot be combined with ssl-ca, ssl-cert or ssl-key",
						"Use either the bundle or the PEM properties.");
			}
			DriverTls bundle = fromBundle(options.sslBundle(), fileName);
			return new DriverTls(mode, bundle.trustStore(), bundle.keyStore(),
					ciphers.isEmpty() ? bundle.ciphers() : ciphers, bundle.protocols());
		}
		PemFiles pem = new PemFiles(this.resourceLoader);
		return new DriverTls(mode, storeOnce("ssl-ca", fileName, pem.trustStore(options)),
				storeOnce("ssl-cert", fileName, pem.keyStore(options)), ciphers, List.of());
	}

	private DriverTls fromBundle(String name, String fileName) {
		DriverTls known = this.bundlesInUse.get(name + fileName);
		if (known != null) {
			return known;
		}
		SslBundles registry = this.bundles.get();
		if (!registry.getBundleNames().contains(name)) {
			throw InvalidSettingException.forOption("ssl-bundle", "there is no SSL bundle named '" + name + "'",
					"Define it under spring.ssl.bundle, or use one of " + registry.getBundleNames() + ".");
		}
		SslBundle bundle = registry.getBundle(name);
		DriverTls tls = new DriverTls(TlsMode.VERIFY_IDENTITY, store("ssl-bundle", fileName, KeyStores.trustOf(bundle)),
				store("ssl-bundle", fileName, KeyStores.keysOf(bundle)), listOf(bundle.getOptions().getCiphers()),
				listOf(bundle.getOptions().getEnabledProtocols()));
		// The MySQL-protocol drivers read the files for each new connection
		registry.addBundleUpdateHandler(name, (updated) -> {
			replace(tls.trustStore(), KeyStores.trustOf(updated));
			replace(tls.keyStore(), KeyStores.keysOf(updated));
		});
		this.bundlesInUse.put(name + fileName, tls);
		return tls;
	}

	private static List<String> listOf(String @Nullable [] values) {
		return (values != null) ? List.of(values) : List.of();
	}

	private @Nullable Path storeOnce(String option, String fileName, @Nullable PemSslStore store) {
		if (store == null) {
			return null;
		}
		String content = fileName + KeyStores.fingerprint(store);
		Path known = this.filesByContent.get(content);
		Path file = (known != null) ? known : Objects.requireNonNull(store(option, fileName, store));
		this.filesByContent.put(content, file);
		return file;
	}

	private @Nullable Path store(String option, String fileName, @Nullable PemSslStore store) {
		if (store == null) {
			return null;
		}
		try {
			return this.files.create(fileName, content(fileName, store));
		}
		catch (IOException | GeneralSecurityException ex) {
			throw new InvalidSettingException("singlestoredb." + option,
					"a temporary key store for the driver cannot be written",
					"Point java.io.tmpdir at a writable directory.", ex);
		}
	}

	private void replace(@Nullable Path file, @Nullable PemSslStore store) {
		try {
			if (file != null && store != null) {
				this.files.replace(file, content(file.toString(), store));
			}
		}
		catch (IOException | GeneralSecurityException ex) {
			throw new IllegalStateException("Cannot pass the updated SSL bundle on to the database driver", ex);
		}
	}

	private static byte[] content(String file, PemSslStore store) throws IOException, GeneralSecurityException {
		return file.endsWith(PEM_FILE) ? KeyStores.toPem(store) : KeyStores.toJks(store);
	}

}
