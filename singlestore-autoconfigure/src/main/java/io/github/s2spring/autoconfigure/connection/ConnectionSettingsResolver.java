package io.github.s2spring.autoconfigure.connection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

import io.github.s2spring.Internal;
import io.github.s2spring.autoconfigure.SingleStoreBinder;
import io.github.s2spring.internal.driver.ConnectionSettings;
import io.github.s2spring.internal.driver.ConnectionUrl;
import io.github.s2spring.internal.driver.InvalidSettingException;

/**
 * Finds the URL among the properties, and lets its options override them.
 *
 * @hidden
 */
@Internal
public final class ConnectionSettingsResolver {

	private ConnectionSettingsResolver() {
	}

	/**
	 * The password that the properties hold now, for callers that run before there are
	 * beans or that must see a changed value.
	 */
	public static @Nullable String passwordIn(SingleStoreBinder binder) {
		for (String property : List.of("singlestoredb.host", "singlestoredb.url")) {
			String url = binder.bind(property, String.class).orElse("");
			if (StringUtils.hasText(url)) {
				String password = parse(property, url).password();
				return (password != null) ? password : singlePasswordIn(binder);
			}
		}
		return singlePasswordIn(binder);
	}

	private static @Nullable String singlePasswordIn(SingleStoreBinder binder) {
		return binder.bind("singlestoredb.password", String.class).orElse(null);
	}

	static ConnectionSettings resolve(SingleStoreProperties properties, Environment environment) {
		if (StringUtils.hasText(properties.host())) {
			return resolve("singlestoredb.host", properties.host(), properties, environment);
		}
		return resolve("singlestoredb.url",
				StringUtils.hasText(properties.url()) ? properties.url() : ConnectionSettings.DEFAULT_HOST, properties,
				environment);
	}

	static ConnectionSettings resolve(String property, String text, SingleStoreProperties properties,
			Environment environment) {
		ConnectionUrl url = parse(property, text);
		Map<String, Object> overrides = new HashMap<>();
		url.options()
			.forEach(
					(name, value) -> overrides.put(SingleStoreProperties.PREFIX + "." + name.replace('_', '-'), value));
		return ConnectionSettings.of(url, overrides.isEmpty() ? properties
				: SingleStoreProperties.bind(SingleStoreBinder.of(environment).overriddenBy(overrides)));
	}

	private static ConnectionUrl parse(String property, String text) {
		try {
			return ConnectionUrl.parse(text);
		}
		catch (IllegalArgumentException ex) {
			throw new InvalidSettingException(property, String.valueOf(ex.getMessage()),
					"Write it as [scheme://][user[:password]@]host[:port][/database][?option=value], or as a JDBC URL.");
		}
	}

}
