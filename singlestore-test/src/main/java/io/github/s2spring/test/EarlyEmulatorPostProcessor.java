package io.github.s2spring.test;

import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.util.ClassUtils;

/**
 * Starts a test's emulator before configuration is imported, as importing secrets would
 * otherwise call the real service.
 */
final class EarlyEmulatorPostProcessor implements EnvironmentPostProcessor, Ordered {

	@Override
	public int getOrder() {
		return ConfigDataEnvironmentPostProcessor.ORDER - 1;
	}

	@Override
	public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
		// Boot's test support makes the test the main class
		Class<?> test = application.getMainApplicationClass();
		if (test != null
				&& ClassUtils.isPresent("org.springframework.test.context.TestContext", getClass().getClassLoader())) {
			AutoConfigureSingleStore annotation = TestContextAnnotationUtils.findMergedAnnotation(test,
					AutoConfigureSingleStore.class);
			if (annotation != null) {
				EmulatorPropertySource.applyTo(environment, annotation);
			}
		}
	}

}
