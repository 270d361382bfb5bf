package io.github.s2spring.integration;

import java.nio.file.Path;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import io.github.s2spring.ForkedJvm;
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
		ForkedJvm jvm = new ForkedJvm(StarterApplication.class, arguments).options("-XX:TieredStopAtLevel=1")
			.classPath(classpath);
		ProcessBuilder builder = jvm.processBuilder().directory(this.directory.toFile());
		try (TestDatabase database = EmbeddedServer.shared().createDatabase()) {
			builder.environment().keySet().removeIf((name) -> name.matches("(SINGLESTOREDB|SPRING)_.*"));
			builder.environment().put("SINGLESTOREDB_URL", database.url());
			builder.environment().put("SINGLESTOREDB_FUSION_ENABLED", "1");
			String output = jvm.run();
			assertThat(output).contains("Started StarterApplication", "Answer: HELLO", "Answer: olleh")
				.doesNotContain("WARN", "ERROR", database.password());
			return output;
		}
	}

}
