package io.github.s2spring.test;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

import org.springframework.core.env.ConfigurableEnvironment;

/**
 * The properties that point an application at a test's database, and away from wherever
 * it is configured to connect.
 */
final class DatabaseProperties {

	private static final String VENDOR_URL = "jdbc:singlestore:";

	private static final String VENDOR_DRIVER = "com.singlestore.jdbc.Driver";

	private final Map<String, Object> properties = new HashMap<>();

	private final TestDatabase database;

	private final ConfigurableEnvironment environment;

	/**
	 * Whether the application keeps the driver that it chose. False for a remote server,
	 * whose URL has TLS options that only Connector/J reads.
	 */
	private final boolean keepsDriver;

	private DatabaseProperties(TestDatabase database, TestServer server, ConfigurableEnvironment environment) {
		this.keepsDriver = server == TestServer.EMBEDDED || server == TestServer.DOCKER;
		this.database = database;
		this.environment = environment;
	}

	static Map<String, Object> of(TestDatabase database, TestServer server, ConfigurableEnvironment environment) {
		DatabaseProperties result = new DatabaseProperties(database, server, environment);
		result.properties.put("spring.test.database.replace", "NONE");
		result.addOwn(server);
		result.redirect("spring.datasource.", "url", "username");
		result.redirect("spring.datasource.hikari.", "jdbc-url", "username");
		result.redirect("spring.flyway.", "url", "user");
		result.redirect("spring.liquibase.", "url", "user");
		return result.properties;
	}

	private void addOwn(TestServer server) {
		keepDriverOfOwnUrl();
		set("url", this.database.url());
		// Cleared, as singlestoredb.host would take precedence over the URL
		set("host", "");
		set("user", this.database.user());
		set("password", this.database.password());
		set("database", this.database.name());
		if (server != TestServer.URL) {
			// The application's own sign-in and TLS settings do not fit a test server
			set("credential-type", "password");
			Stream.of("ssl-bundle", "ssl-ca", "ssl-cert", "ssl-key", "ssl-cipher", "tls-sni-servername")
				.forEach((name) -> set(name, ""));
			Stream.of("ssl-disabled", "ssl-verify-cert", "ssl-verify-identity").forEach((name) -> set(name, "false"));
		}
	}

	/**
	 * Keep the driver that the application's own URL chooses, as that URL is about to be
	 * replaced.
	 */
	private void keepDriverOfOwnUrl() {
		String host = configured("singlestoredb.host");
		String url = host.isEmpty() ? configured("singlestoredb.url") : host;
		if (this.keepsDriver && (url.startsWith(VENDOR_URL) || url.matches("(?i).*[?&]driver=singlestore(&.*)?"))) {
			set("driver", "singlestore");
		}
		else if (this.keepsDriver && url.startsWith("jdbc:mysql:")) {
			set("driver", "mysql");
		}
	}

	/**
	 * Return a property's value. A placeholder that only production can resolve is left
	 * as it is.
	 */
	private String configured(String name) {
		String value = TestSettings.of(this.environment).get(name);
		return (value != null) ? this.environment.resolvePlaceholders(value) : "";
	}

	private void set(String name, String value) {
		this.properties.put("singlestoredb." + name, value);
	}

	// Overrides only the properties that the application sets. They take precedence over
	// singlestoredb.*, so adding them would switch that off.
	private void redirect(String prefix, String url, String user) {
		boolean hasUrl = this.environment.containsProperty(prefix + url);
		if (hasUrl) {
			boolean vendor = this.keepsDriver && (configured(prefix + url).startsWith(VENDOR_URL)
					|| configured(prefix + "driver-class-name").equals(VENDOR_DRIVER));
			String jdbcUrl = this.database.jdbcUrl();
			this.properties.put(prefix + url, vendor ? jdbcUrl.replace("jdbc:mysql:", VENDOR_URL) : jdbcUrl);
			this.properties.put(prefix + "driver-class-name", vendor ? VENDOR_DRIVER : "com.mysql.cj.jdbc.Driver");
		}
		if (hasUrl || this.environment.containsProperty(prefix + user)
				|| this.environment.containsProperty(prefix + "password")) {
			this.properties.put(prefix + user, this.database.user());
			this.properties.put(prefix + "password", this.database.password());
		}
	}

}
