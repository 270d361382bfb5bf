package io.github.s2spring.internal.driver;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

import javax.net.ssl.SSLSocketFactory;

import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Turns cipher suites, by their IANA or OpenSSL names, into the names that the JVM knows.
 */
final class CipherSuites {

	private CipherSuites() {
	}

	// HIGH is the Python client's default, and the JVM enables nothing weaker
	static boolean restricts(@Nullable String ciphers) {
		return StringUtils.hasText(ciphers) && !"HIGH".equalsIgnoreCase(ciphers.strip());
	}

	static List<String> resolve(@Nullable String ciphers) {
		if (!restricts(ciphers)) {
			return List.of();
		}
		List<String> supported = supported();
		return Stream.of(StringUtils.tokenizeToStringArray(ciphers, ",: "))
			.map((name) -> supported.stream()
				.filter((suite) -> normalize(suite).equals(normalize(name)))
				.findFirst()
				.orElseThrow(() -> InvalidSettingException.forOption("ssl-cipher",
						"this JVM has no cipher suite '" + name + "'",
						"List single suites, such as TLS_AES_256_GCM_SHA384; OpenSSL's groups and operators cannot be used.")))
			.toList();
	}

	private static List<String> supported() {
		return List.of(((SSLSocketFactory) SSLSocketFactory.getDefault()).getSupportedCipherSuites());
	}

	// Reduces a name to the part that the IANA and OpenSSL spellings share
	private static String normalize(String name) {
		return name.toUpperCase(Locale.ROOT)
			.replaceAll("^TLS_|WITH_|CBC_|(?<=POLY1305)_SHA256", "")
			.replaceAll("[-_]", "");
	}

}
