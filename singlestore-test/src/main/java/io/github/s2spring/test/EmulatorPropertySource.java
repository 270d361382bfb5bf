package io.github.s2spring.test;

import java.util.Map;
import java.util.stream.Stream;

import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.Assert;

import io.github.s2spring.test.management.ManagementApiEmulator;

/**
 * Points an environment at an emulator, and holds the emulator until there is an
 * application context to own it.
 */
final class EmulatorPropertySource extends MapPropertySource {

	private static final String NAME = "singlestoreTestEmulator";

	private final ManagementApiEmulator emulator;

	private EmulatorPropertySource(ManagementApiEmulator emulator) {
		super(NAME, Map.of("singlestoredb.management.base-url", emulator.baseUrl(), "singlestoredb.management.token",
				emulator.token()));
		this.emulator = emulator;
	}

	/**
	 * Put the emulator's properties first in the environment, starting the emulator if
	 * the environment has none yet.
	 */
	static ManagementApiEmulator applyTo(ConfigurableEnvironment environment, AutoConfigureSingleStore annotation) {
		EmulatorPropertySource source = (environment.getPropertySources()
			.get(NAME) instanceof EmulatorPropertySource existing) ? existing
					: new EmulatorPropertySource(start(annotation.secrets()));
		environment.getPropertySources().addFirst(source);
		// Last, so that a test may choose otherwise
		environment.getPropertySources()
			.addLast(
					new MapPropertySource(NAME + "Defaults", Map.of("singlestoredb.management.poll-interval", "20ms")));
		return source.emulator;
	}

	private static ManagementApiEmulator start(String[] secrets) {
		Assert.state(Stream.of(secrets).allMatch((secret) -> secret.matches("(?s)\\w+=.*")),
				"Write each of @AutoConfigureSingleStore's secrets as NAME=value");
		ManagementApiEmulator emulator = ManagementApiEmulator.start();
		Stream.of(secrets).map((secret) -> secret.split("=", 2)).forEach((pair) -> emulator.secret(pair[0], pair[1]));
		return emulator;
	}

}
