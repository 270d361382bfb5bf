package io.github.s2spring.integration;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.springframework.boot.SpringBootVersion;

import io.github.s2spring.fusion.FusionRegistry;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The run on an older Spring Boot must use the jar that ships. Recompiled classes would
 * hide a call to something that the older version has in another form.
 */
@EnabledIfSystemProperty(named = "expected.boot.version", matches = ".+")
class ShippedJarTests {

	@Test
	void runsTheJarOnTheOlderBoot() {
		assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("expected.boot.version"));
		assertThat(FusionRegistry.class.getProtectionDomain().getCodeSource().getLocation().getPath()).endsWith(".jar");
	}

}
