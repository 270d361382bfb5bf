package io.github.s2spring.sample.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.sample.SampleApplication;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.management.ManagementApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Runs the tour in a JVM of its own, with real environment variables.
 */
class TourProcessTests {

	private static final Duration PATIENCE = Duration.ofMinutes(5);

	private static final int TERMINATED = 128 + 15;

	@TempDir
	private Path scratch;

	@TempDir
	private Path logs;

	@Test
	void runsWithNothingConfigured() throws Exception {
		String summary = runTour(Map.of());
		assertThat(summary).startsWith("Database: embedded MariaDB");
	}

	@Test
	void leavesAConfiguredServerAndOrganizationAlone() throws Exception {
		try (TestDatabase database = EmbeddedServer.shared().createDatabase();
				ManagementApiEmulator organization = ManagementApiEmulator.start()) {
			JdbcTemplate jdbc = new JdbcTemplate(database.dataSource());
			jdbc.execute("CREATE TABLE orders AS SELECT 1 AS id");
			String summary = runTour(Map.of("SINGLESTOREDB_URL", database.url(), "SINGLESTOREDB_MANAGEMENT_BASE_URL",
					organization.baseUrl(), "SINGLESTOREDB_MANAGEMENT_TOKEN", organization.token(),
					"SINGLESTOREDB_WORKSPACE", organization.addCluster("tour"), "SPRING_CONFIG_IMPORT",
					"optional:singlestore-secrets:KEY", "SINGLESTOREDB_FUSION_LOCAL_ROOT", this.scratch.toString()));
			assertThat(summary).startsWith("Database: " + database + " |");
			assertThat(organization.requests()).isEmpty();
			assertThat(jdbc.queryForList("SHOW TABLES", String.class)).containsExactly("orders");
		}
	}

	@Test
	@DisabledOnOs(OS.WINDOWS)
	void cleansUpWhenItIsStopped() throws Exception {
		try (TestDatabase database = EmbeddedServer.shared().createDatabase()) {
			Process tour = startTour(Map.of("SINGLESTOREDB_URL", database.url()));
			await().atMost(PATIENCE).until(() -> read("out").contains("CREATE TABLE"));
			tour.destroy();
			awaitExit(tour);
			assertThat(new JdbcTemplate(database.dataSource()).queryForList("SHOW TABLES")).isEmpty();
			assertThat(this.scratch).isEmptyDirectory();
		}
	}

	@Test
	@DisabledOnOs(OS.WINDOWS)
	void cleansUpWhenItIsStoppedWhileStarting() throws Exception {
		try (TestDatabase database = EmbeddedServer.shared().createDatabase()) {
			Process tour = startTour(Map.of("SINGLESTOREDB_URL", database.url()));
			await().pollInterval(Duration.ofMillis(5))
				.atMost(PATIENCE)
				.until(() -> !tour.isAlive() || this.scratch.toFile().list().length != 0);
			tour.destroy();
			assertThat(awaitExit(tour)).as(read("err")).isEqualTo(TERMINATED);
			assertThat(this.scratch).isEmptyDirectory();
		}
	}

	@Test
	@DisabledOnOs(OS.WINDOWS)
	void keepsTheEmbeddedDatabaseUntilTheStoppedTourHasDroppedItsTable() throws Exception {
		Process tour = startTour(Map.of("LOGGING_LEVEL_ORG_SPRINGFRAMEWORK_BEANS", "WARN"));
		await().atMost(PATIENCE).until(() -> read("out").contains("CREATE CLUSTER"));
		tour.destroy();
		awaitExit(tour);
		assertThat(read("out") + read("err")).doesNotContain("Invocation of close method failed");
		assertThat(this.scratch).isEmptyDirectory();
	}

	private Process startTour(Map<String, String> variables) throws IOException {
		ProcessBuilder command = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
				"-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + this.scratch, SampleApplication.class.getName());
		command.environment().keySet().removeIf((name) -> name.matches("SINGLESTOREDB.*|SPRING_.*|.*JAVA.*_OPTIONS"));
		command.environment().putAll(variables);
		command.environment().put("CLASSPATH", System.getProperty("java.class.path"));
		return command.directory(this.scratch.toFile())
			.redirectOutput(this.logs.resolve("out").toFile())
			.redirectError(this.logs.resolve("err").toFile())
			.start();
	}

	private String runTour(Map<String, String> variables) throws Exception {
		assertThat(awaitExit(startTour(variables))).as(read("err")).isZero();
		assertThat(read("out")).containsSubsequence("| Lisbon | 140.00 |", "1220.00", "| 220.00 |", "| orders.csv |",
				"| cities.csv |", "2026-03-02 02:30:00", "6 fields", "BadSqlGrammarException", "emulator", "| ACTIVE |",
				"| orders.csv |", "| downloaded.csv |", "| SUSPENDED |", "No rows");
		assertThat(this.scratch).isEmptyDirectory();
		assertThat(read("err")).hasLineCount(1).contains("Management API: emulator");
		return read("err");
	}

	private String read(String log) throws IOException {
		return Files.readString(this.logs.resolve(log));
	}

	private static int awaitExit(Process tour) throws InterruptedException {
		try {
			assertThat(tour.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
			return tour.exitValue();
		}
		finally {
			tour.destroyForcibly();
		}
	}

}
