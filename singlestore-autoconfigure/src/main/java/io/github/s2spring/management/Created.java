package io.github.s2spring.management;

import org.jspecify.annotations.Nullable;

/**
 * A new workspace group, cluster or user.
 *
 * @param id the ID of what was created
 * @param password the password that the service generated, which it never shows again
 */
public record Created(String id, @Nullable String password) {

	@Override
	public String toString() {
		return "Created[id=" + this.id + "]";
	}

}
