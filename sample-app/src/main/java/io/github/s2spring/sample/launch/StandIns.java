package io.github.s2spring.sample.launch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.StringUtils;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.management.ManagementApiEmulator;

/**
 * Starts the embedded database and the Management API emulator, and points the
 * application at them.
 */
final class StandIns implements AutoCloseable {

	static final String LOCAL_ROOT = "singlestoredb.fusion.local-root";

	static final String BASE_URL = "singlestoredb.management.base-url";

	private static final String TOKEN = "singlestoredb.management.token";

	private final CleanUps cleanUps = new CleanUps();

	private boolean embedded;

	private boolean emulated;

	/**
	 * Gives the tour the emulator and a temporary local root, whatever is configured.
	 */
	void isolateTour(ConfigurableEnvironment environment) {
		startEmulator(environment, Duration.ofMillis(300));
		Path root = this.cleanUps.start(StandIns::temporaryDirectory,
				(directory) -> FileSystemUtils.deleteRecursively(directory.toFile()));
		override(environment, "tour", Map.of(LOCAL_ROOT, root.toString(), "singlestoredb.fusion.enabled", "true"));
	}

	/**
	 * Starts the embedded database unless one is configured, and with it the emulator
	 * unless an API is configured. The emulator is never used beside a real database,
	 * because a script would then seem to have managed a real cluster.
	 */
	void fillGaps(ConfigurableEnvironment environment) {
		if (anySet(environment, "singlestoredb.url", "singlestoredb.host", "spring.datasource.url")) {
			return;
		}
		startDatabase(environment);
		if (!anySet(environment, TOKEN, BASE_URL)) {
			// Slow enough for the prompt's progress to be seen
			startEmulator(environment, Duration.ofSeconds(2));
		}
	}

	boolean isEmbedded() {
		return this.embedded;
	}

	boolean isEmulated() {
		return this.emulated;
	}

	@Override
	public void close() {
		this.cleanUps.close();
	}

	private void startDatabase(ConfigurableEnvironment environment) {
		EmbeddedServer server = this.cleanUps.start(EmbeddedServer::start, EmbeddedServer::close);
		// At Ctrl-C the application still needs the database, to drop the tour's table
		this.cleanUps.start(server::holdAtExit, AutoCloseable::close);
		this.embedded = true;
		override(environment, "embeddedDatabase",
				Map.of("singlestoredb.url", server.createDatabase().url(), "singlestoredb.driver", "mysql"));
	}

	private void startEmulator(ConfigurableEnvironment environment, Duration changesTake) {
		ManagementApiEmulator emulator = this.cleanUps.start(ManagementApiEmulator::start, ManagementApiEmulator::close)
			.pendingFor(changesTake);
		this.emulated = true;
		Map<String, Object> properties = new HashMap<>(Map.of(BASE_URL, emulator.baseUrl(), TOKEN, emulator.token(),
				"singlestoredb.management.poll-interval", "100ms"));
		// Cleared, as these name resources of a real organization
		Stream.of("organization", "project", "workspace", "workspace-group", "virtual-workspace", "cluster")
			.forEach((name) -> properties.put("singlestoredb." + name, ""));
		override(environment, "emulator", properties);
	}

	private static boolean anySet(ConfigurableEnvironment environment, String... names) {
		return Stream.of(names).map(environment::getProperty).anyMatch(StringUtils::hasText);
	}

	private static void override(ConfigurableEnvironment environment, String name, Map<String, Object> properties) {
		environment.getPropertySources().addFirst(new MapPropertySource(name, properties));
	}

	private static Path temporaryDirectory() {
		try {
			return Files.createTempDirectory("singlestore-tour-");
		}
		catch (IOException ex) {
			throw new UncheckedIOException("The tour cannot create its temporary directory", ex);
		}
	}

}
