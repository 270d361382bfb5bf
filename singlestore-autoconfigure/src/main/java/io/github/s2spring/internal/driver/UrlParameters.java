package io.github.s2spring.internal.driver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;

import org.jspecify.annotations.Nullable;

/**
 * Collects the parameters of a JDBC URL. The driver properties that the application gives
 * itself, in a JDBC URL or to the pool, are left as they are.
 */
final class UrlParameters {

	private static final List<String> TLS_SWITCHES = List.of("sslMode", "useSSL", "requireSSL",
			"verifyServerCertificate", "trustServerCertificate", "disableSslHostnameVerification", "tlsSocketType",
			"sslCa", "sslCert", "serverSslCert", "trustStore", "keyStore", "trustCertificateKeyStoreUrl",
			"clientCertificateKeyStoreUrl");

	private static final List<String> CIPHER_LISTS = List.of("tlsCiphersuites", "enabledSSLCipherSuites", "sslCipher");

	private final DriverType driver;

	private final Map<String, String> own;

	private final Map<String, String> encoded = new LinkedHashMap<>();

	UrlParameters(ConnectionSettings settings, Map<String, String> poolProperties) {
		this.driver = settings.driver();
		// Only Connector/J's property names are case-sensitive
		this.own = (this.driver != DriverType.MYSQL) ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new HashMap<>();
		JdbcUrl jdbc = settings.jdbc();
		if (jdbc != null) {
			this.encoded.putAll(jdbc.parameters());
		}
		this.own.putAll(this.encoded);
		this.own.putAll(poolProperties);
	}

	void put(String name, @Nullable Object value) {
		if (value != null && !this.own.containsKey(name)) {
			this.encoded.put(name, JdbcUrl.encode(name, value.toString(), this.driver));
		}
	}

	boolean hasOwn(String name) {
		return this.own.containsKey(name);
	}

	void putList(String name, List<String> values) {
		put(name, values.isEmpty() ? null : String.join(",", values));
	}

	void putFile(String name, @Nullable Path file) {
		put(name, (file != null) ? file.toUri() : null);
	}

	/**
	 * Whether the application sets up TLS in the driver's own terms.
	 * @throws InvalidSettingException if that could undo what our options ask for
	 */
	boolean hasOwnTls(ConnectionSettings settings) {
		JdbcUrl jdbc = settings.jdbc();
		// A host may have properties of its own, as in (host=db,sslMode=DISABLED)
		String hosts = (jdbc != null) ? Objects.requireNonNullElse(jdbc.hosts(), "") : "";
		String own = firstOwn(TLS_SWITCHES, hosts);
		if (own == null) {
			if (CipherSuites.restricts(settings.options().sslCipher())) {
				refuse("ssl-cipher", firstOwn(CIPHER_LISTS, hosts));
			}
			return false;
		}
		List<String> demands = new ArrayList<>(TlsMode.demands(settings));
		if (this.own.getOrDefault("sslMode", "").matches("(?i)required|trust|verify[-_]\\w+")
				&& !this.own.containsKey("useSSL") && !hosts.contains("=")) {
			demands.remove("credential-type");
		}
		if (settings.options().sslDisabled()) {
			demands.add("ssl-disabled");
		}
		if (!demands.isEmpty()) {
			refuse(demands.get(0), own);
		}
		return true;
	}

	private @Nullable String firstOwn(List<String> names, String hosts) {
		for (String name : names) {
			if (this.own.containsKey(name) || (!hosts.isEmpty() && hosts.matches("(?is).*" + name + "\\s*=.*"))) {
				return name;
			}
		}
		return null;
	}

	private static void refuse(String option, @Nullable String own) {
		if (own != null) {
			throw InvalidSettingException.forOption(option,
					"it decides on TLS, and so does the driver property '" + own + "'",
					"Remove the driver property from the JDBC URL or the pool's data-source-properties.");
		}
	}

	String toQuery() {
		StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
		this.encoded.forEach((name, value) -> query.add(name + "=" + value));
		return query.toString();
	}

}
