package io.github.s2spring.internal.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.StringUtils;

import io.github.s2spring.internal.http.HostAndPort;

/**
 * Turns connection settings into something that a driver can connect to.
 */
public final class JdbcTargetFactory implements AutoCloseable {

	private final ResourceLoader resourceLoader;

	private final KeyStoreFiles storeFiles = new KeyStoreFiles();

	private final TlsStores stores;

	private final Supplier<@Nullable TokenProvider> applicationTokens;

	private final Function<ConnectionOptions, BrowserSignIn.PageOpener> browsers;

	private final Map<String, BrowserSignIn> signInsByUser = new ConcurrentHashMap<>();

	public JdbcTargetFactory(ResourceLoader resourceLoader, Supplier<SslBundles> bundles,
			Supplier<@Nullable TokenProvider> applicationTokens,
			Function<ConnectionOptions, BrowserSignIn.PageOpener> browsers) {
		this.resourceLoader = resourceLoader;
		this.stores = new TlsStores(bundles, resourceLoader, this.storeFiles);
		this.applicationTokens = applicationTokens;
		this.browsers = browsers;
	}

	/**
	 * Builds the JDBC URL and driver properties. Key stores written for them last until
	 * this factory is closed, so keep the result.
	 * @param poolProperties the driver properties that the application gives its pool
	 */
	public JdbcTarget create(ConnectionSettings settings, Map<String, String> poolProperties) {
		JdbcUrl jdbc = settings.jdbc();
		if (jdbc != null && jdbc.isForAnotherDriver()) {
			return targetOfAnotherDriver(settings, jdbc.prefix());
		}
		String address = address(settings);
		String driver = DriverClasses.require((jdbc != null) ? "singlestoredb.url" : "singlestoredb.driver", address,
				this.resourceLoader.getClassLoader());
		TokenProvider tokens = tokens(settings);
		UrlParameters parameters = new UrlParameters(settings, poolProperties);
		DriverTls tls = this.stores.prepare(settings);
		new DriverOptions(settings, tls, parameters).apply();
		List<String> adaptations = DriverAdaptation.requestedBy(settings);
		boolean vendor = settings.driver() == DriverType.SINGLESTORE;
		boolean adapted = !adaptations.isEmpty() || tokens != null || settings.tracksEnvironment()
				|| (vendor && settings.usesToken());
		// With several hosts, falling back for one would turn TLS off for all
		boolean oneHost = jdbc == null || jdbc.hosts() == null;
		if (vendor && oneHost && tls.mode() == TlsMode.PREFERRED && !parameters.hasOwnTls(settings)) {
			// Added late, so that the pool still names the driver that tools know
			adaptations.add(DriverAdaptation.TLS_IF_OFFERED.option());
		}
		parameters.putList(DriverAdaptation.PARAMETER,
				(adapted && adaptations.isEmpty()) ? List.of("none") : adaptations);
		return new JdbcTarget(settings, address + parameters.toQuery(),
				adapted ? AdaptingDriver.class.getName() : driver, tokens, this.storeFiles);
	}

	private JdbcTarget targetOfAnotherDriver(ConnectionSettings settings, String url) {
		List<String> unusable = new ArrayList<>(TlsMode.demands(settings));
		unusable.addAll(DriverAdaptation.requestedBy(settings));
		if (settings.options().sslDisabled() || settings.options().trackEnv()) {
			unusable.add(settings.options().trackEnv() ? "track-env" : "ssl-disabled");
		}
		if (settings.options().rewriteBatches()) {
			unusable.add("rewrite-batches");
		}
		if (!unusable.isEmpty()) {
			throw InvalidSettingException.forOption(unusable.get(0),
					"it cannot be passed on to the driver of this JDBC URL",
					"Remove it, or use a jdbc:mysql: or jdbc:singlestore: URL.");
		}
		return new JdbcTarget(settings, url,
				DriverClasses.require("singlestoredb.url", url, this.resourceLoader.getClassLoader()), null,
				this.storeFiles);
	}

	private static String address(ConnectionSettings settings) {
		JdbcUrl jdbc = settings.jdbc();
		String prefix = (jdbc != null) ? jdbc.prefix() : settings.driver().jdbcScheme();
		Object hosts = (jdbc != null && jdbc.hosts() != null) ? jdbc.hosts()
				: new HostAndPort(settings.host(), settings.port());
		return prefix + "//" + hosts + "/" + JdbcUrl.encode("singlestoredb.database",
				Objects.requireNonNullElse(settings.database(), ""), settings.driver());
	}

	/**
	 * Null if the password is fixed; otherwise supplies the current token.
	 */
	private @Nullable TokenProvider tokens(ConnectionSettings settings) {
		ConnectionOptions options = settings.options();
		if (settings.credentialType() == CredentialType.BROWSER_SSO) {
			String email = settings.configuredUser();
			BrowserSignIn.PageOpener browser = this.browsers.apply(options);
			return this.signInsByUser.computeIfAbsent(String.valueOf(email),
					(key) -> new BrowserSignIn(options.ssoUrl(), email, options.ssoTimeout(), browser));
		}
		if (settings.credentialType() != CredentialType.JWT) {
			return null;
		}
		TokenProvider tokens = this.applicationTokens.get();
		if (tokens == null && !StringUtils.hasText(settings.password())) {
			throw InvalidSettingException.forOption("credential-type", "there is no token to sign in with",
					"Put the token in singlestoredb.password, or define a SingleStoreTokenSource bean.");
		}
		return tokens;
	}

	@Override
	public void close() {
		this.storeFiles.close();
	}

}
