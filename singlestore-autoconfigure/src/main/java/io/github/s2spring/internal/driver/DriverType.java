package io.github.s2spring.internal.driver;

import java.util.Locale;

/**
 * The ways to reach the database.
 */
public enum DriverType {

	/**
	 * MySQL Connector/J.
	 */
	MYSQL,

	/**
	 * SingleStore's own JDBC driver.
	 */
	SINGLESTORE,

	/**
	 * The Data API, unencrypted.
	 */
	HTTP,

	/**
	 * The Data API, over TLS.
	 */
	HTTPS;

	boolean isDataApi() {
		return this == HTTP || this == HTTPS;
	}

	int defaultPort() {
		return switch (this) {
			case MYSQL, SINGLESTORE -> 3306;
			case HTTP -> 80;
			case HTTPS -> 443;
		};
	}

	String jdbcScheme() {
		return "jdbc:" + (isDataApi() ? "singlestore-" : "") + name().toLowerCase(Locale.ROOT) + ":";
	}

}
