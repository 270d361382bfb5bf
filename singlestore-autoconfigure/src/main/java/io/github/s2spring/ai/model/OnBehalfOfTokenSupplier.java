package io.github.s2spring.ai.model;

import org.jspecify.annotations.Nullable;

/**
 * Names the end user on whose behalf a model on the Amazon platform is called. It is
 * asked for each request, on the thread that calls the model or subscribes to its stream.
 */
@FunctionalInterface
public interface OnBehalfOfTokenSupplier {

	/**
	 * Return the value of the {@code X-S2-OBO} header, or {@code null} to send none.
	 */
	@Nullable String getToken();

}
