package io.github.s2spring.internal.driver;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

import io.github.s2spring.internal.http.HostAndPort;

/**
 * The parts of a JDBC URL that are passed on as written: everything up to {@code //}, the
 * hosts if there is more to them than one address, and the parameters. Another driver's
 * URL is not taken apart, and is all prefix.
 */
record JdbcUrl(String prefix, @Nullable String hosts, Map<String, String> parameters) {

	static boolean matches(String url) {
		return StringUtils.startsWithIgnoreCase(url, "jdbc:") && url.matches("(?is)jdbc:[a-z][\\w+-]*:.*");
	}

	static ConnectionUrl parse(String url) {
		DriverType driver = Stream.of(DriverType.values())
			.filter((type) -> StringUtils.startsWithIgnoreCase(url, type.jdbcScheme()))
			.findFirst()
			.orElse(null);
		if (driver == null) {
			return new ConnectionUrl(null, "", null, null, null, null, Map.of(), new JdbcUrl(url, null, Map.of()));
		}
		Matcher parts = Pattern.compile("(?is)(jdbc:[a-z:-]+)//([^/?]*)(?:/([^?]*))?(?:\\?(.*))?").matcher(url);
		if (!parts.matches()) {
			throw new IllegalArgumentException("the JDBC URL does not go on with //host");
		}
		String database = Objects.requireNonNullElse(parts.group(3), "");
		if (database.contains("@")) {
			throw ConnectionUrlParser.ambiguous();
		}
		Map<String, String> credentials = new HashMap<>();
		int at = parts.group(2).lastIndexOf('@');
		// Connector/J takes a plus sign in the credentials literally
		ConnectionUrlParser.putCredentials(parts.group(2).substring(0, Math.max(at, 0)).replace("+", "%2B"),
				credentials);
		Map<String, String> parameters = parameters(Objects.requireNonNullElse(parts.group(4), ""), driver,
				credentials);
		String hosts = parts.group(2).substring(at + 1);
		if (hosts.toLowerCase(Locale.ROOT).contains("password=")) {
			throw new IllegalArgumentException(
					"a password among a host's properties would show in logs; use singlestoredb.password");
		}
		boolean single = hosts.chars().noneMatch((c) -> c == ',' || c == '(');
		HostAndPort first = single ? HostAndPort.parse(hosts) : firstOf(hosts);
		return new ConnectionUrl(driver, first.host(), first.port(), credentials.get("user"),
				credentials.get("password"), database.isEmpty() ? null : decode(database, driver), Map.of(),
				new JdbcUrl(parts.group(1).toLowerCase(Locale.ROOT), single ? null : hosts, parameters));
	}

	private static Map<String, String> parameters(String query, DriverType driver, Map<String, String> credentials) {
		Map<String, String> parameters = new LinkedHashMap<>();
		for (String parameter : StringUtils.tokenizeToStringArray(query, "&", false, true)) {
			String[] parts = parameter.split("=", 2);
			if (parts[0].contains("@")) {
				throw ConnectionUrlParser.ambiguous();
			}
			String value = (parts.length > 1) ? parts[1] : "";
			if ("user".equalsIgnoreCase(parts[0]) || "password".equalsIgnoreCase(parts[0])) {
				credentials.put(parts[0].toLowerCase(Locale.ROOT), decode(value, driver));
			}
			else {
				parameters.put(parts[0], value);
			}
		}
		return parameters;
	}

	private static HostAndPort firstOf(String hosts) {
		String first = hosts.substring(0, ConnectionUrlParser.indexOfAny(hosts, ",", 0));
		return HostAndPort.isWellFormed(first) ? HostAndPort.parse(first) : new HostAndPort("", null);
	}

	// The vendor's driver knows no percent-encoding
	private static String decode(String text, DriverType driver) {
		return (driver != DriverType.SINGLESTORE) ? ConnectionUrlParser.decode(text) : text;
	}

	static String encode(String option, String text, DriverType driver) {
		if (driver != DriverType.SINGLESTORE) {
			return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
		}
		if (text.contains("&") || text.contains("?")) {
			throw new InvalidSettingException(option,
					"the SingleStore driver cannot be given a value with '&' or '?' in it",
					"Change the value, or use the default driver.");
		}
		return text;
	}

	boolean isForAnotherDriver() {
		return Stream.of(DriverType.values()).noneMatch((type) -> this.prefix.startsWith(type.jdbcScheme()));
	}

	@Override
	public String toString() {
		return "JdbcUrl";
	}

}
