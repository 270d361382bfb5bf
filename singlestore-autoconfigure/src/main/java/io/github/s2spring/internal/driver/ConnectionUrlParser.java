package io.github.s2spring.internal.driver;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.http.HostAndPort;

/**
 * Reads {@code [scheme://][user[:password]@]host[:port][/database][?name=value&...]}.
 * {@code java.net.URI} will not do, as it refuses the raw characters that people paste
 * into passwords.
 */
final class ConnectionUrlParser {

	private static final Pattern SCHEME = Pattern.compile("([a-z][a-z0-9+.-]*)://", Pattern.CASE_INSENSITIVE);

	private ConnectionUrlParser() {
	}

	static ConnectionUrl parse(String url) {
		Matcher scheme = SCHEME.matcher(url);
		if (scheme.lookingAt()) {
			return parse(driverOf(scheme.group(1).toLowerCase(Locale.ROOT)), url.substring(scheme.end()));
		}
		return parse(null, url);
	}

	private static ConnectionUrl parse(@Nullable DriverType schemeDriver, String text) {
		int authorityEnd = authorityEnd(text);
		int pathEnd = indexOfAny(text, "?#", authorityEnd);
		int queryEnd = indexOfAny(text, "#", pathEnd);
		String path = text.substring(authorityEnd, pathEnd);
		if (path.contains("@") || text.indexOf('@', queryEnd) >= 0) {
			throw ambiguous();
		}
		int at = text.lastIndexOf('@', authorityEnd - 1);
		HostAndPort address = HostAndPort.parse(text.substring(at + 1, authorityEnd));
		Map<String, String> values = new LinkedHashMap<>();
		putCredentials(text.substring(0, Math.max(at, 0)), values);
		String database = path.isEmpty() ? "" : path.substring(1, indexOfAny(path, "/", 1));
		if (!database.isEmpty()) {
			values.put("database", decode(database));
		}
		if (pathEnd < queryEnd) {
			values.putAll(UrlOptions.read(text.substring(pathEnd + 1, queryEnd)));
		}
		return assemble(schemeDriver, address, values);
	}

	private static ConnectionUrl assemble(@Nullable DriverType schemeDriver, HostAndPort address,
			Map<String, String> values) {
		String driver = values.remove("driver");
		String host = values.remove("host");
		String port = values.remove("port");
		if (host == null && address.host().isEmpty()) {
			throw new IllegalArgumentException("the URL has no host");
		}
		String user = values.remove("user");
		String password = values.remove("password");
		String database = values.remove("database");
		return new ConnectionUrl((driver != null) ? driverNamed(driver.toLowerCase(Locale.ROOT)) : schemeDriver,
				(host != null) ? HostAndPort.host(host) : address.host(),
				(port != null) ? HostAndPort.port(port) : address.port(), user, password, database,
				UrlOptions.typed(values), null);
	}

	// If the text up to the first / ? or # is no host, that character is in the password
	private static int authorityEnd(String text) {
		int end = indexOfAny(text, "/?#", 0);
		int at = text.indexOf('@');
		return (at > end && !HostAndPort.isWellFormed(text.substring(0, end))) ? indexOfAny(text, "/?#", at) : end;
	}

	static void putCredentials(String credentials, Map<String, String> values) {
		int colon = indexOfAny(credentials, ":", 0);
		if (colon == 0) {
			return;
		}
		values.put("user", decode(credentials.substring(0, colon)));
		if (colon < credentials.length()) {
			values.put("password", decode(credentials.substring(colon + 1)));
		}
	}

	private static @Nullable DriverType driverOf(String scheme) {
		return switch (scheme) {
			case "singlestoredb" -> null;
			case "mysql", "singlestoredb+mysql" -> DriverType.MYSQL;
			case "http", "singlestoredb+http" -> DriverType.HTTP;
			case "https", "singlestoredb+https" -> DriverType.HTTPS;
			default ->
				throw new IllegalArgumentException("the scheme is none of singlestoredb, mysql, http, https and jdbc");
		};
	}

	private static DriverType driverNamed(String name) {
		return Stream.of(DriverType.values())
			.filter((driver) -> driver.name().equalsIgnoreCase(name))
			.findFirst()
			.orElseThrow(() -> new IllegalArgumentException(
					"the driver option is none of mysql, singlestore, http and https"));
	}

	static IllegalArgumentException ambiguous() {
		return new IllegalArgumentException(
				"an '@' follows the host, so it is unclear where the password ends; percent-encode the '/', '?', '#' and '@' in it as %2F, %3F, %23 and %40");
	}

	/**
	 * Decodes as {@code URLDecoder} does, except that a stray percent sign stays.
	 */
	static String decode(String text) {
		byte[] in = text.getBytes(StandardCharsets.UTF_8);
		ByteArrayOutputStream out = new ByteArrayOutputStream(in.length);
		int i = 0;
		while (i < in.length) {
			if (in[i] == '%' && i + 2 < in.length && HexFormat.isHexDigit(in[i + 1])
					&& HexFormat.isHexDigit(in[i + 2])) {
				out.write(HexFormat.fromHexDigit(in[i + 1]) * 16 + HexFormat.fromHexDigit(in[i + 2]));
				i += 3;
			}
			else {
				out.write((in[i] != '+') ? in[i] : ' ');
				i++;
			}
		}
		return out.toString(StandardCharsets.UTF_8);
	}

	/**
	 * The position of the first of the characters, or the text's length.
	 */
	static int indexOfAny(String text, String characters, int from) {
		int i = from;
		while (i < text.length() && characters.indexOf(text.charAt(i)) < 0) {
			i++;
		}
		return i;
	}

}
