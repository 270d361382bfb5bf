package io.github.s2spring.sql;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.Route;
import io.github.s2spring.internal.sql.SqlText;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

class ExportTests {

	private static final String SECRET = "Zq9'x\"Wv\\7Kp2LmXr8TtYy5UuHh3JjNn6BbVv1CcDd4FfGg0";

	private static final AwsCredentials ROLE = AwsCredentials.role("arn:r");

	@AutoClose
	private static final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final JdbcTemplate template = new JdbcTemplate(database.dataSource());

	private final SingleStoreOperations operations = SingleStoreOperations.create(this.template);

	static Stream<Arguments> clauses() {
		return Stream.of(Arguments.of(ExportTarget.outfile("it's").csv(CsvFormat.defaults()), "OUTFILE 'it''s'"),
				Arguments.of(ExportTarget.fs("d\\f").parquet().gzip(),
						"FS 'd\\\\f' WITH COMPRESSION GZIP FORMAT PARQUET"),
				Arguments.of(ExportTarget.s3("b/t", "eu", ROLE).config("multipart_chunk_size_mb", 500), """
						S3 'b/t' CONFIG '{"multipart_chunk_size_mb":500,"region":"eu"}' \
						CREDENTIALS '{"role_arn":"arn:r"}'"""),
				Arguments.of(ExportTarget.s3("b/t", "eu", AwsCredentials.session("i", "s'\"", "t")).gzip(), """
						S3 'b/t' CONFIG '{"region":"eu"}' CREDENTIALS '{"aws_access_key_id":"i",\
						"aws_secret_access_key":"s''\\\\"","aws_session_token":"t"}' WITH COMPRESSION GZIP"""),
				Arguments.of(ExportTarget.gcs("b/p", "i", "s").config("endpoint_url", "u").gzip(), """
						GCS 'b/p' CONFIG '{"endpoint_url":"u"}' CREDENTIALS '{"access_id":"i","secret_key":"s"}' \
						WITH COMPRESSION GZIP"""), Arguments.of(ExportTarget.azure("c/p", "n", "k").gzip(), """
						AZURE 'c/p' CREDENTIALS '{"account_key":"k","account_name":"n"}' WITH COMPRESSION GZIP"""),
				Arguments.of(ExportTarget.hdfs("hdfs://h:1/p").config("x", true).csv(CsvFormat.defaults().unescaped()),
						"""
								HDFS 'hdfs://h:1/p' CONFIG '{"x":true}' FIELDS ESCAPED BY ''"""),
				Arguments.of(ExportTarget.kafka("a:1,b:2/t", Map.of("sasl.password", "p"))
					.csv(CsvFormat.defaults().linesTerminatedBy("}").linesStartingBy("{"))
					.kafkaKey("id"), """
							KAFKA 'a:1,b:2/t' CREDENTIALS '{"sasl.password":"p"}' KAFKA KEY "id" \
							LINES STARTING BY '{' TERMINATED BY '}'"""),
				Arguments.of(ExportTarget.link("l", "p"), "LINK `l` 'p'"),
				Arguments.of(ExportTarget.link("d", "l`", "p"), "LINK `d`.`l``` 'p'"));
	}

	@ParameterizedTest
	@MethodSource("clauses")
	void sends(ExportTarget export, String clause) {
		RecordingDatabase recording = new RecordingDatabase(database, (sql) -> "DO 1");
		recording.operations().select("SELECT t.id, 'into;' FROM t;").into(export);
		assertThat(recording.received).map((sql) -> sql.replaceAll(" +", " "))
			.containsExactly("SELECT t.id, 'into;' FROM t\nINTO " + clause);
	}

	@Test
	void writesAnOutfileInFullDespiteTheTemplatesRowLimit(@TempDir Path directory) {
		Path file = directory.resolve("it's a file?.csv");
		this.template.setMaxRows(1);
		CsvFormat format = CsvFormat.defaults()
			.linesTerminatedBy("\r\n")
			.linesStartingBy("> ")
			.escapedBy('\\')
			.enclosedBy('\'')
			.fieldsTerminatedBy(";");
		long rows = this.operations.select("SELECT seq, :note FROM seq_1_to_9 WHERE seq IN (:ids) -- two")
			.param("note", "it's")
			.param("ids", List.of(2, 3))
			.into(ExportTarget.outfile(file.toString()).csv(format));
		assertThat(rows).isEqualTo(2);
		assertThat(file).content().isEqualTo("> '2';'it\\'s'\r\n> '3';'it\\'s'\r\n");
		assertThatExceptionOfType(DataAccessException.class)
			.isThrownBy(() -> this.operations.select("SELECT 1").into(ExportTarget.outfile(file.toString())))
			.withMessageContaining("already exists");
	}

	@Test
	void refusesOptionsThatTheDestinationLacks() {
		ExportTarget outfile = ExportTarget.outfile("f");
		ExportTarget link = ExportTarget.link("l", "p");
		for (ExportTarget export : List.of(outfile, ExportTarget.hdfs("hdfs://h/p"), ExportTarget.kafka("h:1/t"),
				link)) {
			assertThatIllegalStateException().isThrownBy(export::gzip).withMessageContaining("cannot be compressed");
		}
		for (ExportTarget export : List.of(outfile, ExportTarget.fs("f"), ExportTarget.azure("c/p", "n", "k"), link)) {
			assertThatIllegalStateException().isThrownBy(() -> export.config("a", 1)).withMessageContaining("CONFIG");
		}
		assertThatIllegalStateException().isThrownBy(link::parquet).withMessageContaining("no format");
		assertThatIllegalStateException().isThrownBy(() -> outfile.csv(CsvFormat.defaults()).parquet());
		assertThatIllegalStateException().isThrownBy(() -> outfile.parquet().csv(CsvFormat.defaults()));
		assertThatIllegalStateException().isThrownBy(() -> outfile.kafkaKey("id"));
	}

	@Test
	void refusesBadValues() {
		for (Object size : List.of(4, "501", 5.5, "many")) {
			assertThatIllegalArgumentException()
				.isThrownBy(() -> ExportTarget.s3("b/t", "eu", ROLE).config("multipart_chunk_size_mb", size))
				.withMessageContaining("5 to 500");
		}
		assertThatIllegalArgumentException()
			.isThrownBy(() -> ExportTarget.kafka("h:1/t").config("sasl.mechanism", "oauthbearer"));
		assertThatIllegalArgumentException().isThrownBy(() -> ExportTarget.kafka("h:1"));
		assertThatIllegalArgumentException().isThrownBy(() -> ExportTarget.hdfs("/p"));
		assertThatIllegalArgumentException().isThrownBy(() -> ExportTarget.gcs("b/p", "i", ""));
		assertThatIllegalArgumentException().isThrownBy(
				() -> this.operations.select("SELECT a, id FROM t").into(ExportTarget.kafka("h:1/t").kafkaKey("id")))
			.withMessageContaining("must come first");
	}

	@ParameterizedTest
	@ValueSource(strings = { "SELECT 1 INTO @a", "select 1 into@a", "SELECT 1; SELECT 2", "SELECT 'open", "SELECT 1 /*",
			"SELECT 1 /*! INTO @a */", "SELECT 1 /*! ; */", "SELECT 1; 'lost'", "SELECT 1;;", " " })
	void refusesAQueryThatCannotTakeTheClause(String sql) {
		assertThatIllegalArgumentException()
			.isThrownBy(() -> this.operations.select(sql).into(ExportTarget.outfile("f")))
			.withMessageStartingWith("The query");
	}

	@Test
	void intoMayBeAName() {
		RecordingDatabase recording = new RecordingDatabase(database, (sql) -> "DO 1");
		String sql = "SELECT t.into, @into, j::into, j::$into, j::%into, into$, intoé, `into` FROM t # into; ";
		recording.operations().select(sql).into(ExportTarget.outfile("f"));
		assertThat(recording.last()).startsWith(sql);
	}

	@Test
	void aVeryLongNameIsFine() {
		Select select = this.operations.select("SELECT " + "a.".repeat(100_000) + "b FROM t");
		assertThatIllegalArgumentException().isThrownBy(() -> select.into(ExportTarget.kafka("h:1/t").kafkaKey("id")))
			.withMessageEndingWith("starts with b");
	}

	@Test
	void aVeryLongLiteralIsFine() {
		RecordingDatabase recording = new RecordingDatabase(database, (sql) -> "DO 1");
		String sql = "SELECT '" + "a\\'".repeat(100_000) + "' /*" + " x".repeat(100_000) + "*/";
		recording.operations().select(sql).into(ExportTarget.outfile("f"));
		assertThat(recording.last()).startsWith(sql);
	}

	static Stream<ExportTarget> exportsWithSecrets() {
		return Stream.of(ExportTarget.s3("b/t", "eu", AwsCredentials.accessKey(SECRET, SECRET)),
				ExportTarget.gcs("b", SECRET, SECRET), ExportTarget.azure("c", "account", SECRET),
				ExportTarget.kafka("h:1/t", Map.of("sasl.password", SECRET)),
				ExportTarget.kafka("h:1/t").config("ssl.key.password", SECRET));
	}

	@ParameterizedTest
	@MethodSource("exportsWithSecrets")
	@ExtendWith(OutputCaptureExtension.class)
	void aSyntaxErrorThatQuotesTheStatementRevealsNothing(ExportTarget export, CapturedOutput output) {
		Logger logger = (Logger) LoggerFactory.getLogger("org.springframework.jdbc");
		Level level = logger.getLevel();
		logger.setLevel(Level.TRACE);
		try {
			// The engine's syntax errors quote the statement; the front's refusals do not
			SingleStoreOperations engine = SingleStoreOperations.create(Route.ENGINE.dataSource(database));
			Throwable failure = catchThrowable(() -> engine.select("SELECT ? FROM").param(1).into(export));
			assertThat(failure).isInstanceOf(BadSqlGrammarException.class).hasMessageContaining("SELECT ? FROM\nINTO ");
			assertThat(((SQLException) failure.getCause()).getErrorCode()).isEqualTo(1064);
			failure.printStackTrace();
		}
		finally {
			logger.setLevel(level);
		}
		assertThat(output.getAll() + export).contains("Fetching JDBC Connection", "error in your SQL syntax")
			.doesNotContain("Zq9", "7Kp2", "FfGg");
	}

	@Test
	@ExtendWith(OutputCaptureExtension.class)
	void theVendorsDriverLogsSyntaxErrorsWithoutSecrets(CapturedOutput output) {
		// This driver needs the front, which lets the engine parse an export only in a
		// string
		RecordingDatabase recording = new RecordingDatabase(Route.VENDOR.dataSource(database),
				(sql) -> "EXECUTE IMMEDIATE " + SqlText.literal(sql));
		Select broken = recording.operations().select("SELECT 1 FROM");
		assertThatExceptionOfType(BadSqlGrammarException.class)
			.isThrownBy(() -> broken.into(ExportTarget.gcs("b", SECRET, SECRET)));
		assertThat(output.getAll()).contains("near 'INTO GCS").doesNotContain("Zq9");
	}

	@Test
	void aQuotedStatementIsCutFromTheMessage() {
		RecordingDatabase recording = new RecordingDatabase(Route.ENGINE.dataSource(database),
				(sql) -> sql.replaceAll(" +", " "));
		assertThatExceptionOfType(BadSqlGrammarException.class)
			.isThrownBy(
					() -> recording.operations().select("SELECT 1 FROM").into(ExportTarget.gcs("b", SECRET, SECRET)))
			.havingRootCause()
			.withMessageEndingWith(" near ******");
	}

	@ParameterizedTest
	@ValueSource(ints = { 4, 9, 20, 40 })
	void anyOtherErrorLosesOnlyItsPartOfTheSecret(int length) {
		RecordingDatabase recording = new RecordingDatabase(database,
				(sql) -> "SIGNAL SQLSTATE '22000' SET MESSAGE_TEXT = "
						+ SqlText.literal("Key " + SECRET.substring(3, 3 + length) + " is denied for b/t"));
		Throwable failure = catchThrowable(
				() -> recording.operations().select("SELECT 1").into(ExportTarget.gcs("b/t", "GOOG", SECRET)));
		assertThat(failure).isInstanceOf(DataIntegrityViolationException.class)
			.rootCause()
			.hasMessageEndingWith("Key ****** is denied for b/t");
	}

}
