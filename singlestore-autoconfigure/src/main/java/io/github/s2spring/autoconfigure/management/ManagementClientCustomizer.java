package io.github.s2spring.autoconfigure.management;

import io.github.s2spring.management.ManagementClient;

/**
 * Adjusts the auto-configured {@link ManagementClient}, after the properties are applied.
 */
@FunctionalInterface
public interface ManagementClientCustomizer {

	/**
	 * Change the builder before the client is built. Several customizers run in their
	 * {@code @Order}.
	 */
	void customize(ManagementClient.Builder builder);

}
