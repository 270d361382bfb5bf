package io.github.s2spring.autoconfigure.connection;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

import io.github.s2spring.Internal;
import io.github.s2spring.autoconfigure.InvalidSettingException;
import io.github.s2spring.autoconfigure.SingleStoreBinder;
import io.github.s2spring.autoconfigure.connection.SingleStoreProperties.CredentialType;
import io.github.s2spring.autoconfigure.connection.SingleStoreProperties.DriverType;
import io.github.s2spring.internal.http.HostAndPort;

/**
 * The {@code singlestoredb.*} connection options once the URL and the single properties
 * have been merged. These describe the application's {@code DataSource} unless something
 * of higher rank says where to connect.
 */
@Internal
public final class ConnectionSettings {

	/**
	 * What the vendor's notebooks give as the host until a deployment is chosen.
	 */
	static final String PLACEHOLDER_HOST = "singlestore.com";

	private static final String DEFAULT_HOST = "127.0.0.1";

	private final ConnectionUrl url;

	private final SingleStoreProperties options;

	private final CredentialType credentialType;

	private final boolean tlsByDefault;

	private ConnectionSettings(ConnectionUrl url, SingleStoreProperties options, CredentialType credentialType,
			boolean tlsByDefault) {
		this.tlsByDefault = tlsByDefault;
		this.url = url;
		this.options = options;
		this.credentialType = credentialType;
	}

	/**
	 * The password that the properties hold now, for where there are no beans to ask.
	 */
	public static @Nullable String passwordIn(SingleStoreBinder binder) {
		for (String property : List.of("singlestoredb.host", "singlestoredb.url")) {
			String url = binder.bind(property, String.class).orElse("");
			if (StringUtils.hasText(url)) {
				String password = parse(property, url).password();
				return (password != null) ? password : singlePasswordIn(binder);
			}
		}
		return singlePasswordIn(binder);
	}

	private static @Nullable String singlePasswordIn(SingleStoreBinder binder) {
		return binder.bind("singlestoredb.password", String.class).orElse(null);
	}

	static ConnectionSettings resolve(SingleStoreProperties properties, Environment environment) {
		if (StringUtils.hasText(properties.host())) {
			return resolve("singlestoredb.host", properties.host(), properties, environment);
		}
		return resolve("singlestoredb.url", StringUtils.hasText(properties.url()) ? properties.url() : DEFAULT_HOST,
				properties, environment);
	}

	static ConnectionSettings resolve(String property, String text, SingleStoreProperties properties,
			Environment environment) {
		ConnectionUrl url = parse(property, text);
		Map<String, Object> overrides = new HashMap<>();
		url.options()
			.forEach(
					(name, value) -> overrides.put(SingleStoreProperties.PREFIX + "." + name.replace('_', '-'), value));
		SingleStoreProperties options = overrides.isEmpty() ? properties
				: SingleStoreProperties.bind(SingleStoreBinder.of(environment).overriddenBy(overrides));
		checkPort("port", options.port());
		checkPort("http-port", options.httpPort());
		if (options.connectTimeout().toMillis() < 1 || options.connectTimeout().compareTo(Duration.ofDays(365)) > 0) {
			throw SingleStoreProperties.invalid("connect-timeout", "it must be positive, and a year at most",
					"Give a number of seconds, or a duration such as 500ms.");
		}
		return new ConnectionSettings(url, options, options.credentialType(), false);
	}

	private static ConnectionUrl parse(String property, String text) {
		try {
			return ConnectionUrl.parse(text);
		}
		catch (IllegalArgumentException ex) {
			throw new InvalidSettingException(property, String.valueOf(ex.getMessage()),
					"Write it as [scheme://][user[:password]@]host[:port][/database][?option=value], or as a JDBC URL.");
		}
	}

	private static void checkPort(String option, @Nullable Integer port) {
		if (port != null && (port < 0 || port > 65535)) {
			throw SingleStoreProperties.invalid(option, port + " is not a port", "Give a number up to 65535.");
		}
	}

	public DriverType driver() {
		DriverType named = this.url.driver();
		// The scheme mysql:// names the protocol, which the vendor's driver speaks too
		boolean eitherDriver = named == DriverType.MYSQL && this.url.jdbc() == null
				&& !this.options.driver().isDataApi();
		return (named == null || eitherDriver) ? this.options.driver() : named;
	}

	/**
	 * The host, or the first of a JDBC URL's several.
	 */
	String host() {
		return this.url.host().isEmpty() ? DEFAULT_HOST : this.url.host();
	}

	public int port() {
		for (Integer port : Arrays.asList(this.url.port(), this.options.port(),
				driver().isDataApi() ? this.options.httpPort() : null)) {
			if (port != null && port != 0) {
				return port;
			}
		}
		return driver().defaultPort();
	}

	@Nullable String user() {
		String user = configuredUser();
		if (user != null || driver().isDataApi() || isForAnotherDriver()) {
			return user;
		}
		// The server takes * to mean the user that the token names
		return usesToken() ? "*" : System.getProperty("user.name");
	}

	@Nullable String password() {
		return (this.url.password() != null) ? this.url.password() : this.options.password();
	}

	@Nullable String database() {
		return firstWithText(this.url.database(), this.options.database());
	}

	/**
	 * The same user, database and options at another address.
	 */
	public ConnectionSettings withEndpoint(String host, int port) {
		JdbcUrl jdbc = this.url.jdbc();
		Assert.state(!isForAnotherDriver(), "The address in another driver's JDBC URL cannot be changed");
		return new ConnectionSettings(
				new ConnectionUrl(this.url.driver(), HostAndPort.host(host), port, this.url.user(), this.url.password(),
						this.url.database(), this.url.options(),
						(jdbc != null) ? new JdbcUrl(driver().jdbcScheme(), null, jdbc.parameters()) : null),
				this.options, this.credentialType, this.tlsByDefault);
	}

	/**
	 * The same address and options with a password login, and another database unless
	 * that is null.
	 */
	public ConnectionSettings withLogin(String user, String password, @Nullable String database) {
		return new ConnectionSettings(
				new ConnectionUrl(this.url.driver(), this.url.host(), this.url.port(), user, password,
						(database != null) ? database : this.url.database(), this.url.options(), this.url.jdbc()),
				this.options, CredentialType.PASSWORD, this.tlsByDefault);
	}

	/**
	 * The same, but never in plain text unless an option turns TLS off.
	 */
	public ConnectionSettings requiringTls() {
		return new ConnectionSettings(this.url, this.options, this.credentialType, true);
	}

	boolean requiresTlsByDefault() {
		return this.tlsByDefault;
	}

	CredentialType credentialType() {
		return this.credentialType;
	}

	@Nullable String configuredUser() {
		return firstWithText(this.url.user(), this.options.user());
	}

	/**
	 * The properties with the URL's options applied.
	 */
	SingleStoreProperties options() {
		return this.options;
	}

	@Nullable JdbcUrl jdbc() {
		return this.url.jdbc();
	}

	boolean isForAnotherDriver() {
		return this.url.jdbc() != null && this.url.jdbc().isForAnotherDriver();
	}

	boolean usesToken() {
		return this.credentialType != CredentialType.PASSWORD;
	}

	boolean tracksEnvironment() {
		return this.options.trackEnv() || PLACEHOLDER_HOST.equals(host());
	}

	private static @Nullable String firstWithText(@Nullable String first, @Nullable String second) {
		if (StringUtils.hasText(first)) {
			return first;
		}
		return StringUtils.hasText(second) ? second : null;
	}

	/**
	 * The address and database, fit for a log.
	 */
	@Override
	public String toString() {
		return isForAnotherDriver() ? "another driver's JDBC URL"
				: new HostAndPort(host(), port()) + ((database() != null) ? "/" + database() : "");
	}

}
