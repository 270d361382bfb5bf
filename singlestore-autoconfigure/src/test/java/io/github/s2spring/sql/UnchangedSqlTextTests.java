package io.github.s2spring.sql;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

import org.bson.Document;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import tools.jackson.databind.JsonNode;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

/**
 * Text reaches the server as it is, or is refused before anything is written.
 */
class UnchangedSqlTextTests {

	private static final String HALF = "s3cr3t\uD83D";

	@AutoClose
	private static final TestDatabase database = EmbeddedServer.shared().createDatabase();

	@TempDir
	Path directory;

	@Test
	void halfACharacterIsRefusedWithoutBeingRepeated() {
		RecordingDatabase recording = new RecordingDatabase(database, (sql) -> "DO 1");
		SingleStoreOperations operations = recording.operations();
		Consumer<ExportTarget> export = (target) -> operations.select("SELECT 1").into(target);
		ExportTarget file = ExportTarget.outfile("f");
		List<Runnable> uses = List.of(() -> operations.show().columns(HALF),
				() -> operations.show().reproductionInto(HALF),
				() -> operations.variables(VariableScope.LOCAL).set("a", HALF),
				() -> operations.inSession((variables) -> {
					variables.set("a", HALF);
					return null;
				}), () -> operations.select("SELECT '" + HALF + "'").into(file),
				() -> operations.select("SELECT ?").param(HALF).parallel(),
				() -> operations.select("SELECT ?").param(new SqlParameterValue(Types.VARCHAR, HALF)).into(file),
				() -> operations.select("SELECT :a").param("a", List.of("b", HALF)).into(file),
				() -> operations.select("SELECT 1").parallel().partitionBy(HALF),
				() -> export.accept(ExportTarget.outfile(HALF)), () -> export.accept(ExportTarget.link(HALF, "p")),
				() -> export.accept(ExportTarget.gcs("b", "id", HALF)),
				() -> export.accept(ExportTarget.hdfs("hdfs://h/p").config("a", Map.of(HALF, 1))),
				() -> export.accept(ExportTarget.kafka("h:1/t").kafkaKey(HALF)),
				() -> export.accept(file.csv(CsvFormat.defaults().enclosedBy('\uDE00'))),
				() -> SingleStoreTypes.create().json(List.of(HALF)), () -> SqlBson.of(new Document(HALF, 1)),
				() -> SqlBson.of(new Document("a", List.of(HALF))));
		assertThat(uses).allSatisfy((use) -> assertThatIllegalArgumentException().isThrownBy(use::run)
			.withMessageContaining("half of a character")
			.withMessageNotContaining("s3cr3t"));
		assertThat(recording.received).isEmpty();
	}

	@ParameterizedTest
	@ValueSource(strings = { "SELECT 1, 2", "SELECT ?, 2" })
	void aBackslashIsWrittenOnce(String sql) throws SQLException {
		Path file = this.directory.resolve("out");
		inMode("", (operations) -> {
			Select select = operations.select(sql);
			(sql.contains("?") ? select.param(1) : select)
				.into(ExportTarget.outfile(file.toString()).csv(CsvFormat.defaults().fieldsTerminatedBy("\\")));
		});
		assertThat(file).content().isEqualTo("1\\2\n");
	}

	@Test
	void aBackslashThatWouldArriveDoubledIsRefused() throws SQLException {
		ExportTarget file = ExportTarget.outfile(this.directory.resolve("out").toString());
		inMode("NO_BACKSLASH_ESCAPES", (operations) -> {
			Variables variables = operations.variables(VariableScope.LOCAL);
			List<Runnable> uses = List.of(
					() -> operations.select("SELECT 1, 2")
						.into(file.csv(CsvFormat.defaults().fieldsTerminatedBy("\\"))),
					() -> operations.select("SELECT ?").param(1).into(ExportTarget.outfile(this.directory + "/a\\b")),
					() -> operations.select("SELECT 1").into(ExportTarget.gcs("b", "id", "s3cr3t\"")),
					() -> operations.show().reproductionInto("a\\b"),
					() -> variables.set("default_master_connection", "a\\b"));
			assertThat(uses).allSatisfy(
					(use) -> assertThatExceptionOfType(InvalidDataAccessApiUsageException.class).isThrownBy(use::run)
						.withMessageContaining("NO_BACKSLASH_ESCAPES")
						.withMessageNotContaining("s3cr3t"));
			assertThat(variables.get("default_master_connection")).isEqualTo("");
		});
		assertThat(this.directory).isEmptyDirectory();
	}

	@Test
	void theCallersOwnBackslashesNeedNoEscapes() throws SQLException {
		Path file = this.directory.resolve("out");
		inMode("NO_BACKSLASH_ESCAPES",
				(operations) -> operations.select("SELECT 'a\\b', ?")
					.param("c")
					.into(ExportTarget.outfile(file.toString()).csv(CsvFormat.defaults().unescaped())));
		assertThat(file).content().isEqualTo("a\\b\tc\n");
	}

	@Test
	void jsonBytesThatAreNotUtf8AreAnError() {
		RowMapper<JsonNode> mapper = SingleStoreTypes.create().rowMapper(JsonNode.class);
		JdbcTemplate template = new JdbcTemplate(database.dataSource());
		assertThat(template.queryForObject("SELECT X'22C3A922'", mapper).stringValue()).isEqualTo("é");
		assertThatException().isThrownBy(() -> template.queryForObject("SELECT X'22E922'", mapper))
			.withStackTraceContaining("UTF-8");
	}

	@Test
	void numbersThatAreTooLongToHandleAreRefused() {
		Variables variables = SingleStoreOperations.create(database.dataSource()).variables(VariableScope.LOCAL);
		for (Number number : List.of(new BigDecimal("1e2000000000"), new BigDecimal("1e-2000000000"), Double.NaN)) {
			assertThatIllegalArgumentException().isThrownBy(() -> variables.set("a", number))
				.withMessageStartingWith("A variable takes");
		}
		assertThatIllegalArgumentException()
			.isThrownBy(() -> SqlVector.valueOf("[" + "1".repeat(1001) + "]", VectorType.I8))
			.withMessageContaining("at most 1000 characters");
	}

	private static void inMode(String mode, Consumer<SingleStoreOperations> test) throws SQLException {
		try (Connection connection = database.dataSource().getConnection()) {
			JdbcTemplate template = new JdbcTemplate(new SingleConnectionDataSource(connection, true));
			template.execute("SET sql_mode = '" + mode + "'");
			test.accept(SingleStoreOperations.create(template));
		}
	}

}
