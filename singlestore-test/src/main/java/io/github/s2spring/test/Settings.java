package io.github.s2spring.test;

import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Environment variables and properties, by name.
 */
@FunctionalInterface
interface Settings {

	@Nullable String raw(String name);

	/**
	 * Return the value, counting an empty one as unset.
	 */
	default @Nullable String get(String name) {
		String value = raw(name);
		return StringUtils.hasLength(value) ? value : null;
	}

}
