package io.github.s2spring.autoconfigure.management;

import java.util.Base64;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.autoconfigure.SingleStoreBinder;
import io.github.s2spring.autoconfigure.connection.ConnectionSettingsResolver;
import io.github.s2spring.management.TokenSource;

/**
 * The token property, or else the connection's password if that is a JWT. An ordinary
 * password is never sent to the API. Both are read on each call, as a property source may
 * be live.
 */
final class PropertiesTokenSource implements TokenSource {

	private static final Pattern JWT = Pattern.compile("([\\w-]+)\\.[\\w-]+\\.[\\w-]*");

	private final ManagementProperties properties;

	private final @Nullable String tokenAtStart;

	private final Supplier<SingleStoreBinder> binder;

	PropertiesTokenSource(ManagementProperties properties, Supplier<SingleStoreBinder> binder) {
		this.properties = properties;
		this.tokenAtStart = tokenIn(binder.get());
		this.binder = binder;
	}

	@Override
	public @Nullable String token() {
		SingleStoreBinder current = this.binder.get();
		String live = tokenIn(current);
		// Until the property changes, use the bean's token, which may be decrypted
		String token = Objects.equals(live, this.tokenAtStart) ? this.properties.getToken() : live;
		if (StringUtils.hasText(token)) {
			return token;
		}
		String password = ConnectionSettingsResolver.passwordIn(current);
		return (password != null && isJwt(password)) ? password : null;
	}

	private static @Nullable String tokenIn(SingleStoreBinder binder) {
		String name = ManagementProperties.PREFIX + ".token";
		return binder.hasText(name) ? binder.bind(name, String.class).get() : null;
	}

	private static boolean isJwt(String text) {
		Matcher parts = JWT.matcher(text);
		try {
			return parts.matches()
					&& JsonMapper.shared().readTree(Base64.getUrlDecoder().decode(parts.group(1))).has("alg");
		}
		catch (IllegalArgumentException | JacksonException ex) {
			return false;
		}
	}

}
