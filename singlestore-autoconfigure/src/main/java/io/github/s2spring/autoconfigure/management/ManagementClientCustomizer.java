package io.github.s2spring.autoconfigure.management;

import io.github.s2spring.management.ManagementClient;

/**
 * Adjusts the auto-configured {@link ManagementClient}, after the properties are applied.
 */
@FunctionalInterface
public interface ManagementClientCustomizer {

	void customize(ManagementClient.Builder builder);

}
