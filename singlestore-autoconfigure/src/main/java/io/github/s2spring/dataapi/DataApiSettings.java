package io.github.s2spring.dataapi;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

import io.github.s2spring.internal.http.HostAndPort;
import io.github.s2spring.internal.sql.SqlExceptions;
import io.github.s2spring.internal.sql.WellFormedText;

/**
 * A JDBC URL and its properties, checked. No error repeats either, as both may hold a
 * password.
 */
final class DataApiSettings {

	static final List<String> NAMES = List.of("user", "password", "credentialType", "connectTimeout", "socketTimeout",
			"maxRequestSize", "maxRowSize", "nanAsNull", "infAsNull", "connectionTimeZone", "sslMode", "sslCa",
			"sslCert", "sslKey", "sslCipher");

	private static final String PREFIX = "jdbc:singlestore-";

	/** The vendor documents 1 MB, which may mean this or 1,048,576 bytes. */
	private static final int SERVER_REQUEST_SIZE = 1_000_000;

	/** Decoding a value can take six times its size, and several may be under way. */
	private static final int ROWS_PER_HEAP = 16;

	private static final int MIN_SIZE = 1024;

	private static final int MAX_SIZE = 1_000_000_000;

	private final Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

	/** The scheme, host and port. */
	final URI server;

	/** The JDBC URL without its parameters. */
	final String url;

	final @Nullable String database;

	final String user;

	private final String password;

	final String authorization;

	final int connectTimeout;

	final int socketTimeout;

	final int maxRequestSize;

	final int maxRowSize;

	final boolean nanAsNull;

	final boolean infAsNull;

	final ZoneId zone;

	final @Nullable TlsSettings tls;

	DataApiSettings(String url, @Nullable Properties properties) throws SQLException {
		URI uri = parse(url);
		if (properties != null) {
			properties.stringPropertyNames().forEach((name) -> this.values.put(name, properties.getProperty(name)));
			// A pool may have put in numbers and booleans as they are
			properties.forEach((name, value) -> this.values.put(name.toString(), value.toString()));
		}
		readParameters(uri.getRawQuery());
		this.server = URI.create(uri.getScheme() + "://" + uri.getRawAuthority());
		this.url = PREFIX + this.server + uri.getRawPath();
		this.database = (uri.getPath().length() > 1) ? uri.getPath().substring(1) : null;
		if (this.database != null && !WellFormedText.isUnicode(this.database)) {
			throw invalid("The database's name has half of a surrogate pair, which UTF-8 cannot hold");
		}
		this.user = text("user", "");
		this.password = text("password", "");
		this.connectTimeout = millis("connectTimeout", 10_000);
		this.socketTimeout = millis("socketTimeout", 0);
		this.maxRequestSize = size("maxRequestSize", SERVER_REQUEST_SIZE);
		this.maxRowSize = size("maxRowSize", Math.min(Runtime.getRuntime().maxMemory() / ROWS_PER_HEAP, MAX_SIZE));
		this.nanAsNull = flag("nanAsNull");
		this.infAsNull = flag("infAsNull");
		this.zone = readZone();
		this.tls = readTls();
		this.authorization = choice("credentialType", "password", "jwt").equals("jwt") ? bearer() : basic();
	}

	private static URI parse(String url) throws SQLException {
		String advice = "The URL must be " + PREFIX + "http[s]://host[:port][/database][?name=value], "
				+ "percent-encoded, with the user and password as properties or parameters";
		try {
			URI uri = new URI(url.substring(PREFIX.length()));
			if (uri.getHost() == null || uri.getRawFragment() != null || uri.getRawPath().contains("@")) {
				throw invalid(advice);
			}
			// Refuses credentials before the host, and a port above 65535
			HostAndPort.parse(uri.getRawAuthority());
			return uri;
		}
		catch (URISyntaxException | IllegalArgumentException ex) {
			throw invalid(advice);
		}
	}

	private void readParameters(@Nullable String query) throws SQLException {
		for (String parameter : StringUtils.tokenizeToStringArray(query, "&")) {
			String[] parts = parameter.split("=", 2);
			if (parts.length != 2 || NAMES.stream().noneMatch(parts[0]::equalsIgnoreCase)) {
				throw invalid("The URL has a parameter that the Data API driver does not know; it knows " + NAMES);
			}
			this.values.put(parts[0], URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
		}
	}

	private String basic() throws SQLException {
		if (this.user.contains(":")) {
			throw invalid("HTTP Basic sign-in cannot carry a user name that has a colon");
		}
		if (!WellFormedText.isUnicode(this.user + ":" + this.password)) {
			throw invalid("The user or password has half of a surrogate pair, which UTF-8 cannot hold");
		}
		return "Basic " + Base64.getEncoder()
			.encodeToString((this.user + ":" + this.password).getBytes(StandardCharsets.UTF_8));
	}

	private String bearer() throws SQLException {
		if (this.tls == null) {
			throw invalid("A JWT is only sent over TLS: use an https URL");
		}
		if (!this.password.matches("[\\w.~+/=-]+")) {
			throw invalid("With credentialType=jwt the password must be the token, with no white space");
		}
		return "Bearer " + this.password;
	}

	private @Nullable TlsSettings readTls() throws SQLException {
		if (this.server.getScheme().equals("http")) {
			if (NAMES.stream().anyMatch((name) -> name.startsWith("ssl") && !text(name, "").isEmpty())) {
				throw invalid("The ssl properties have no effect on an http URL: use https, or remove them");
			}
			return null;
		}
		String certificate = text("sslCert", "");
		if (certificate.isEmpty() && !text("sslKey", "").isEmpty()) {
			throw invalid("sslKey needs sslCert, the certificate that goes with it");
		}
		return new TlsSettings(TlsSettings.Mode.valueOf(choice("sslMode", "VERIFY_IDENTITY", "VERIFY_CA", "REQUIRED")),
				PemFile.of(text("sslCa", "")), PemFile.of(certificate), PemFile.of(text("sslKey", certificate)),
				List.of(StringUtils.tokenizeToStringArray(text("sslCipher", ""), ",:")));
	}

	private ZoneId readZone() throws SQLException {
		String id = text("connectionTimeZone", "LOCAL");
		try {
			return id.equalsIgnoreCase("LOCAL") ? ZoneId.systemDefault() : ZoneId.of(id);
		}
		catch (DateTimeException ex) {
			throw invalid("connectionTimeZone must be LOCAL or a zone such as UTC or Europe/Lisbon");
		}
	}

	private String text(String name, String fallback) {
		String value = this.values.get(name);
		return (value != null && !value.isEmpty()) ? value : fallback;
	}

	private boolean flag(String name) throws SQLException {
		return choice(name, "false", "true").equals("true");
	}

	/**
	 * Returns one of the choices, by default the first.
	 */
	private String choice(String name, String... choices) throws SQLException {
		return Stream.of(choices)
			.filter(text(name, choices[0])::equalsIgnoreCase)
			.findFirst()
			.orElseThrow(() -> invalid(name + " must be one of " + List.of(choices)));
	}

	private int millis(String name, int fallback) throws SQLException {
		String value = text(name, Integer.toString(fallback));
		if (!value.matches("\\d{1,18}")) {
			throw invalid(name + " must be a number of milliseconds, or 0 for no limit");
		}
		return (int) Math.min(Long.parseLong(value), Integer.MAX_VALUE);
	}

	private int size(String name, long fallback) throws SQLException {
		String value = text(name, Long.toString(fallback));
		long size = value.matches("\\d{1,18}") ? Long.parseLong(value) : 0;
		if (size < MIN_SIZE || size > MAX_SIZE) {
			throw invalid(name + " must be a number of bytes from " + MIN_SIZE + " to " + MAX_SIZE);
		}
		return (int) size;
	}

	private static SQLException invalid(String message) {
		return SqlExceptions.cannotConnect(message, null);
	}

}
