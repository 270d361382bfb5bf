package io.github.s2spring.autoconfigure.connection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.StringUtils;

import io.github.s2spring.Internal;
import io.github.s2spring.autoconfigure.SingleStoreBinder;
import io.github.s2spring.autoconfigure.connection.SingleStoreProperties.CredentialType;
import io.github.s2spring.autoconfigure.connection.SingleStoreProperties.DriverType;
import io.github.s2spring.autoconfigure.connection.signin.BrowserOpener;
import io.github.s2spring.autoconfigure.connection.signin.BrowserSignIn;
import io.github.s2spring.autoconfigure.connection.signin.SingleStoreTokenSource;
import io.github.s2spring.autoconfigure.connection.signin.SystemBrowser;
import io.github.s2spring.internal.http.HostAndPort;

/**
 * Turns {@code singlestoredb.*} settings into something that a driver can connect to.
 */
@Internal
public final class SingleStoreConnections implements AutoCloseable {

	private final Environment environment;

	private final ResourceLoader resourceLoader;

	private final StoreFiles storeFiles = new StoreFiles();

	private final TlsStores stores;

	private final ObjectProvider<SingleStoreTokenSource> tokenSource;

	private final ObjectProvider<BrowserOpener> browser;

	private final Map<String, BrowserSignIn> signInsByUser = new ConcurrentHashMap<>();

	SingleStoreConnections(Environment environment, ResourceLoader resourceLoader, ObjectProvider<SslBundles> bundles,
			ObjectProvider<SingleStoreTokenSource> tokenSource, ObjectProvider<BrowserOpener> browser) {
		this.environment = environment;
		this.resourceLoader = resourceLoader;
		this.stores = new TlsStores(bundles, resourceLoader, this.storeFiles);
		this.tokenSource = tokenSource;
		this.browser = browser;
	}

	/**
	 * The settings for a URL that the named property holds, with the single properties
	 * filling its gaps.
	 */
	public ConnectionSettings resolve(String property, String url) {
		return ConnectionSettings.resolve(property, url, currentProperties(), this.environment);
	}

	/**
	 * Builds the JDBC URL and driver properties. Key stores written for them last until
	 * the context closes, so keep the result.
	 */
	public JdbcTarget target(ConnectionSettings settings) {
		return target(settings, Map.of());
	}

	/**
	 * The target of the application's pool, from the properties as they are now.
	 */
	JdbcTarget currentPoolTarget() {
		return poolTarget(ConnectionSettings.resolve(currentProperties(), this.environment));
	}

	JdbcTarget poolTarget(ConnectionSettings settings) {
		return target(settings,
				Binder.get(this.environment)
					.bind("spring.datasource.hikari.data-source-properties", Bindable.mapOf(String.class, String.class))
					.orElse(Map.of()));
	}

	private SingleStoreProperties currentProperties() {
		return SingleStoreProperties.bind(SingleStoreBinder.of(this.environment));
	}

	private JdbcTarget target(ConnectionSettings settings, Map<String, String> poolProperties) {
		JdbcUrl jdbc = settings.jdbc();
		if (jdbc != null && jdbc.isForAnotherDriver()) {
			return targetOfAnotherDriver(settings, jdbc.prefix());
		}
		String address = address(settings);
		String driver = DriverClasses.require((jdbc != null) ? "singlestoredb.url" : "singlestoredb.driver", address,
				this.resourceLoader.getClassLoader());
		SingleStoreTokenSource tokens = tokens(settings);
		UrlParameters parameters = new UrlParameters(settings, poolProperties);
		DriverTls tls = this.stores.prepare(settings);
		new DriverOptions(settings, tls, parameters).apply();
		List<String> adaptations = DriverAdaptation.requestedBy(settings);
		boolean vendor = settings.driver() == DriverType.SINGLESTORE;
		boolean adapted = !adaptations.isEmpty() || tokens != null || settings.tracksEnvironment()
				|| (vendor && settings.usesToken());
		// Among several hosts, one without TLS would cost the others theirs
		boolean oneHost = jdbc == null || jdbc.hosts() == null;
		if (vendor && oneHost && tls.mode() == TlsMode.PREFERRED && !parameters.hasOwnTls(settings)) {
			// The pool still names the vendor's driver, as tools go by that name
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
		if (!unusable.isEmpty()) {
			throw SingleStoreProperties.invalid(unusable.get(0),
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

	// Null when the password, be it a token, never changes
	private @Nullable SingleStoreTokenSource tokens(ConnectionSettings settings) {
		SingleStoreProperties options = settings.options();
		if (settings.credentialType() == CredentialType.BROWSER_SSO) {
			String email = settings.configuredUser();
			BrowserOpener opener = this.browser.getIfAvailable(() -> new SystemBrowser(options.ssoBrowser()));
			return this.signInsByUser.computeIfAbsent(String.valueOf(email),
					(key) -> new BrowserSignIn(options.ssoUrl(), email, options.ssoTimeout(), opener));
		}
		if (settings.credentialType() != CredentialType.JWT) {
			return null;
		}
		SingleStoreTokenSource source = this.tokenSource.getIfAvailable();
		if (source == null && !StringUtils.hasText(settings.password())) {
			throw SingleStoreProperties.invalid("credential-type", "there is no token to sign in with",
					"Put the token in singlestoredb.password, or define a SingleStoreTokenSource bean.");
		}
		return source;
	}

	@Override
	public void close() {
		this.storeFiles.close();
	}

}
