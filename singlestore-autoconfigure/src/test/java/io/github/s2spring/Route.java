package io.github.s2spring;

import javax.sql.DataSource;

import org.springframework.jdbc.datasource.DriverManagerDataSource;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

/**
 * The ways to a test database over the MySQL protocol.
 */
public enum Route {

	CONNECTOR_J, VENDOR,

	/**
	 * Connector/J to the shared server's MariaDB, past the front. It allows what
	 * SingleStore refuses, and knows none of SingleStore's SQL.
	 */
	ENGINE;

	/**
	 * Return a JDBC URL without the credentials.
	 */
	public String jdbcUrl(TestDatabase database) {
		return switch (this) {
			case CONNECTOR_J -> database.jdbcUrl();
			case VENDOR -> database.jdbcUrl().replace("jdbc:mysql:", "jdbc:singlestore:");
			case ENGINE -> onEngine(database.jdbcUrl(), database);
		};
	}

	/**
	 * Return a value for {@code singlestoredb.url}, with the credentials.
	 */
	public String url(TestDatabase database) {
		return switch (this) {
			case CONNECTOR_J -> database.url();
			case VENDOR -> jdbcUrl(database) + "?user=" + database.user() + "&password=" + database.password();
			case ENGINE -> onEngine(database.url(), database);
		};
	}

	public DataSource dataSource(TestDatabase database) {
		return new DriverManagerDataSource(jdbcUrl(database), database.user(), database.password());
	}

	private static String onEngine(String url, TestDatabase database) {
		return url.replace(":" + database.port() + "/", ":" + EmbeddedServer.shared().enginePort() + "/");
	}

}
