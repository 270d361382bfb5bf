package io.github.s2spring.management;

import org.jspecify.annotations.Nullable;

/**
 * Supplies the API key or JWT. It is asked before every request, possibly by several
 * threads at once, so a renewed token takes effect immediately.
 */
@FunctionalInterface
public interface TokenSource {

	/**
	 * Return the current token, or {@code null} if there is none.
	 */
	@Nullable String token();

}
