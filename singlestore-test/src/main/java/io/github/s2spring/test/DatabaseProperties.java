package io.github.s2spring.test;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

import org.springframework.core.env.Environment;

/**
 * The properties that point an application at a test's database, and away from wherever
 * it is configured to connect.
 */
final class DatabaseProperties {

	private final Map<String, Object> properties = new HashMap<>();

	private final TestDatabase database;

	private final Environment environment;

	private DatabaseProperties(TestDatabase database, Environment environment) {
		this.database = database;
		this.environment = environment;
	}

	static Map<String, Object> of(TestDatabase database, TestServer server, Environment environment) {
		DatabaseProperties result = new DatabaseProperties(database, environment);
		result.properties.put("spring.test.database.replace", "NONE");
		result.addOwn(server);
		result.redirect("spring.datasource.", "url", "username");
		result.redirect("spring.datasource.hikari.", "jdbc-url", "username");
		result.redirect("spring.flyway.", "url", "user");
		result.redirect("spring.liquibase.", "url", "user");
		return result.properties;
	}

	private void addOwn(TestServer server) {
		set("url", this.database.url());
		// A host would win over the URL
		set("host", "");
		set("user", this.database.user());
		set("password", this.database.password());
		set("database", this.database.name());
		if (server != TestServer.URL) {
			// How the application signs in to its real server means nothing to this one
			set("credential-type", "password");
			Stream.of("ssl-bundle", "ssl-ca", "ssl-cert", "ssl-key", "ssl-cipher", "tls-sni-servername")
				.forEach((name) -> set(name, ""));
			Stream.of("ssl-disabled", "ssl-verify-cert", "ssl-verify-identity").forEach((name) -> set(name, "false"));
		}
	}

	private void set(String name, String value) {
		this.properties.put("singlestoredb." + name, value);
	}

	// Only if the application uses them: they outrank singlestoredb.*, and make it unused
	private void redirect(String prefix, String url, String user) {
		boolean hasUrl = this.environment.containsProperty(prefix + url);
		if (hasUrl) {
			this.properties.put(prefix + url, this.database.jdbcUrl());
			this.properties.put(prefix + "driver-class-name", "com.mysql.cj.jdbc.Driver");
		}
		if (hasUrl || this.environment.containsProperty(prefix + user)
				|| this.environment.containsProperty(prefix + "password")) {
			this.properties.put(prefix + user, this.database.user());
			this.properties.put(prefix + "password", this.database.password());
		}
	}

}
