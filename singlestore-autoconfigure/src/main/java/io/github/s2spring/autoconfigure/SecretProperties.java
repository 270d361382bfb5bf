package io.github.s2spring.autoconfigure;

import java.util.List;
import java.util.Locale;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;

/**
 * Decides which {@code singlestoredb.*} values must not be shown.
 *
 * @hidden
 */
@Internal
public final class SecretProperties {

	private static final List<String> SECRET_WORDS = List.of("password", "token", "secret", "credentials", "apikey",
			"sslkey", "linkconfig");

	private SecretProperties() {
	}

	/**
	 * Whether a property or variable, however its name is spelled, is ours and holds a
	 * secret or a URL that may carry one.
	 */
	public static boolean isSecret(String name, @Nullable Object value) {
		String letters = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
		if (!letters.startsWith(SingleStoreBinder.PREFIX)) {
			return false;
		}
		String text = String.valueOf(value);
		return SECRET_WORDS.stream().anyMatch(letters::contains) || text.contains("@") || text.contains("?");
	}

}
