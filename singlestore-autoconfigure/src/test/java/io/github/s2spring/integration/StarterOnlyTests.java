package io.github.s2spring.integration;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Starts an application with none of the optional dependencies.
 */
class StarterOnlyTests {

	@TempDir
	private Path directory;

	@Test
	void runsWithOnlyTheStartersDependencies() throws Exception {
		assertThat(run(ClassPaths.starter())).contains("HikariPool-1");
	}

	@Test
	void runsWithoutHikari() throws Exception {
		assertThat(run(ClassPaths.starter().stream().filter((jar) -> !jar.contains("HikariCP")).toList(),
				"--spring.datasource.type=org.springframework.jdbc.datasource.SimpleDriverDataSource"))
			.doesNotContain("Hikari");
	}

	private String run(List<String> classpath, String... arguments) throws Exception {
		Path log = this.directory.resolve("log");
		ProcessBuilder builder = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
				"-XX:TieredStopAtLevel=1", "-cp", String.join(File.pathSeparator, classpath),
				StarterApplication.class.getName())
			.directory(this.directory.toFile())
			.redirectErrorStream(true)
			.redirectOutput(log.toFile());
		builder.command().addAll(List.of(arguments));
		try (TestDatabase database = EmbeddedServer.shared().createDatabase()) {
			builder.environment().keySet().removeIf((name) -> name.matches("(SINGLESTOREDB|SPRING)_.*"));
			builder.environment().put("SINGLESTOREDB_URL", database.url());
			builder.environment().put("SINGLESTOREDB_FUSION_ENABLED", "1");
			Process process = builder.start();
			try {
				assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("ended").isTrue();
			}
			finally {
				process.destroyForcibly();
			}
			assertThat(Files.readString(log)).contains("Started StarterApplication", "Answer: HELLO", "Answer: olleh")
				.doesNotContain("WARN", "ERROR", database.password());
			assertThat(process.exitValue()).isZero();
		}
		return Files.readString(log);
	}

}
