package io.github.s2spring.functions.registration;

import org.jspecify.annotations.Nullable;

/**
 * The link that the functions' declarations name: an existing one, or one to create. All
 * components are {@code null} if the functions use no link.
 *
 * @param name the name of an existing link
 * @param config the JSON configuration of a new link
 * @param credentials the JSON credentials of a new link
 */
public record LinkSettings(@Nullable String name, @Nullable String config, @Nullable String credentials) {

	@Override
	public String toString() {
		return "LinkSettings[name=" + this.name + "]";
	}

}
