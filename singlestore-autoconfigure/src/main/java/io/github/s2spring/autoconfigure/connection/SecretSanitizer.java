package io.github.s2spring.autoconfigure.connection;

import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.SanitizableData;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.util.StringUtils;

import io.github.s2spring.autoconfigure.SecretProperties;
import io.github.s2spring.internal.driver.ConnectionSettings;

/**
 * Hides our secrets from Actuator's endpoints even when they are told to show values.
 */
final class SecretSanitizer implements SanitizingFunction {

	// A shorter password would be found by chance in unrelated values
	private static final int MIN_SUBSTRING_LENGTH = 6;

	private final ConnectionSettings settings;

	private final SingleStoreProperties properties;

	SecretSanitizer(ConnectionSettings settings, SingleStoreProperties properties) {
		this.properties = properties;
		this.settings = settings;
	}

	@Override
	public SanitizableData apply(SanitizableData data) {
		Object value = data.getValue();
		boolean secret = value != null
				&& (SecretProperties.isSecret(data.getKey(), value) || holdsPassword(value.toString()));
		return secret ? data.withSanitizedValue() : data;
	}

	// The password also shows in the pool's properties, and in any placeholder's source
	private boolean holdsPassword(String text) {
		return Stream
			.of(this.settings.password(), this.properties.password(), withCredentials(this.properties.url()),
					withCredentials(this.properties.host()))
			.filter(StringUtils::hasLength)
			.anyMatch((secret) -> text.equals(secret)
					|| (secret.length() >= MIN_SUBSTRING_LENGTH && text.contains(secret)));
	}

	private static @Nullable String withCredentials(@Nullable String url) {
		return SecretProperties.isSecret("singlestoredb.url", url) ? url : null;
	}

}
