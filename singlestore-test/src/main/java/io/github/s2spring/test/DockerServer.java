package io.github.s2spring.test;

import java.io.File;
import java.util.Objects;
import java.util.stream.Stream;

import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.testcontainers.DockerClientFactory;

/**
 * Creates databases in SingleStore's dev image. Only the nested class uses
 * Testcontainers, so this one loads without it.
 */
final class DockerServer {

	private DockerServer() {
	}

	static boolean isAvailable(TestSettings settings) {
		return ClassUtils.isPresent("org.testcontainers.containers.JdbcDatabaseContainer",
				DockerServer.class.getClassLoader()) && seemsInstalled(settings) && Containers.AVAILABLE.obtain();
	}

	static TestDatabase createDatabase() {
		return Containers.createDatabase();
	}

	// Testcontainers' own search is slow and logs errors where there is no Docker
	private static boolean seemsInstalled(TestSettings settings) {
		String home = System.getProperty("user.home");
		String runtime = Objects.requireNonNullElse(settings.get("XDG_RUNTIME_DIR"), "/run");
		return settings.get("DOCKER_HOST") != null || Stream
			.of("/var/run/docker.sock", runtime + "/docker.sock", home + "/.docker",
					home + "/.testcontainers.properties", "//./pipe/docker_engine")
			.anyMatch((path) -> new File(path).exists());
	}

	private static final class Containers {

		static final SingletonSupplier<Boolean> AVAILABLE = SingletonSupplier
			.of(() -> DockerClientFactory.instance().isDockerAvailable());

		// Testcontainers removes it when the JVM exits
		static final SingletonSupplier<SingleStoreContainer> SHARED = SingletonSupplier.of(() -> {
			SingleStoreContainer container = new SingleStoreContainer();
			container.start();
			return container;
		});

		static TestDatabase createDatabase() {
			SingleStoreContainer container = SHARED.obtain();
			return TestDatabase.createOn(container.address(), container::isRunning);
		}

	}

}
