package io.github.s2spring.sample.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.sample.SampleApplication;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.management.ManagementApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Runs the tour in a JVM of its own, with real environment variables.
 */
class TourProcessTests {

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

	private String runTour(Map<String, String> variables) throws Exception {
		Path out = this.logs.resolve("out");
		Path err = this.logs.resolve("err");
		ProcessBuilder command = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
				"-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + this.scratch, SampleApplication.class.getName());
		command.environment().keySet().removeIf((name) -> name.matches("SINGLESTOREDB.*|SPRING_.*|.*JAVA.*_OPTIONS"));
		command.environment().putAll(variables);
		command.environment().put("CLASSPATH", System.getProperty("java.class.path"));
		command.directory(this.scratch.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
		Process tour = command.start();
		try {
			assertThat(tour.waitFor(5, TimeUnit.MINUTES)).isTrue();
		}
		finally {
			tour.destroyForcibly();
		}
		assertThat(tour.exitValue()).as(Files.readString(err)).isZero();
		assertThat(Files.readString(out)).containsSubsequence("| Lisbon | 140.00 |", "1220.00", "| 220.00 |",
				"| orders.csv |", "| cities.csv |", "2026-03-02 02:30:00", "6 fields", "BadSqlGrammarException",
				"emulator", "| ACTIVE |", "| orders.csv |", "| downloaded.csv |", "| SUSPENDED |", "No rows");
		assertThat(this.scratch).isEmptyDirectory();
		assertThat(Files.readAllLines(err)).singleElement().asString().contains("Management API: emulator");
		return Files.readString(err);
	}

}
