package io.github.s2spring.sample.launch;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.sample.SampleApplication;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.management.ManagementApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;

class LauncherTests {

	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final ManagementApiEmulator api = ManagementApiEmulator.start();

	private final ByteArrayOutputStream out = new ByteArrayOutputStream();

	private final ByteArrayOutputStream err = new ByteArrayOutputStream();

	@TempDir
	private Path directory;

	@AfterEach
	void close() {
		this.api.close();
		this.database.close();
	}

	@Test
	void runsTheExampleScriptOnWhatIsConfigured() {
		assertThat(run(this.database.url(), "--file", "scripts/orders.sql")).isZero();
		assertThat(text(this.out)).contains("| São Paulo       | 120.50 |", "| L'Aquila; Italy |", "220.00",
				"2026-05-01 00:00:00");
		assertThat(text(this.err).lines()).containsExactly("Database: %s | Management API: %s | Local root: %s"
			.formatted(this.database, this.api.baseUrl().substring("http://".length()), Path.of("").toAbsolutePath()));
	}

	@Test
	void failingScriptGivesItsLine() throws IOException {
		assertThat(run(this.database.url(), "--file=" + script("SELECT 1;\n\nSHOW FILES IN FOLDER 'a';"))).isOne();
		assertThat(text(this.err)).contains("script.sql, line 3: ", "DIRECTORY");
	}

	@Test
	void scriptManagesTheCloudWhileTheDatabaseIsDown() throws IOException {
		this.api.addCluster("reporting");
		String url;
		try (EmbeddedServer stopped = EmbeddedServer.start()) {
			url = stopped.createDatabase().url();
		}
		assertThat(run(url, "--file", script("SHOW CLUSTERS").toString())).isZero();
		assertThat(text(this.out)).contains("| reporting |");
	}

	@Test
	void failingTourDropsItsTable() {
		assertThat(run(this.database.url(), "--singlestoredb.fusion.deny=SUMMARIZE")).isOne();
		assertThat(text(this.out)).contains("CREATE TABLE tour_");
		assertThat(text(this.err)).contains("Error: ", "singlestoredb.fusion.deny");
		assertThat(new JdbcTemplate(this.database.dataSource()).queryForList("SHOW TABLES")).isEmpty();
	}

	@Test
	void tourAsksForADatabaseName() {
		assertThat(run(this.database.url().replace("/" + this.database.name(), ""), "--singlestoredb.database="))
			.isOne();
		assertThat(text(this.err)).contains("The tour needs a database");
	}

	@ParameterizedTest
	@ValueSource(strings = { "--file", "--file=", "--shell --file a.sql", "--password=hunter2", "hunter2" })
	void refusesBadArguments(String args) {
		assertThat(run(this.database.url(), args.split(" "))).isEqualTo(2);
		assertThat(text(this.err)).contains("Usage:").doesNotContain("hunter2");
	}

	private int run(String url, String... args) {
		Stream<String> properties = Stream.of("--singlestoredb.host=", "--singlestoredb.url=" + url,
				"--singlestoredb.management.base-url=" + this.api.baseUrl(),
				"--singlestoredb.management.token=" + this.api.token());
		return new Launcher(SampleApplication.class, this.out, this.err)
			.run(Stream.concat(properties, Stream.of(args)).toArray(String[]::new));
	}

	private Path script(String text) throws IOException {
		return Files.writeString(this.directory.resolve("script.sql"), text);
	}

	private static String text(ByteArrayOutputStream stream) {
		return stream.toString(StandardCharsets.UTF_8);
	}

}
