package io.github.s2spring.dataapi;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TimeZone;
import java.util.stream.Stream;

import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import tools.jackson.databind.JsonNode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * What the driver sends, and what it refuses to send.
 */
class DataApiRequestTests {

	private final StubDataApi server = new StubDataApi();

	@AfterEach
	void stop() {
		this.server.close();
	}

	private JdbcTemplate jdbc(String parameters) throws SQLException {
		return new JdbcTemplate(new SingleConnectionDataSource(this.server.connect(parameters), true));
	}

	@Test
	void sendsCredentialsArgumentsAndDatabase() throws SQLException {
		jdbc("password=p%40ss%2B%C3%A9").update("DO ?, ?, ?, ?, ?", 1, "x\"", null, true, 0.1f);
		assertThat(this.server.last().authorization()).isEqualTo("Basic YXBwOnBAc3Mrw6k=");
		assertThat(this.server.last().body()).hasToString("""
				{"sql":"DO ?, ?, ?, ?, ?","args":[1,"x\\"",null,true,0.1],"database":"shop"}""");
	}

	@Test
	void writesTimesInTheConnectionsZone() throws SQLException {
		Instant instant = Instant.parse("2026-03-04T08:15:30.000120Z");
		jdbc("connectionTimeZone=Asia/Tokyo").update("DO ?, ?, ?, ?, ?", instant, Timestamp.from(instant),
				instant.atOffset(ZoneOffset.ofHours(-3)), Duration.ofSeconds(-1), Duration.ofHours(100));
		assertThat(this.server.last().body().get("args").values()).map(JsonNode::asString)
			.containsExactly("2026-03-04 17:15:30.00012", "2026-03-04 17:15:30.00012", "2026-03-04 17:15:30.00012",
					"-00:00:01", "100:00:00");
	}

	@Test
	void readsStreamsAndLobsAndAppliesCalendars() throws SQLException {
		Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
		long millis = Instant.parse("2026-03-04T20:00:00Z").toEpochMilli();
		try (Connection connection = this.server.connect("");
				PreparedStatement statement = connection.prepareStatement("DO ?,?,?,?,?,?,?,?")) {
			statement.setBinaryStream(1, new ByteArrayInputStream(new byte[] { 1, 2, 3 }), 2);
			statement.setBlob(2, new SerialBlob(new byte[] { -1 }));
			statement.setCharacterStream(3, new StringReader("abc"), 2);
			statement.setClob(4, new SerialClob("clob".toCharArray()));
			statement.setAsciiStream(5, new ByteArrayInputStream(new byte[] { 'a' }));
			statement.setDate(6, new java.sql.Date(millis), tokyo);
			statement.setTime(7, new Time(millis), tokyo);
			assertThatExceptionOfType(SQLException.class).isThrownBy(statement::execute)
				.withMessage("Parameter 8 has no value");
			assertThatExceptionOfType(SQLException.class).isThrownBy(() -> statement.setInt(9, 1))
				.withMessageContaining("has 8");
			assertThatExceptionOfType(SQLException.class).isThrownBy(() -> statement.setObject(8, new int[0]))
				.withMessageContaining("int[]");
			statement.setTimestamp(8, new Timestamp(millis), tokyo);
			statement.execute();
		}
		assertThat(this.server.last().body().get("sql").asString()).isEqualTo("DO  X'0102' , X'ff' ,?,?,?,?,?,?");
		assertThat(this.server.last().body().get("args").values()).map(JsonNode::asString)
			.containsExactly("ab", "clob", "a", "2026-03-05", "05:00:00", "2026-03-05 05:00:00");
	}

	@Test
	void nanAndInfinityAreNullOnlyWhenAsked() throws SQLException {
		JdbcTemplate nan = jdbc("nanAsNull=true");
		JdbcTemplate infinity = jdbc("infAsNull=true");
		nan.update("DO ?", Double.NaN);
		infinity.update("DO ?", Float.NEGATIVE_INFINITY);
		assertThatExceptionOfType(DataAccessException.class)
			.isThrownBy(() -> nan.update("DO ?", Double.POSITIVE_INFINITY))
			.withMessageContaining("infAsNull");
		assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> infinity.update("DO ?", Double.NaN))
			.withMessageContaining("nanAsNull");
		assertThat(this.server.requests).map((request) -> request.body().get("args").toString())
			.containsExactly("[null]", "[null]");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			/* c */ SELECT 2                             | query/tuples
			((select 2))                                 | query/tuples
			SELECT*FROM t                                | query/tuples
			EXPLAIN DELETE FROM t                        | query/tuples
			desc t                                       | query/tuples
			ECHO p()                                     | query/tuples
			WITH a AS (SELECT 1) SELECT * FROM a         | query/tuples
			WITH a AS (SELECT 1) INSERT INTO t SELECT 1  | exec
			/* SELECT */ DELETE FROM t                   | exec
			START PIPELINE p                             | exec
			TEST PIPELINE p                              | query/tuples
			DELETE FROM t RETURNING id                   | query/tuples
			DELETE FROM t WHERE returning                | exec
			UPDATE t SET a = t.returning, returning = 1  | exec
			SELECT a FROM t INTO FS '/a'                 | exec
			SELECT j::into, t.into FROM t                | query/tuples
			SET @autocommit = 0, @a = @@autocommit       | exec
			SELECT @@version, '@b', @a := @a + 1         | query/tuples
			SELECT 1, 2 INTO @a, @`b`                    | exec
			SET GLOBAL autocommit = 0                    | exec
			CREATE PROCEDURE p() AS LAST_INSERT_ID()     | exec
			""")
	void executeGoesByTheLeadingKeyword(String sql, String endpoint) throws SQLException {
		jdbc("").execute(sql);
		assertThat(this.server.last().path()).isEqualTo("/api/v2/" + endpoint);
		assertThat(this.server.last().body().get("sql").asString()).isEqualTo(sql);
	}

	@Test
	void otherMethodsChooseTheEndpointThemselves() throws SQLException {
		JdbcTemplate jdbc = jdbc("");
		jdbc.queryForList("UNHEARD OF");
		jdbc.update("CALL p()");
		assertThat(this.server.requests).map(StubDataApi.Request::path)
			.containsExactly("/api/v2/query/tuples", "/api/v2/exec");
	}

	@ParameterizedTest
	@ValueSource(strings = { "BEGIN", "/* c */ start transaction", "COMMIT", "ROLLBACK", "SET @@session.autocommit=0",
			"SET @a = f(1, 2), SESSION `autocommit` := 1 - 1", "SET SESSION TRANSACTION READ ONLY", "USE other",
			"SELECT last_insert_id ( )", "INSERT INTO t VALUES (@@identity)", "(SELECT ROW_COUNT())",
			"SELECT @@session.last_insert_id", "DELETE FROM t WHERE a = @a", "SELECT @a := @b" })
	void statementsThatNeedASessionAreRefused(String sql) throws SQLException {
		JdbcTemplate jdbc = jdbc("");
		assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> jdbc.execute(sql))
			.withCauseInstanceOf(SQLFeatureNotSupportedException.class);
		assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> jdbc.batchUpdate("DO 1", sql));
		assertThat(this.server.requests).isEmpty();
	}

	@Test
	void aBatchFillsEachRequest() throws SQLException {
		jdbc("").batchUpdate("INSERT INTO t VALUES (?)", Collections.nCopies(25, new Object[] { "é".repeat(49_000) }));
		assertThat(this.server.requests).map((request) -> request.body().get("args").size()).containsExactly(10, 10, 5);
		assertThat(this.server.requests).allMatch((request) -> request.size() <= 1_000_000);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					insert t (a) values (f(?));                                     | insert t (a) values (f(?)),(f(?));
					INSERT INTO t VALUES (?) ON DUPLICATE KEY UPDATE a = VALUES(a)  | INSERT INTO t VALUES (?),(?) ON DUPLICATE KEY UPDATE a = VALUES(a)
					INSERT INTO t VALUES (1) ON DUPLICATE KEY UPDATE a = ?          |
					INSERT INTO t VALUES (?), (1)                                   |
					INSERT INTO t VALUES ((SELECT MAX(a) + ? FROM t))               |
					INSERT INTO t SET a = 1 ON DUPLICATE KEY UPDATE a = VALUES(?)   |
					""")
	void aBatchIsJoinedOnlyWhereThatMeansTheSame(String sql, String joined) throws SQLException {
		jdbc("").batchUpdate(sql, Collections.nCopies(2, new Object[] { 1 }));
		assertThat(this.server.requests).map((request) -> request.body().get("sql").asString())
			.isEqualTo((joined != null) ? List.of(joined) : List.of(sql, sql));
	}

	@Test
	void batchesOfPricesShareOneText() throws SQLException {
		JdbcTemplate jdbc = jdbc("");
		Random random = new Random(1);
		for (int i = 0; i < 50; i++) {
			jdbc.batchUpdate("INSERT INTO t VALUES (?)",
					Stream.generate(() -> BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), 2))
						.map((price) -> new Object[] { price })
						.limit(20)
						.toList());
		}
		assertThat(this.server.requests).hasSize(50)
			.map((request) -> request.body().get("sql").asString())
			.containsOnly(this.server.last().body().get("sql").asString());
	}

	@Test
	void aBatchOfAnyValuesFillsButNeverPassesTheLimit() throws SQLException {
		Random random = new Random(1);
		List<Object> values = List.of("\0\u001f\u007f/\"\\\n é€😀", new byte[9], Long.MAX_VALUE, 1,
				new BigDecimal("0.5"));
		jdbc("maxRequestSize=100000").batchUpdate("INSERT INTO `é` VALUES (?, '\"', ?)",
				Stream.generate(() -> random.ints(2, 0, values.size()).mapToObj(values::get).toArray())
					.limit(10_000)
					.toList());
		assertThat(this.server.requests.subList(0, this.server.requests.size() - 1)).isNotEmpty()
			.allSatisfy((request) -> assertThat(request.size()).isBetween(97_800, 98_100));
	}

	@Test
	void aBatchWithAnOversizedEntrySendsNothing() throws SQLException {
		JdbcTemplate jdbc = jdbc("");
		assertThatExceptionOfType(DataAccessException.class)
			.isThrownBy(() -> jdbc.batchUpdate("UPDATE t SET a = ?",
					List.of(new Object[] { "a" }, new Object[] { "é".repeat(500_000) })))
			.withMessageContaining("takes 1000000");
		assertThat(this.server.requests).isEmpty();
	}

	@Test
	void halfASurrogatePairIsRefusedWhereverItIs() throws SQLException {
		String half = "s3cret\uD83D";
		try (Connection connection = this.server.connect("");
				PreparedStatement statement = connection.prepareStatement("DO ?")) {
			statement.setString(1, "previous");
			List<ThrowingCallable> calls = List.of(() -> statement.setString(1, half),
					() -> statement.setObject(1, '\uDE00'),
					() -> statement.setCharacterStream(1, new StringReader("😀"), 1),
					() -> statement.execute("DO '" + half + "'"),
					() -> connection.prepareStatement("DO '" + half + "'"), () -> connection.setCatalog(half),
					() -> DriverManager.getConnection(this.server.url(""), "app", half));
			assertThat(calls).allSatisfy((call) -> assertThatExceptionOfType(SQLException.class).isThrownBy(call)
				.withMessageContaining("half of a surrogate pair")
				.withMessageNotContaining("s3cret"));
			assertThatExceptionOfType(SQLException.class).isThrownBy(statement::execute)
				.withMessage("Parameter 1 has no value");
		}
		assertThat(this.server.requests).isEmpty();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
			DO{d'2026-03-04'},{t '08:15:30'}     | DO '2026-03-04' , '08:15:30'
			DO 1--{fn abs({fn pi()})} x          | DO 1--abs( pi() )  x
			{ call p('{d}') }                    | CALL p('{d}')
			DO a LIKE b {escape '!'} /* {fn */   | DO a LIKE b  ESCAPE '!'  /* {fn */
			DO {oj {fn a}} } {                   | DO {oj  a } } {
			""")
	void escapesAreRewritten(String sql, String sent) throws SQLException {
		jdbc("").execute(sql);
		assertThat(this.server.last().body().get("sql").asString().strip()).isEqualTo(sent);
	}

	@Test
	void anOversizedRequestIsNotSent() throws SQLException {
		JdbcTemplate jdbc = jdbc("");
		assertThatExceptionOfType(DataAccessException.class)
			.isThrownBy(() -> jdbc.update("DO ?", "x".repeat(1_000_000)))
			.withMessageContaining("takes 1000000");
		assertThat(this.server.requests).isEmpty();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			http://app:s3cret@127.0.0.1:PORT/db                       | must be jdbc:
			http://127.0.0.1:PORT/db?password=s3cret%                 | percent-encoded
			http://127.0.0.1:PORT/db?password=a&s3cret                | does not know
			http://127.0.0.1:PORT/db?connectTimeout=-1                | connectTimeout must be
			http://127.0.0.1:PORT/db?maxRowSize=8MB                   | maxRowSize must be a number of bytes
			http://127.0.0.1:PORT/db?nanAsNull=maybe                  | nanAsNull must be
			http://127.0.0.1:PORT/db?connectionTimeZone=Mars          | connectionTimeZone must be
			http://127.0.0.1:PORT/db?user=a:b                         | colon
			http://127.0.0.1:PORT/db?sslCa=ca.pem                     | no effect
			http://127.0.0.1:PORT/db?credentialType=jwt               | only sent over TLS
			https://127.0.0.1:PORT/db?credentialType=jwt&password=a%0Ab | no white space
			https://127.0.0.1:PORT/db?sslCa=missing.pem               | missing.pem
			https://127.0.0.1:PORT/db?sslKey=key.pem                  | needs sslCert
			https://127.0.0.1:PORT/db?sslCipher=HIGH                  | IANA
			""")
	void badSettingsAreExplainedWithoutThePassword(String url, String message) {
		String port = this.server.url("").replaceAll(".*:(\\d+)/.*", "$1");
		assertThatExceptionOfType(SQLException.class)
			.isThrownBy(
					() -> DriverManager.getConnection("jdbc:singlestore-" + url.replace("PORT", port), "app", "s3cret"))
			.withMessageContaining(message)
			.satisfies((ex) -> assertThat(org.assertj.core.util.Throwables.getStackTrace(ex)).doesNotContain("s3cret"));
	}

}
