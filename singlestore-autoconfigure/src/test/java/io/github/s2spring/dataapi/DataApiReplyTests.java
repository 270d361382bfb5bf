package io.github.s2spring.dataapi;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

/**
 * Replies that the emulator does not give: other spellings, and broken ones.
 */
class DataApiReplyTests {

	private static final StubDataApi server = new StubDataApi();

	private static JdbcTemplate jdbc;

	@BeforeAll
	static void connect() throws SQLException {
		jdbc = new JdbcTemplate(new SingleConnectionDataSource(server.connect(""), true));
	}

	@AfterAll
	static void stop() {
		server.close();
	}

	@Test
	void aServerThatIsNotSingleStoreGivesItsPlainVersion() throws SQLException {
		server.answer((exchange) -> {
			boolean unknown = server.last().body().path("sql").asString().contains("memsql_version");
			StubDataApi.send(exchange, unknown ? 400 : 200, unknown ? "Error 1193: Unknown system variable"
					: StubDataApi.ROWS.replace("BIGINT", "TEXT") + "[\"5.7.32\"]]}]}");
		});
		try (Connection connection = server.connect("")) {
			assertThat(connection.getMetaData().getDatabaseProductVersion()).isEqualTo("5.7.32");
		}
	}

	private static List<Map<String, Object>> query(int status, String body) {
		server.answer((exchange) -> {
			exchange.getResponseHeaders().set("Connection", "close");
			StubDataApi.send(exchange, status, body);
		});
		return jdbc.queryForList("SELECT x");
	}

	private static Throwable failure(int status, String body) {
		return catchThrowableOfType(DataAccessException.class, () -> query(status, body)).getCause();
	}

	private static String cell(String dataType, String json) {
		return StubDataApi.ROWS.replace("BIGINT", dataType) + "[" + json + "]]}]}";
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					JSON           | {"a": [1.10, 1e400, 12345678901234567890.5]} | String     | {"a":[1.10,1e400,12345678901234567890.5]}
					JSON           | "a\\"b"               | String        | "a\\"b"
					JSON           | true                  | String        | true
					UNSIGNED INT   | 1                     | Long          | 1
					BIGINT(20)     | 18446744073709551615  | BigInteger    | 18446744073709551615
					DOUBLE         | 24                    | Double        | 24.0
					DECIMAL(30,2)  | 12345678901234567890.10 | BigDecimal  | 12345678901234567890.10
					YEAR           | "2026"                | Date          | 2026-01-01
					DATETIME(6)    | "2026-03-04 08:15:30.5" | LocalDateTime | 2026-03-04T08:15:30.500
					GEOGRAPHYPOINT | "POINT(1 2)"          | String        | POINT(1 2)
					NEWTYPE(3,F32) | [1, 2]                | String        | [1,2]
					NEWTYPE        | 7                     | Long          | 7
					""")
	void decodes(String dataType, String json, String type, String text) {
		Object value = query(200, cell(dataType, json)).get(0).get("n");
		assertThat(value.getClass().getSimpleName() + " " + value).isEqualTo(type + " " + text);
	}

	@ParameterizedTest
	@ValueSource(strings = { "{'results':[]}", "{'results':null}", "{'results':[{}]}",
			"{'results':[{'rows':[]}],'error':null}", "{'results':[{'columns':[{'name':'n'}]}]}",
			"{'x':{'error':1},'results':[{'columns':[{'name':'n'}],'rows':null}]}" })
	void emptyRepliesHaveNoRows(String body) {
		assertThat(query(200, body.replace('\'', '"'))).isEmpty();
	}

	@Test
	void rowsMayComeBeforeTheirColumns() {
		assertThat(query(200,
				"{'results':[{},{'rows':[[1],[2]],'columns':[{'dataType':'INT','name':'n'}]}]}".replace('\'', '"')))
			.containsExactly(Map.of("n", 1), Map.of("n", 2));
	}

	@Test
	void noPartOfAReplyPassesForTheWhole() {
		String body = cell("JSON", "{\"a\":[12]}],[3");
		assertThat(query(200, body)).hasSize(2);
		for (int length = 0; length < body.length(); length++) {
			assertThat(failure(200, body.substring(0, length))).hasFieldOrPropertyWithValue("SQLState", "08S01");
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "<html>s3cret", "{}", "[]", "{'results':{}}", "{'results':[{'rows':[[1]]}]}", "ROWS[]]}]}",
			"ROWS[1,2]]}]}", "ROWS1]}]}", "ROWS[s3cret]]}]}", "ROWS[1]]}]} {}", "{'rowsAffected':'many'}" })
	void malformedRepliesFail(String body) {
		assertThat(failure(200, body.replace('\'', '"').replace("ROWS", StubDataApi.ROWS)))
			.hasMessageContaining("The Data API's reply")
			.hasMessageNotContaining("s3cret")
			.hasNoCause();
	}

	@Test
	void nestingAndErrorTextAreLimited() {
		assertThat(failure(200, cell("JSON", "[".repeat(100_000)))).hasMessageContaining("nesting depth");
		server.answer((exchange) -> {
			exchange.sendResponseHeaders(500, 0);
			while (true) {
				exchange.getResponseBody().write(new byte[8192]);
			}
		});
		assertThat(catchThrowable(() -> jdbc.queryForList("SELECT x")).getCause().getMessage()).contains("status 500")
			.hasSizeLessThan(5000);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					400 | Error 1146: a: b                  | 1146 | 42S02 | a: b                | BadSqlGrammarException
					400 | Error 9999 (23000): no            | 9999 | 23000 | no                  | DataIntegrityViolationException
					500 | Error 1213 (HY000): deadlock      | 1213 | 40001 | deadlock            | CannotAcquireLockException
					401 | Basic YXBwOnMzY3JldA== is wrong   | 401  | 28000 | Basic ****** is     | PermissionDeniedDataAccessException
					404 | not found                         | 404  | 08001 | serve the Data API  | DataAccessResourceFailureException
					307 | moved                             | 307  | 08001 | status 307          | DataAccessResourceFailureException
					408 | slow                              | 408  | HY000 | slow                | TransientDataAccessResourceException
					502 | bad gateway                       | 502  | 08S01 | may have run        | DataAccessResourceFailureException
					504 | late                              | 504  | HYT00 | may have run        | QueryTimeoutException
					200 | {"error":{"code":1062,"message":"twice"},"results":[]} | 1062 | 23000 | twice | DuplicateKeyException
					""")
	void errorsKeepTheirCodeAndGetAState(int status, String body, int code, String state, String message,
			String translation) {
		int before = server.requests.size();
		Throwable thrown = catchThrowable(() -> query(status, body));
		SQLException cause = (SQLException) thrown.getCause();
		assertThat(List.of(cause.getErrorCode(), cause.getSQLState(), thrown.getClass().getSimpleName()))
			.containsExactly(code, state, translation);
		assertThat(cause.getMessage()).contains(message);
		assertThat(server.requests).hasSize(before + 1);
	}

	@ParameterizedTest
	@ValueSource(ints = { 0, 500_000 })
	void anErrorBehindUnreadRowsIsReported(int rows) {
		String start = StubDataApi.ROWS + "[1],".repeat(rows) + "[1]]}";
		server.reply(200, start + "],\"error\":{\"code\":1062}}");
		assertThatExceptionOfType(DuplicateKeyException.class).isThrownBy(() -> jdbc.execute("CALL p()"));
		assertThatExceptionOfType(DuplicateKeyException.class).isThrownBy(() -> jdbc.execute("SELECT f()"));
		assertThatExceptionOfType(DuplicateKeyException.class)
			.isThrownBy(() -> jdbc.query("ECHO p()", ResultSet::isBeforeFirst));
		server.reply(200, start + ",{\"columns\":[{\"name\":\"m\"}],\"rows\":[[2]");
		assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> jdbc.queryForList("CALL p()"));
	}

	@Test
	void aProceduresLongReplyIsWhole() {
		server.answer((exchange) -> StubDataApi.generate(exchange, 100_000));
		assertThat(jdbc.query("CALL p()", (row, index) -> row.getLong(1))).hasSize(100_000).endsWith(100_000L);
	}

	@ParameterizedTest
	@ValueSource(strings = { "0", "-0.00", "1.", ".5", "-.5", "007.10", "999999999999999999", "9999999999999999999",
			"-99999999999999.99", "92233720368547758.08" })
	void decimalsKeepTheirDigitsAndScale(String text) {
		assertThat(query(200, cell("DECIMAL", "\"" + text + "\"")).get(0)).containsEntry("n", new BigDecimal(text));
	}

	@ParameterizedTest
	@CsvSource({ "DECIMAL,-", "DECIMAL,.", "DECIMAL,1.2.3", "DECIMAL,1-", "DATETIME,2026-03-0x",
			"DATETIME,2026-03-04 08:15", "DATETIME,2026-03-04 08:1/:30", "DATETIME,2026-03-04 08:15:30.",
			"DATETIME,20:6-03-04 08:15:30" })
	void aMisspeltValueIsAnError(String dataType, String text) {
		assertThat(failure(200, cell(dataType, "\"" + text + "\""))).hasMessageContaining("cannot be read as");
	}

}
