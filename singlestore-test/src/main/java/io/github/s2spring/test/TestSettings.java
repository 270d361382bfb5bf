package io.github.s2spring.test;

import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.StringUtils;

/**
 * Environment variables and properties, by name.
 */
@FunctionalInterface
interface TestSettings {

	@Nullable String raw(String name);

	/**
	 * Read an environment without resolving placeholders, which a password may resemble.
	 */
	static TestSettings of(ConfigurableEnvironment environment) {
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

	/**
	 * Return a boolean value, or null if it is unset.
	 */
	default @Nullable Boolean flag(String name) {
		try {
			return DefaultConversionService.getSharedInstance().convert(get(name), Boolean.class);
		}
		catch (ConversionException ex) {
			throw new IllegalStateException(name + " is '" + get(name) + "'; use true or false", ex);
		}
	}

}
