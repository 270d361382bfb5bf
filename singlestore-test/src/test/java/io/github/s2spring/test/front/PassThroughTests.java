package io.github.s2spring.test.front;

import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

/**
 * Seeded properties of the translator, seen through the text that the engine receives.
 */
class PassThroughTests {

	private static final String RECEIVED = "(SELECT info FROM information_schema.PROCESSLIST WHERE id = CONNECTION_ID())";

	private static final List<String> TRICKY = List.of("j::$a", "1 :> INT", "a <*> b", "DOT_PRODUCT(a, b)",
			"@@memsql_version", "GROUP BY ALL", "FROM ::r", "SHARD KEY (a)", "; SAVEPOINT s",
			"information_schema.COLUMNS", "(", ")", ",", "'", "\"", "`", "\\", "#", "-- ", "/*", "?", "é", " ");

	private static final List<String> OPERANDS = List.of("n", "t.n", "`t`.`n`", "1", "1.5e3", ".5", "0x1F", "x'41'",
			"@a", "@@version", "_utf8mb4'a'", "NULL", "DATE '2020-01-01'", "JSON_EXTRACT(j, '$.a')", "CAST(n AS CHAR)",
			"first", "vector");

	private static final List<String> FORMS = List.of("%s + %s", "%s<-%s", "%s <=> %s", "(%s)--(%s)", "%s*%s",
			"%s || %s", "IFNULL(%s,%s)", "(%s IN (%s, 1))", "CASE WHEN %s THEN %s END",
			"(SELECT %s FROM (SELECT 1) d WHERE %s)", "(@b:=%s<%s)");

	private final Random random = new Random(11);

	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private Connection connection;

	private boolean backslashEscapes;

	@BeforeEach
	void createTable() throws SQLException {
		this.connection = DriverAndProtocol.MYSQL.connect(this.database, "allowMultiQueries=true");
		run("CREATE TABLE t (n INT, j JSON, first INT, vector INT); INSERT INTO t VALUES (1, '{}', 2, 3)");
	}

	@AfterEach
	void cleanUp() throws SQLException {
		this.connection.close();
		this.database.close();
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void plainMySqlArrivesByteForByte(boolean backslashEscapes) throws SQLException {
		setMode(backslashEscapes);
		for (int i = 0; i < 500; i++) {
			String sql = "SELECT" + gap() + RECEIVED + gap() + "FROM" + gap() + "t USE INDEX () WHERE 1 OR" + gap()
					+ expression(3) + gap() + "ORDER BY 1";
			assertThat(received(sql)).isEqualTo(sql);
		}
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void stringsNamesAndCommentsSurviveBesideARewrite(boolean backslashEscapes) throws SQLException {
		setMode(backslashEscapes);
		for (int i = 0; i < 500; i++) {
			List<String> kept = List.of(gap(), string(), gap(), "`" + text().replace("`", "``") + "x`", gap(),
					string());
			String sql = "SELECT " + RECEIVED + "," + kept.get(0) + "CONCAT(" + kept.get(1) + "," + kept.get(2)
					+ "n) :> TEXT AS " + kept.get(3) + " FROM t WHERE" + kept.get(4) + "j::$a IS NULL OR "
					+ kept.get(5);
			assertThat(received(sql)).isNotEqualTo(sql).containsSubsequence(kept);
		}
	}

	@ParameterizedTest
	@ValueSource(strings = {
			"CREATE  TABLE a ( id INT /* SHARD KEY (id) */ , name VARCHAR(9) DEFAULT 'SORT KEY' ,KEY k( name ) , PRIMARY KEY(id) ) ENGINE=InnoDB",
			"ALTER TABLE t ADD  x INT , MODIFY n INT , ADD ( y INT,z INT ) , DROP first", "CREATE INDEX i ON t ( n )",
			"UPDATE t SET n=2 ,j = '[]' WHERE n=1", "INSERT t(n)VALUES(1),(2)", "SET @a=1 , SESSION wait_timeout = 100",
			"SHOW VARIABLES LIKE 'port'", "CREATE VIEW v AS SELECT n FROM t", "CREATE TABLE c AS  SELECT n FROM t",
			"CREATE PROCEDURE p() BEGIN SELECT 1 AS a; SELECT 2; END", "WITH c AS (SELECT 1) SELECT * FROM c",
			"/*!40101 SET @a = 1 */", "CREATE FUNCTION f(a INT) RETURNS INT IF a THEN RETURN 1; ELSE RETURN 0; END IF",
			"SELECT * FROM information_schema.TABLES LIMIT 1" })
	void otherPlainStatementsArriveByteForByte(String sql) throws SQLException {
		run("SET profiling = 1");
		run(sql);
		assertThat(run("SHOW PROFILES")).anySatisfy((profile) -> assertThat(profile).endsWith("| " + sql));
	}

	@Test
	void mangledStatementsGetAnAnswerOrAnSqlError() {
		List<String> statements = SqlExample.all()
			.stream()
			.flatMap((example) -> example.steps().stream())
			.map(SqlExample.Step::sql)
			.toList();
		for (int i = 0; i < 20_000; i++) {
			List<String> words = new ArrayList<>(List.of(pick(statements).split("(?=[ (),;])")));
			for (int edits = 1 + this.random.nextInt(3); edits > 0 && !words.isEmpty(); edits--) {
				int at = this.random.nextInt(words.size());
				switch (this.random.nextInt(3)) {
					case 0 -> words.remove(at);
					case 1 -> words.subList(at, words.size()).clear();
					default -> words.add(at, pick(List.of(pick(statements).split("(?=[ (),;])"))));
				}
			}
			byte[] sql = String.join("", words).getBytes(StandardCharsets.UTF_8);
			assertThatNoException().as("%s", words).isThrownBy(() -> TranslatorFuzzer.fuzzerTestOneInput(sql));
		}
	}

	private void setMode(boolean backslashEscapes) throws SQLException {
		this.backslashEscapes = backslashEscapes;
		run("SET sql_mode = '" + (backslashEscapes ? "" : "NO_BACKSLASH_ESCAPES") + "'");
	}

	private String received(String sql) throws SQLException {
		try (Statement statement = this.connection.createStatement()) {
			statement.setEscapeProcessing(false);
			assertThat(statement.execute(sql)).isTrue();
			assertThat(statement.getResultSet().next()).isTrue();
			return statement.getResultSet().getString(1);
		}
	}

	private String expression(int depth) {
		if (depth == 0) {
			return this.random.nextBoolean() ? pick(OPERANDS) : string();
		}
		return gap() + "("
				+ pick(FORMS).formatted(expression(this.random.nextInt(depth)), expression(this.random.nextInt(depth)))
				+ gap() + ")";
	}

	private String string() {
		String quote = pick(List.of("'", "\""));
		String text = this.backslashEscapes ? text().replace("\\", "\\\\") : text();
		return quote
				+ text.replace(quote, ((this.backslashEscapes && this.random.nextBoolean()) ? "\\" : quote) + quote)
				+ quote;
	}

	private String gap() {
		return pick(List.of(" ", "\n\t", " /* " + text().replace("/*", "") + " */ ", " -- " + text() + "\n",
				" #" + text() + "\r\n"));
	}

	private String text() {
		return Stream.generate(() -> pick(TRICKY)).limit(this.random.nextInt(4)).collect(Collectors.joining());
	}

	private String pick(List<String> choices) {
		return choices.get(this.random.nextInt(choices.size()));
	}

	private List<String> run(String sql) throws SQLException {
		return DriverAndProtocol.MYSQL.run(this.connection, sql);
	}

}
