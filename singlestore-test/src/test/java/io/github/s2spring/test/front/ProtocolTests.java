package io.github.s2spring.test.front;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

import com.mysql.cj.jdbc.JdbcConnection;
import com.mysql.cj.jdbc.JdbcStatement;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * The parts of the protocol that the front has to follow, beyond a query and its rows.
 */
class ProtocolTests {

	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	@AfterEach
	void dropDatabase() {
		this.database.close();
	}

	@ParameterizedTest
	@EnumSource(names = { "MYSQL", "VENDOR" })
	void eachStatementOfSeveralSeesWhatTheEarlierOnesDid(DriverAndProtocol client) throws SQLException {
		try (Connection connection = client.connect(this.database, "allowMultiQueries=true")) {
			assertThat(client.run(connection, """
					CREATE TABLE t (v VECTOR(2, I8), SORT KEY ()); -- a comment; with a semicolon
					CREATE PROCEDURE p(n INT) AS DECLARE m INT = n; BEGIN IF m > 0 THEN ECHO SELECT ';'; END IF; END;
					CREATE PROCEDURE q() BEGIN SELECT CASE WHEN 1 THEN 2 END AS end; END;
					CREATE FUNCTION f(a INT) RETURNS INT BEGIN IF a THEN RETURN 1; END IF; RETURN 0; END;
					INSERT INTO t VALUES ('[1, 2]'); SELECT v <*> v FROM t; CALL p(1); CALL q();
					SET sql_mode = 'NO_BACKSLASH_ESCAPES,ANSI_QUOTES'; SELECT '\\', "v" :> TEXT FROM t; ;
					""")).containsExactly("5", ";", "2", "\\ | [1,2]");
		}
	}

	@ParameterizedTest
	@EnumSource(names = { "MYSQL", "VENDOR" })
	void refusalStopsTheStatementsAfterIt(DriverAndProtocol client) throws SQLException {
		try (Connection connection = client.connect(this.database, "allowMultiQueries=true")) {
			assertThatExceptionOfType(SQLException.class)
				.isThrownBy(() -> client.run(connection, "SET @a = 1; SELECT 1 GROUP BY ALL; SET @a = 2"))
				.withMessageContaining("GROUP BY ALL");
			assertThat(client.run(connection, "SELECT @a")).containsExactly("1");
		}
	}

	@Test
	void severalStatementsNeedTheClientsConsent() throws SQLException {
		try (Connection connection = DriverAndProtocol.MYSQL.connect(this.database)) {
			assertThatExceptionOfType(SQLException.class)
				.isThrownBy(() -> DriverAndProtocol.MYSQL.run(connection, "SET @a = 1 :> INT; SET @a = 2"))
				.withMessageContaining("syntax");
			assertThat(DriverAndProtocol.MYSQL.run(connection, "SELECT @a; -- only a comment")).containsExactly("null");
		}
	}

	@ParameterizedTest
	@EnumSource(names = { "MYSQL", "VENDOR" })
	void echoEndsWithTheReturnedValue(DriverAndProtocol client) throws SQLException {
		try (Connection connection = client.connect(this.database)) {
			client.run(connection,
					"CREATE PROCEDURE p() RETURNS BIGINT AS BEGIN ECHO SELECT 1; RETURN 2; ECHO SELECT 3; END");
			assertThat(client.run(connection, "CALL p()")).containsExactly("1");
			assertThat(client.run(connection, "ECHO p()")).containsExactly("1", "2");
		}
	}

	@ParameterizedTest
	@EnumSource
	void boundValuesReachTheirPlaces(DriverAndProtocol client) throws SQLException {
		try (Connection connection = client.connect(this.database)) {
			client.run(connection, "CREATE TABLE t (v VECTOR(2), j JSON, s TEXT, FULLTEXT USING VERSION 2 (s))");
			client.run(connection, "INSERT INTO t VALUES (?, ?, ?)", new byte[] { 0, 0, -128, 63, 0, 0, 0, 63 },
					"{\"k\": [\"a\"]}", "some words");
			assertThat(client.run(connection, """
					SELECT v, v <*> ?, JSON_EXTRACT_STRING(j, ?, ?), ? :> INT FROM t WHERE v = ?
					AND JSON_MATCH_ANY(MATCH_PARAM_STRING_STRICT() = ?, j, ?) AND MATCH (TABLE t) AGAINST (?)""",
					"[2, 4]", "k", 0, "7", "[1, 0.5]", "a", "k", "s:(\"words\")"))
				.containsExactly("[1,0.5] | 4 | a | 7");
		}
	}

	@Test
	void placeholderThatWouldBeRepeatedIsRefused() throws SQLException {
		try (Connection connection = DriverAndProtocol.MYSQL_PREPARED.connect(this.database,
				"emulateUnsupportedPstmts=false")) {
			assertThatExceptionOfType(SQLException.class).isThrownBy(() -> connection.prepareStatement(
					"WITH c AS (SELECT ? AS n) DELETE FROM t WHERE a IN (SELECT n FROM c) OR b IN (SELECT n FROM c)"))
				.withMessageContaining("a ? at this place");
		}
	}

	@ParameterizedTest
	@EnumSource(names = { "MYSQL_PREPARED", "VENDOR_PREPARED" })
	void preparedStatementSeesLaterChanges(DriverAndProtocol client) throws SQLException {
		try (Connection connection = client.connect(this.database);
				PreparedStatement query = connection.prepareStatement("SELECT @@enable_external_functions + ?")) {
			query.setInt(1, 10);
			assertThat(DriverAndProtocol.rows(query, query.execute())).containsExactly("10");
			client.run(connection, "SET enable_external_functions = ON");
			assertThat(DriverAndProtocol.rows(query, query.execute())).containsExactly("11");
		}
	}

	@Test
	void cursorFetchesConvertedRows() throws SQLException {
		try (Connection connection = DriverAndProtocol.MYSQL_PREPARED.connect(this.database, "useCursorFetch=true",
				"defaultFetchSize=2")) {
			DriverAndProtocol.MYSQL.run(connection,
					"CREATE TABLE t AS SELECT seq, CONCAT('[', seq, ']') :> VECTOR(1) AS v FROM seq_1_to_5");
			assertThat(DriverAndProtocol.MYSQL_PREPARED.run(connection, "SELECT v FROM t ORDER BY seq"))
				.containsExactly("[1]", "[2]", "[3]", "[4]", "[5]");
			assertThat(DriverAndProtocol.MYSQL.run(connection, "SHOW SESSION STATUS LIKE 'Com_stmt_fetch'"))
				.doesNotContain("Com_stmt_fetch | 0");
		}
	}

	@ParameterizedTest
	@CsvSource({ "MYSQL, false", "MYSQL_PREPARED, true", "VENDOR, true", "VENDOR_PREPARED, false" })
	void valuesLargerThanAPacketGoBothWays(DriverAndProtocol client, boolean compressed) throws SQLException {
		byte[] large = new byte[17 * 1024 * 1024];
		Arrays.fill(large, (byte) 'x');
		try (Connection connection = client.connect(this.database, "useCompression=" + compressed);
				PreparedStatement query = connection.prepareStatement("SELECT ? :> LONGBLOB, '[1]' :> VECTOR(1)")) {
			query.setBinaryStream(1, new ByteArrayInputStream(large));
			ResultSet row = query.executeQuery();
			row.next();
			assertThat(Arrays.equals(row.getBytes(1), large)).isTrue();
			assertThat(row.getString(2)).isEqualTo("[1]");
		}
	}

	@Test
	void rowThatFillsAPacketExactlyArrives() throws SQLException {
		try (Connection connection = DriverAndProtocol.MYSQL.connect(this.database)) {
			// Four bytes state the value's length
			assertThat(DriverAndProtocol.MYSQL.run(connection, "SELECT REPEAT('x', 0xFFFFFF - 4)").get(0).length())
				.isEqualTo(0xFFFFFF - 4);
			assertThat(DriverAndProtocol.MYSQL.run(connection, "SELECT 1")).containsExactly("1");
		}
	}

	@Test
	void localFileIsLoaded() throws SQLException {
		try (Connection connection = DriverAndProtocol.MYSQL.connect(this.database, "allowLoadLocalInfile=true");
				Statement load = connection.createStatement()) {
			load.execute("CREATE TABLE t (id INT, twice AS id * 2 PERSISTED INT, v VECTOR(2))");
			load.unwrap(JdbcStatement.class)
				.setLocalInfileInputStream(
						new ByteArrayInputStream("1;[1,2]\n".repeat(3).getBytes(StandardCharsets.UTF_8)));
			assertThat(load.executeUpdate(
					"LOAD DATA LOCAL INFILE 'rows' INTO TABLE t CHARACTER SET utf8mb4 FIELDS TERMINATED BY ';'"))
				.isEqualTo(3);
			assertThat(DriverAndProtocol.MYSQL.run(connection, "SELECT DISTINCT * FROM t"))
				.containsExactly("1 | 2 | [1,2]");
		}
	}

	@Test
	void resettingOrChangingTheUserForgetsTheSession() throws SQLException {
		try (Connection connection = DriverAndProtocol.MYSQL.connect(this.database)) {
			JdbcConnection driver = connection.unwrap(JdbcConnection.class);
			DriverAndProtocol.MYSQL.run(connection, "SET vector_type_project_format = BINARY");
			driver.resetServerState();
			assertThat(DriverAndProtocol.MYSQL.run(connection, "SELECT @@vector_type_project_format"))
				.containsExactly("JSON");
			DriverAndProtocol.MYSQL.run(connection, "SET vector_type_project_format = BINARY");
			driver.changeUser(this.database.user(), this.database.password());
			assertThat(DriverAndProtocol.MYSQL.run(connection, "SELECT @@vector_type_project_format"))
				.containsExactly("JSON");
		}
	}

	@ParameterizedTest
	@EnumSource(names = { "MYSQL", "VENDOR" })
	void queryCanBeCancelled(DriverAndProtocol client) throws Exception {
		try (Connection connection = client.connect(this.database); Statement query = connection.createStatement()) {
			CompletableFuture<Throwable> outcome = CompletableFuture
				.supplyAsync(() -> catchThrowable(() -> query.execute("SELECT SLEEP(600) FROM seq_1_to_2")));
			awaitSleepers(1);
			query.cancel();
			assertThat(outcome.get(1, TimeUnit.MINUTES)).isInstanceOf(SQLException.class);
			assertThat(client.run(connection, "SELECT 1")).containsExactly("1");
		}
	}

	@Test
	void clientThatHangsUpEndsItsQuery() throws Exception {
		try (Connection connection = DriverAndProtocol.MYSQL.connect(this.database)) {
			CompletableFuture<Throwable> outcome = CompletableFuture
				.supplyAsync(() -> catchThrowable(() -> DriverAndProtocol.MYSQL.run(connection, "SELECT SLEEP(600)")));
			awaitSleepers(1);
			connection.abort(Runnable::run);
			assertThat(outcome.get(1, TimeUnit.MINUTES)).isInstanceOf(SQLException.class);
			awaitSleepers(0);
		}
	}

	@Test
	void userWithOneDatabaseCanUseEveryForm() throws SQLException {
		String user = this.database.name();
		try (Connection root = DriverAndProtocol.MYSQL.connect(this.database)) {
			DriverAndProtocol.MYSQL.run(root,
					"GRANT ALL ON " + this.database.name() + ".* TO " + user + " IDENTIFIED BY 'secret'");
			assertThatExceptionOfType(SQLException.class)
				.isThrownBy(
						() -> DriverManager.getConnection(DriverAndProtocol.VENDOR.url(this.database), user, "wrong"))
				.withMessageContaining("Access denied");
			try (Connection connection = DriverManager.getConnection(DriverAndProtocol.VENDOR.url(this.database), user,
					"secret")) {
				DriverAndProtocol.VENDOR.run(connection, "CREATE TABLE t (v VECTOR(1))");
				DriverAndProtocol.VENDOR.run(connection, "INSERT INTO t VALUES ('[2]')");
				DriverAndProtocol.VENDOR.run(connection, "CREATE MATERIALIZED RESULT TABLE r AS SELECT v <*> v FROM t");
				assertThat(DriverAndProtocol.VENDOR.run(connection, "SELECT * FROM ::r")).containsExactly("4");
			}
			DriverAndProtocol.MYSQL.run(root, "DROP USER " + user);
		}
	}

	private void awaitSleepers(int count) throws SQLException {
		try (Connection observer = DriverAndProtocol.MYSQL.connect(this.database)) {
			Awaitility.await()
				.atMost(Duration.ofMinutes(1))
				.until(() -> DriverAndProtocol.MYSQL.run(observer,
						"SELECT id FROM information_schema.PROCESSLIST WHERE db = DATABASE() AND state = 'User sleep'")
					.size() == count);
		}
	}

}
