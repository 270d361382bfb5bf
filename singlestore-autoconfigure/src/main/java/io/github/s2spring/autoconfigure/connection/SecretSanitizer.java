package io.github.s2spring.autoconfigure.connection;

import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.SanitizableData;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.util.StringUtils;

import io.github.s2spring.autoconfigure.SecretProperties;

/**
 * Hides our secrets from Actuator's endpoints even when they are told to show values.
 */
final class SecretSanitizer implements SanitizingFunction {

	// A shorter password would be found by chance in unrelated values
	private static final int SHORTEST_SOUGHT = 6;

	private final ConnectionSettings settings;

	SecretSanitizer(ConnectionSettings settings) {
		this.settings = settings;
	}

	@Override
	public SanitizableData apply(SanitizableData data) {
		Object value = data.getValue();
		boolean secret = value != null
				&& (SecretProperties.isSecret(data.getKey(), value) || holdsPassword(value.toString()));
		return secret ? data.withSanitizedValue() : data;
	}

	// It is also in the pool's properties, and in whatever a placeholder took it from
	private boolean holdsPassword(String text) {
		return Stream
			.of(this.settings.password(), this.settings.options().password(),
					withCredentials(this.settings.options().url()), withCredentials(this.settings.options().host()))
			.filter(StringUtils::hasLength)
			.anyMatch((secret) -> text.equals(secret) || (secret.length() >= SHORTEST_SOUGHT && text.contains(secret)));
	}

	private static @Nullable String withCredentials(@Nullable String url) {
		return SecretProperties.isSecret("singlestoredb.url", url) ? url : null;
	}

}
