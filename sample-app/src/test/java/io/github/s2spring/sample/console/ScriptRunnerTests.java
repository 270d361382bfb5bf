package io.github.s2spring.sample.console;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.jdbc.FusionDataSource;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class ScriptRunnerTests {

	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final JdbcTemplate jdbc = new JdbcTemplate(this.database.dataSource());

	@TempDir
	private Path directory;

	@AfterEach
	void dropDatabase() {
		this.database.close();
	}

	@Test
	void drawsTables() throws Exception {
		assertThat(run("SELECT 7 AS number, '東京' AS wide, 'a\\nb\\Z' AS two, NULL AS nil, x'00ff' AS bytes"))
			.isEqualToNormalizingNewlines("""
					+--------+------+-------+------+--------+
					| number | wide | two   | nil  | bytes  |
					+--------+------+-------+------+--------+
					|      7 | 東京 | a     | NULL | 0x00ff |
					|        |      | b\\x1a |      |        |
					+--------+------+-------+------+--------+
					""");
	}

	@Test
	void keepsOneConnection() throws Exception {
		assertThat(run("""
				CREATE TABLE t (id INT);
				START TRANSACTION; INSERT INTO t VALUES (1), (2); ROLLBACK;
				SELECT id FROM t;
				USE information_schema;
				SELECT DATABASE() AS db;
				""")).containsSubsequence("OK, rows affected: 2", "No rows", "| information_schema |");
	}

	@Test
	void printsEveryResultOfAProcedure() throws Exception {
		assertThat(run("""
				DELIMITER //
				CREATE PROCEDURE p() BEGIN SELECT 'first' AS a; SELECT 'second' AS a; END //
				CALL p() //
				""")).containsSubsequence("first", "second");
	}

	@Test
	void stopsAtTheFirstFailureAndCommitsNothingOpen() {
		assertThatExceptionOfType(ScriptException.class).isThrownBy(() -> run("""
				CREATE TABLE t (id INT);
				START TRANSACTION; INSERT INTO t VALUES (1);
				-- This fails
				SELECT *
				FROM missing;
				COMMIT;
				""")).withMessageContainingAll("script.sql, line 4: ", "missing' doesn't exist");
		assertThat(this.jdbc.queryForList("SELECT * FROM t")).isEmpty();
	}

	@Test
	void runsNothingIfAQuoteIsNeverClosed() {
		assertThatExceptionOfType(ScriptException.class).isThrownBy(() -> run("CREATE TABLE t (id INT);\nSELECT 'a;"))
			.withMessageContaining("line 2: The quote (') that opens here is never closed");
		assertThat(this.jdbc.queryForList("SHOW TABLES")).isEmpty();
	}

	@Test
	void pointsOutANoBreakSpace() {
		assertThatExceptionOfType(ScriptException.class).isThrownBy(() -> run("SELECT\u00A01"))
			.withMessageContaining("no-break space");
	}

	@ParameterizedTest
	@ValueSource(strings = { "CREATE USER u IDENTIFED BY 'hunter2'", "CREATE USER u IDENTIFIED BY hunter2",
			"INSERT INTO t VALUES ('hunter2'), ('hunter2')", "INSERT INTO t VALUES ('hunter2%1$s'), ('hunter2%1$s')",
			"INSERT INTO t VALUES ('it''s\\_hunter2'), ('it''s\\_hunter2')",
			"INSERT INTO t VALUES ('a\\'hunter2'), ('a\\'hunter2')", "WAIT FOR EVER BECAUS 'hunter2'" })
	void repeatsNoSecret(String sql) {
		this.jdbc.execute("CREATE TABLE t (secret VARCHAR(150) PRIMARY KEY)");
		assertThatExceptionOfType(ScriptException.class).isThrownBy(() -> run(sql.formatted("x".repeat(100))))
			.withMessageContaining("line 1: ")
			.withMessageNotContaining("hunter2")
			.withNoCause();
	}

	private String run(String script) throws Exception {
		FusionRegistry registry = FusionRegistry.of(new WaitForEver());
		StringWriter out = new StringWriter();
		new ScriptRunner(FusionDataSource.wrap(this.database.dataSource(), registry), registry)
			.run(Files.writeString(this.directory.resolve("script.sql"), script), new PrintWriter(out));
		return out.toString();
	}

}
