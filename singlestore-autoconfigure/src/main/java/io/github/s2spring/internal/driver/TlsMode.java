package io.github.s2spring.internal.driver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import org.springframework.util.StringUtils;

/**
 * How much TLS the options ask for, weakest first.
 */
enum TlsMode {

	DISABLED, PREFERRED, REQUIRED, VERIFY_CA, VERIFY_IDENTITY;

	static TlsMode of(ConnectionSettings settings) {
		List<String> demands = demands(settings);
		ConnectionOptions options = settings.options();
		if (options.sslDisabled() || settings.driver() == DriverType.HTTP) {
			if (!demands.isEmpty()) {
				throw InvalidSettingException.forOption(demands.get(0), "it needs TLS, which "
						+ (options.sslDisabled() ? "singlestoredb.ssl-disabled turns off" : "an http URL does not use"),
						"Remove one of the two.");
			}
			return DISABLED;
		}
		boolean bundle = StringUtils.hasText(options.sslBundle());
		if (Objects.requireNonNullElse(options.sslVerifyIdentity(), bundle)) {
			return VERIFY_IDENTITY;
		}
		if (bundle || Boolean.TRUE.equals(options.sslVerifyCert()) || StringUtils.hasText(options.sslCa())) {
			return VERIFY_CA;
		}
		return (demands.isEmpty() && !settings.requiresTlsByDefault()) ? PREFERRED : REQUIRED;
	}

	/**
	 * The options in use that make no sense without TLS.
	 */
	static List<String> demands(ConnectionSettings settings) {
		ConnectionOptions options = settings.options();
		Map<String, Boolean> used = new LinkedHashMap<>();
		used.put("ssl-bundle", StringUtils.hasText(options.sslBundle()));
		used.put("ssl-ca", StringUtils.hasText(options.sslCa()));
		used.put("ssl-cert", StringUtils.hasText(options.sslCert()));
		used.put("ssl-key", StringUtils.hasText(options.sslKey()));
		used.put("ssl-verify-cert", Boolean.TRUE.equals(options.sslVerifyCert()));
		used.put("ssl-verify-identity", Boolean.TRUE.equals(options.sslVerifyIdentity()));
		used.put("ssl-cipher", CipherSuites.restricts(options.sslCipher()));
		used.put("tls-sni-servername", StringUtils.hasText(options.tlsSniServername()));
		used.put("credential-type", options.credentialType() != CredentialType.PASSWORD);
		used.values().removeAll(Set.of(false));
		return List.copyOf(used.keySet());
	}

}
