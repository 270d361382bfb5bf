package io.github.s2spring.autoconfigure.connection;

import java.io.IOException;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;

import io.github.s2spring.Internal;
import io.github.s2spring.autoconfigure.SingleStoreBinder;
import io.github.s2spring.autoconfigure.connection.signin.BrowserOpener;
import io.github.s2spring.autoconfigure.connection.signin.SingleStoreTokenSource;
import io.github.s2spring.internal.driver.BrowserSignIn;
import io.github.s2spring.internal.driver.ConnectionOptions;
import io.github.s2spring.internal.driver.ConnectionSettings;
import io.github.s2spring.internal.driver.JdbcTarget;
import io.github.s2spring.internal.driver.JdbcTargetFactory;
import io.github.s2spring.internal.driver.SystemBrowser;
import io.github.s2spring.internal.driver.TokenProvider;

/**
 * Makes connection targets from the properties, SSL bundles and sign-in beans of a
 * context.
 *
 * @hidden
 */
@Internal
public final class SingleStoreConnections implements AutoCloseable {

	private final Environment environment;

	private final JdbcTargetFactory targets;

	SingleStoreConnections(ApplicationContext context) {
		this.environment = context.getEnvironment();
		this.targets = new JdbcTargetFactory(context,
				() -> context.getBeanProvider(SslBundles.class).getIfAvailable(DefaultSslBundleRegistry::new),
				() -> adapt(context.getBeanProvider(SingleStoreTokenSource.class).getIfAvailable()),
				(options) -> browser(context.getBeanProvider(BrowserOpener.class).getIfAvailable(), options));
	}

	/**
	 * The settings for a URL that the named property holds, with the single properties
	 * filling its gaps.
	 */
	public ConnectionSettings resolve(String property, String url) {
		return ConnectionSettingsResolver.resolve(property, url, currentProperties(), this.environment);
	}

	/**
	 * Builds the JDBC URL and driver properties. Key stores written for them last until
	 * the context closes, so keep the result.
	 */
	public JdbcTarget target(ConnectionSettings settings) {
		return this.targets.create(settings, Map.of());
	}

	/**
	 * The target of the application's pool, from the properties as they are now.
	 */
	JdbcTarget currentPoolTarget() {
		return poolTarget(ConnectionSettingsResolver.resolve(currentProperties(), this.environment));
	}

	JdbcTarget poolTarget(ConnectionSettings settings) {
		return this.targets.create(settings,
				Binder.get(this.environment)
					.bind("spring.datasource.hikari.data-source-properties", Bindable.mapOf(String.class, String.class))
					.orElse(Map.of()));
	}

	private SingleStoreProperties currentProperties() {
		return SingleStoreProperties.bind(SingleStoreBinder.of(this.environment));
	}

	private static @Nullable TokenProvider adapt(@Nullable SingleStoreTokenSource source) {
		return (source != null) ? new TokenSourceAdapter(source) : null;
	}

	private static BrowserSignIn.PageOpener browser(@Nullable BrowserOpener opener, ConnectionOptions options) {
		return (opener != null) ? opener::open : new SystemBrowser(options.ssoBrowser(), System.getProperty("os.name"));
	}

	@Override
	public void close() {
		this.targets.close();
	}

	private record TokenSourceAdapter(SingleStoreTokenSource source) implements TokenProvider {

		@Override
		public String token() throws IOException {
			return this.source.token();
		}

		@Override
		public void expired(String token) {
			this.source.expired(token);
		}

	}

}
