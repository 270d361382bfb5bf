package io.github.s2spring.autoconfigure;

import java.util.HashMap;
import java.util.Map;

import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * Stands in for a context's environment variables.
 */
public final class EnvironmentVariables {

	private EnvironmentVariables() {
	}

	/**
	 * Replaces the real variables with the given {@code NAME=value} pairs, ranked above
	 * the test's properties as they would be above a file's.
	 */
	public static ApplicationContextInitializer<ConfigurableApplicationContext> of(String... pairs) {
		Map<String, Object> variables = new HashMap<>();
		for (String pair : pairs) {
			String[] parts = pair.split("=", 2);
			variables.put(parts[0], parts[1]);
		}
		return (context) -> {
			MutablePropertySources sources = context.getEnvironment().getPropertySources();
			sources.addFirst(new SystemEnvironmentPropertySource(
					StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME, variables));
		};
	}

}
