package io.github.s2spring.test;

import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.StringUtils;

/**
 * Environment variables and properties, by name.
 */
@FunctionalInterface
interface Settings {

	@Nullable String raw(String name);

	/**
	 * Read an environment without resolving placeholders, which a password may resemble.
	 */
	static Settings of(ConfigurableEnvironment environment) {
		return (name) -> environment.getPropertySources()
			.stream()
			.flatMap((source) -> Stream.ofNullable(source.getProperty(name)))
			.map(Object::toString)
			.findFirst()
			.orElse(null);
	}

	/**
	 * Return the value, counting an empty one as unset.
	 */
	default @Nullable String get(String name) {
		String value = raw(name);
		return StringUtils.hasLength(value) ? value : null;
	}

}
