package io.github.s2spring.integration;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Starts an application with none of the optional dependencies.
 */
class StarterOnlyTests {

	/**
	 * What the starter brings besides HikariCP, as the starts of jar names.
	 */
	private static final List<String> STARTER = List.of("commons-logging", "jackson-annotations", "jackson-core-3",
			"jackson-databind-3", "jakarta.annotation-api", "jspecify", "jul-to-slf4j", "log4j-api", "log4j-to-slf4j",
			"logback-classic", "logback-core", "micrometer-commons", "micrometer-observation", "mysql-connector-j",
			"slf4j-api", "snakeyaml", "spring-aop", "spring-beans", "spring-boot", "spring-boot-autoconfigure",
			"spring-boot-jdbc", "spring-boot-persistence", "spring-boot-sql", "spring-boot-transaction",
			"spring-context", "spring-core", "spring-expression", "spring-jdbc", "spring-tx", "spring-web");

	@TempDir
	private Path directory;

	@Test
	void runsWithOnlyTheStartersDependencies() throws Exception {
		assertThat(run(Stream.concat(STARTER.stream(), Stream.of("HikariCP")))).contains("HikariPool-1");
	}

	@Test
	void runsWithoutHikari() throws Exception {
		assertThat(run(STARTER.stream(),
				"--spring.datasource.type=org.springframework.jdbc.datasource.SimpleDriverDataSource"))
			.doesNotContain("Hikari");
	}

	private String run(Stream<String> libraries, String... arguments) throws Exception {
		List<String> classpath = new ArrayList<>(
				List.of(locationOf(StarterApplication.class), locationOf(FusionRegistry.class)));
		libraries.map(StarterOnlyTests::jarOf).forEach(classpath::add);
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

	private static String jarOf(String library) {
		List<String> jars = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
			.filter((entry) -> new File(entry).getName().matches(library + "[-.]\\d.*\\.jar"))
			.toList();
		assertThat(jars).as(library).hasSize(1);
		return jars.get(0);
	}

	private static String locationOf(Class<?> type) throws Exception {
		return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
	}

}
