package io.github.s2spring.test;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Reads {@code SINGLESTOREDB_URL}. No message repeats any of it, as a misread password
 * could be in any part.
 */
final class ServerUrl {

	private static final Pattern SCHEME = Pattern.compile("^([A-Za-z][A-Za-z0-9+]*|jdbc:[a-z]+)://");

	private static final Pattern SQL_SCHEME = Pattern
		.compile("(?i)singlestore(db)?|(singlestoredb\\+)?mysql|jdbc:(mysql|singlestore)");

	private static final Pattern HOST = Pattern.compile("(?:\\[([^\\]]+)]|([^:@\\[\\]]+))(?::(\\d{0,5}))?");

	private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})+");

	/**
	 * The settings that a {@code SINGLESTOREDB_*} variable supplies if the URL does not.
	 */
	private static final List<String> VARIABLES = List.of("user", "password", "port", "ssl_disabled", "ssl_ca",
			"ssl_cert", "ssl_key", "ssl_verify_cert", "ssl_verify_identity");

	private ServerUrl() {
	}

	static ServerAddress parse(String url, TestSettings settings) {
		Map<String, String> options = new HashMap<>();
		for (String name : VARIABLES) {
			put(options, name, settings.get("SINGLESTOREDB_" + name.toUpperCase(Locale.ROOT)));
		}
		String text = withoutScheme(url);
		int end = endOfAuthority(text);
		readAuthority(text.substring(0, end), options);
		readQuery(text.substring(end), options);
		options.remove("database");
		String host = Objects.requireNonNull(options.remove("host"));
		int port = port(options.remove("port"));
		String user = Objects.requireNonNullElse(options.remove("user"), System.getProperty("user.name"));
		String password = Objects.requireNonNullElse(options.remove("password"), "");
		boolean jdbcForm = url.startsWith("jdbc:mysql:");
		Map<String, String> jdbcOptions = jdbcForm ? takeDriverOptions(options) : new HashMap<>();
		Map<String, String> lowerCased = new HashMap<>();
		options.forEach((name, value) -> lowerCased.put(name.toLowerCase(Locale.ROOT), value));
		requireSql(lowerCased.getOrDefault("driver", "mysql"));
		require(!url.startsWith("jdbc:singlestore:") || VARIABLES.containsAll(lowerCased.keySet()),
				"has options of the vendor's driver; write it as mysql://user:password@host:port?ssl_ca=file");
		TlsOptions.forConnectorJ(lowerCased).forEach(jdbcOptions::putIfAbsent);
		return new ServerAddress(host, port, user, password, lowerCased, jdbcOptions, jdbcForm);
	}

	static void require(boolean condition, String problem) {
		if (!condition) {
			throw new IllegalStateException("SINGLESTOREDB_URL " + problem);
		}
	}

	private static String withoutScheme(String url) {
		Matcher scheme = SCHEME.matcher(url);
		if (!scheme.find()) {
			return url;
		}
		requireSql(scheme.group(1));
		return url.substring(scheme.end());
	}

	private static void requireSql(String scheme) {
		require(SQL_SCHEME.matcher(scheme).matches(),
				"must name the SQL port for tests; write it as mysql://user:password@host:port");
	}

	// A password may hold the characters that otherwise end the authority
	private static int endOfAuthority(String text) {
		int end = delimiter(text, 0);
		int at = text.indexOf('@');
		return (at > end && !HOST.matcher(text.substring(0, end)).matches()) ? delimiter(text, at) : end;
	}

	private static int delimiter(String text, int from) {
		int index = from;
		while (index < text.length() && "/?#".indexOf(text.charAt(index)) < 0) {
			index++;
		}
		return index;
	}

	private static void readAuthority(String authority, Map<String, String> options) {
		int at = authority.lastIndexOf('@');
		String[] credentials = authority.substring(0, Math.max(at, 0)).split(":", 2);
		if (!credentials[0].isEmpty()) {
			options.put("user", decode(credentials[0]));
			if (credentials.length == 2) {
				options.put("password", decode(credentials[1]));
			}
		}
		Matcher host = HOST.matcher(authority.substring(at + 1));
		require(host.matches(), "has no valid host and port; write it as user:password@host:port");
		options.put("host", Objects.requireNonNullElse(host.group(1), host.group(2)).toLowerCase(Locale.ROOT));
		put(options, "port", "0".equals(host.group(3)) ? null : host.group(3));
	}

	private static void readQuery(String rest, Map<String, String> options) {
		String[] beforeFragment = rest.split("#", 2);
		String[] pathAndQuery = beforeFragment[0].split("\\?", 2);
		require(!pathAndQuery[0].contains("@") && rest.indexOf('@', beforeFragment[0].length()) < 0,
				"has an '@' after its host; percent-encode the password");
		if (pathAndQuery.length == 2) {
			for (String parameter : StringUtils.delimitedListToStringArray(pathAndQuery[1], "&")) {
				String[] pair = parameter.split("=", 2);
				String name = decode(pair[0]);
				String lowerCased = name.toLowerCase(Locale.ROOT);
				boolean known = VARIABLES.contains(lowerCased) || List.of("host", "database").contains(lowerCased);
				put(options, known ? lowerCased : name, (pair.length == 2) ? decode(pair[1]) : null);
			}
		}
	}

	private static Map<String, String> takeDriverOptions(Map<String, String> options) {
		Map<String, String> driverOptions = new HashMap<>(options);
		driverOptions.keySet().removeAll(VARIABLES);
		options.keySet().retainAll(VARIABLES);
		return driverOptions;
	}

	private static int port(@Nullable String text) {
		String port = Objects.requireNonNullElse(text, "3306");
		require(port.matches("\\d{1,5}") && Integer.parseInt(port) <= 65535, "needs a port from 1 to 65535");
		return Integer.parseInt(port);
	}

	private static void put(Map<String, String> options, String name, @Nullable String value) {
		if (StringUtils.hasLength(value)) {
			options.put(name, value);
		}
	}

	private static String decode(String text) {
		return ESCAPES.matcher(text.replace('+', ' ')).replaceAll((escapes) -> {
			byte[] bytes = HexFormat.of().withPrefix("%").parseHex(escapes.group());
			return Matcher.quoteReplacement(new String(bytes, StandardCharsets.UTF_8));
		});
	}

}
