package io.github.s2spring.internal.driver;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The options that a URL's query may set.
 */
final class UrlOptions {

	private static final Set<String> SWITCHES = Set.of("autocommit", "local_infile", "multi_statements",
			"client_found_rows", "buffered", "ssl_disabled", "ssl_verify_cert", "ssl_verify_identity",
			"enable_extended_data_types", "nan_as_null", "inf_as_null", "parse_json", "track_env", "pure_python",
			"interpolate_query_with_empty_args");

	private static final Set<String> OTHERS = Set.of("host", "port", "user", "password", "database", "driver",
			"charset", "connect_timeout", "ssl_bundle", "ssl_ca", "ssl_cert", "ssl_key", "ssl_cipher",
			"tls_sni_servername", "credential_type", "vector_data_format", "program_name", "results_type",
			"encoding_errors");

	private UrlOptions() {
	}

	static Map<String, String> read(String query) {
		Map<String, String> values = new LinkedHashMap<>();
		for (String parameter : query.split("&", -1)) {
			String[] parts = parameter.split("=", 2);
			if (parts[0].contains("@")) {
				throw ConnectionUrlParser.ambiguous();
			}
			String name = ConnectionUrlParser.decode(parts[0]).toLowerCase(Locale.ROOT);
			if (parts.length == 2 && !parts[1].isEmpty()) {
				if (!SWITCHES.contains(name) && !OTHERS.contains(name)) {
					throw unknown(name, query);
				}
				values.put(name, ConnectionUrlParser.decode(parts[1]));
			}
		}
		return values;
	}

	private static IllegalArgumentException unknown(String name, String query) {
		boolean maybeInPassword = query.contains("@") || query.toLowerCase(Locale.ROOT).contains("password=");
		return new IllegalArgumentException("the URL has an unknown option" + (maybeInPassword ? "" : " '" + name + "'")
				+ " (a driver's own options need a jdbc: URL)");
	}

	static Map<String, Object> typed(Map<String, String> values) {
		Map<String, Object> options = new LinkedHashMap<>();
		values.forEach((name, value) -> options.put(name, typed(name, value)));
		return options;
	}

	private static Object typed(String name, String value) {
		boolean isSwitch = SWITCHES.contains(name);
		try {
			if (isSwitch) {
				return SwitchSpellings.parse(value);
			}
			return "connect_timeout".equals(name) ? Integer.valueOf(value.strip()) : value;
		}
		catch (IllegalArgumentException ex) {
			throw new IllegalArgumentException(
					"the option '" + name + "' must be " + (isSwitch ? "true or false" : "a whole number of seconds"));
		}
	}

}
