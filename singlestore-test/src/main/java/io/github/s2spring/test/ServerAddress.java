package io.github.s2spring.test;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Where a server is and how to sign in to it.
 *
 * @param host a name or address, without brackets
 * @param port the SQL port
 * @param user who signs in
 * @param password empty if there is none
 * @param options the parameters of its {@code SINGLESTOREDB_URL}
 * @param jdbcOptions the parameters of its Connector/J URL
 * @param jdbcForm whether it was given as a Connector/J URL, whose options only that form
 * can hold
 */
record ServerAddress(String host, int port, String user, String password, Map<String, String> options,
		Map<String, String> jdbcOptions, boolean jdbcForm) {

	static ServerAddress of(String host, int port, String user, String password) {
		return new ServerAddress(host, port, user, password, Map.of(), Map.of(), false);
	}

	String url(String database) {
		if (this.jdbcForm) {
			Map<String, String> parameters = new HashMap<>(this.jdbcOptions);
			parameters.putAll(Map.of("user", this.user, "password", this.password));
			return "jdbc:mysql://" + this + "/" + encode(database) + query(parameters);
		}
		return "mysql://" + encode(this.user) + ":" + encode(this.password) + "@" + this + "/" + encode(database)
				+ query(this.options);
	}

	String jdbcUrl(String database) {
		return "jdbc:mysql://" + this + "/" + encode(database) + query(this.jdbcOptions);
	}

	@Override
	public String toString() {
		return (this.host.contains(":") ? "[" + this.host + "]" : this.host) + ":" + this.port;
	}

	private static String query(Map<String, String> parameters) {
		return parameters.isEmpty() ? ""
				: new TreeMap<>(parameters).entrySet()
					.stream()
					.map((parameter) -> parameter.getKey() + "=" + encode(parameter.getValue()))
					.collect(Collectors.joining("&", "?", ""));
	}

	private static String encode(String text) {
		return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
	}

}
