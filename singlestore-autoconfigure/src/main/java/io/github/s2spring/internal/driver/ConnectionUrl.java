package io.github.s2spring.internal.driver;

import java.util.Map;

import org.jspecify.annotations.Nullable;

/**
 * What a connection URL says, with nothing filled in. The options are typed, and named as
 * in the Python client. A JDBC URL has none, and keeps what only its driver understands
 * in {@code jdbc}.
 */
public record ConnectionUrl(@Nullable DriverType driver, String host, @Nullable Integer port, @Nullable String user,
		@Nullable String password, @Nullable String database, Map<String, Object> options, @Nullable JdbcUrl jdbc) {

	/**
	 * Reads a URL in the Python client's form, or a JDBC URL.
	 * @throws IllegalArgumentException with a message that repeats nothing that could be
	 * part of a password
	 */
	public static ConnectionUrl parse(String text) {
		String url = text.strip();
		return JdbcUrl.matches(url) ? JdbcUrl.parse(url) : ConnectionUrlParser.parse(url);
	}

	@Override
	public String toString() {
		return "ConnectionUrl[" + this.host + "]";
	}

}
