package io.github.s2spring.autoconfigure.management;

import org.springframework.util.StringUtils;

import io.github.s2spring.internal.driver.InvalidSettingException;
import io.github.s2spring.management.ManagementClient;

/**
 * Applies the properties to a client's builder, and names the property whose value is
 * invalid.
 */
final class ClientBuilders {

	private ClientBuilders() {
	}

	static ManagementClient.Builder from(ManagementProperties properties, OrganizationProperties organization) {
		ManagementClient.Builder builder = ManagementClient.builder().organization(organization.organization());
		apply("base-url", () -> builder.baseUrl(properties.getBaseUrl()));
		apply("version", () -> builder.version(properties.getVersion()));
		apply("connect-timeout", () -> builder.connectTimeout(properties.getConnectTimeout()));
		apply("read-timeout", () -> builder.readTimeout(properties.getReadTimeout()));
		apply("retry-backoff", () -> builder.retries(0, properties.getRetryBackoff()));
		apply("retries", () -> builder.retries(properties.getRetries(), properties.getRetryBackoff()));
		apply("lock-retry-interval", () -> builder.lockRetries(0, properties.getLockRetryInterval()));
		apply("lock-retries",
				() -> builder.lockRetries(properties.getLockRetries(), properties.getLockRetryInterval()));
		apply("poll-interval", () -> builder.pollInterval(properties.getPollInterval()));
		apply("wait-timeout", () -> builder.waitTimeout(properties.getWaitTimeout()));
		apply("max-reply-size", () -> builder.maxReplySize(properties.getMaxReplySize()));
		apply("concurrency", () -> builder.concurrency(properties.getConcurrency()));
		return builder;
	}

	private static void apply(String property, Runnable setter) {
		try {
			setter.run();
		}
		catch (IllegalArgumentException ex) {
			throw new InvalidSettingException(ManagementProperties.PREFIX + "." + property,
					StringUtils.uncapitalize(String.valueOf(ex.getMessage())),
					"Correct the value, or remove it to use the default.");
		}
	}

}
