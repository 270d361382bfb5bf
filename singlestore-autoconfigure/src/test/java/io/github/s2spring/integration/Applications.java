package io.github.s2spring.integration;

import java.util.Arrays;
import java.util.stream.Stream;

import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.jdbc.test.autoconfigure.AutoConfigureJdbc;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;

import io.github.s2spring.autoconfigure.data.DataLibrariesAutoConfiguration;
import io.github.s2spring.autoconfigure.fusion.FusionContexts;
import io.github.s2spring.autoconfigure.sql.SingleStoreOperationsAutoConfiguration;

/**
 * Applications with Fusion on, the commands of {@link Notes}, and only the libraries that
 * a test asks for.
 */
final class Applications {

	private Applications() {
	}

	static ApplicationContextRunner on(String url, Class<?>... autoConfigurations) {
		return FusionContexts.on(url)
			.withConfiguration(AutoConfigurations.of(DataLibrariesAutoConfiguration.class,
					SingleStoreOperationsAutoConfiguration.class))
			.withConfiguration(AutoConfigurations.of(autoConfigurations))
			.withUserConfiguration(Notes.class);
	}

	/**
	 * A real application, for what only that does: lazy initialization, failure reports
	 * and configuration files.
	 */
	static ConfigurableApplicationContext start(Class<?> source, String url, String... properties) {
		return new SpringApplicationBuilder(source, Notes.class, Jdbc.class).web(WebApplicationType.NONE)
			.bannerMode(Banner.Mode.OFF)
			.registerShutdownHook(false)
			.properties("spring.flyway.enabled=false", "spring.liquibase.enabled=false")
			.run(Stream
				.concat(Stream.of("singlestoredb.url=" + url, "singlestoredb.fusion.enabled=true"),
						Arrays.stream(properties))
				.map("--"::concat)
				.toArray(String[]::new));
	}

	@Configuration(proxyBeanMethods = false)
	@AutoConfigureJdbc
	static class Jdbc {

	}

}
