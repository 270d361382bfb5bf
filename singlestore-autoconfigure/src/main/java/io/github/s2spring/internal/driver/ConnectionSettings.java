package io.github.s2spring.internal.driver;

import java.time.Duration;
import java.util.Arrays;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

import io.github.s2spring.internal.http.HostAndPort;

/**
 * The {@code singlestoredb.*} connection options once the URL and the single properties
 * have been merged. These describe the application's {@code DataSource} unless something
 * of higher rank says where to connect.
 */
public final class ConnectionSettings {

	/**
	 * What the vendor's notebooks give as the host until a deployment is chosen.
	 */
	static final String PLACEHOLDER_HOST = "singlestore.com";

	public static final String DEFAULT_HOST = "127.0.0.1";

	private final ConnectionUrl url;

	private final ConnectionOptions options;

	private final CredentialType credentialType;

	private final boolean tlsByDefault;

	private ConnectionSettings(ConnectionUrl url, ConnectionOptions options, CredentialType credentialType,
			boolean tlsByDefault) {
		this.tlsByDefault = tlsByDefault;
		this.url = url;
		this.options = options;
		this.credentialType = credentialType;
	}

	/**
	 * Merges a URL with the single properties.
	 * @param options the properties, with the URL's own options already applied
	 */
	public static ConnectionSettings of(ConnectionUrl url, ConnectionOptions options) {
		checkPort("port", options.port());
		checkPort("http-port", options.httpPort());
		if (options.connectTimeout().toMillis() < 1 || options.connectTimeout().compareTo(Duration.ofDays(365)) > 0) {
			throw InvalidSettingException.forOption("connect-timeout", "it must be positive, and a year at most",
					"Give a number of seconds, or a duration such as 500ms.");
		}
		return new ConnectionSettings(url, options, options.credentialType(), false);
	}

	private static void checkPort(String option, @Nullable Integer port) {
		if (port != null && (port < 0 || port > 65535)) {
			throw InvalidSettingException.forOption(option, port + " is not a port", "Give a number up to 65535.");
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
	public String host() {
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
		return usesToken() ? "*" : this.options.systemUser();
	}

	public @Nullable String password() {
		return (this.url.password() != null) ? this.url.password() : this.options.password();
	}

	public @Nullable String database() {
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

	public @Nullable String configuredUser() {
		return firstWithText(this.url.user(), this.options.user());
	}

	/**
	 * The properties with the URL's options applied.
	 */
	public ConnectionOptions options() {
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

	public boolean tracksEnvironment() {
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
