package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

import io.github.s2spring.ForwardedPort;
import io.github.s2spring.Route;
import io.github.s2spring.sql.SingleStoreOperations;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

class ConnectToTests extends FusionJdbcSupport {

	@AutoClose
	private final TestDatabase other = EmbeddedServer.shared().createDatabase();

	@BeforeEach
	void registerMove() {
		register("MOVE [ at ] [ db ];\nat = AT '<endpoint>'\ndb = INTO '<database>'", (params, context) -> {
			context.connectTo(params.optional("at", String.class).orElse(null),
					params.optional("db", String.class).orElse(null));
			return null;
		});
	}

	@Test
	void movesOnlyThatConnectionUntilItIsClosed() throws SQLException {
		try (Connection connection = this.dataSource.getConnection();
				Statement statement = connection.createStatement();
				Statement earlier = connection.createStatement()) {
			assertThat(database(earlier)).isEqualTo(this.database.name());
			statement.execute("MOVE AT '127.0.0.1' INTO " + this.other.name());
			assertThat(List.of(database(statement), database(earlier))).containsOnly(this.other.name());
			assertThat(borrowed()).isZero();
			assertThat(this.jdbc.execute(ConnectToTests::database)).isEqualTo(this.database.name());
		}
		assertThat(this.jdbc.execute(ConnectToTests::database)).isEqualTo(this.database.name());
	}

	@Test
	void worksOverADriverDataSource() throws SQLException {
		DataSource plain = new DriverManagerDataSource(this.database.jdbcUrl(), this.database.user(),
				this.database.password());
		try (Connection connection = FusionDataSource.wrap(plain, this.registry).getConnection();
				Statement statement = connection.createStatement()) {
			statement.execute("MOVE INTO " + this.other.name());
			assertThat(database(statement)).isEqualTo(this.other.name());
		}
	}

	@Test
	@OnEngine("a read-only transaction")
	void isRefusedInsideATransaction() throws SQLException {
		try (Connection connection = this.dataSource.getConnection();
				Statement statement = connection.createStatement()) {
			connection.setAutoCommit(false);
			assertThatExceptionOfType(SQLException.class).isThrownBy(() -> statement.execute("MOVE"))
				.withMessageContaining("inside a transaction");
			connection.setAutoCommit(true);
			for (String begin : List.of(" begin;", "START TRANSACTION READ ONLY")) {
				statement.execute(begin);
				assertThatExceptionOfType(SQLException.class).isThrownBy(() -> statement.execute("MOVE"))
					.withMessageContaining("inside a transaction");
				statement.execute("ROLLBACK");
			}
			statement.execute("MOVE");
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "AT '127.0.0.1/x?allowLoadLocalInfile=true'", "INTO 'x?allowLoadLocalInfile=true'",
			"INTO missing" })
	void failureLeavesTheConnectionWhereItWas(String clause) throws SQLException {
		try (Connection connection = this.dataSource.getConnection();
				Statement statement = connection.createStatement()) {
			assertThatExceptionOfType(SQLException.class).isThrownBy(() -> statement.execute("MOVE " + clause))
				.withMessageMatching(".*is not an endpoint.*|Unknown database '(x\\?allow.*|missing)'");
			assertThat(database(statement)).isEqualTo(this.database.name());
		}
	}

	@ParameterizedTest(name = "{0}")
	@CsvSource(delimiter = '|', textBlock = """
			/* app */ BEGIN                       | ROLLBACK
			START  TRANSACTION                    | /* x */ COMMIT
			SET autocommit=0                      | SET autocommit=1
			SET @@session.autocommit = 1 - 1      | SET autocommit=ON
			XA START 'a'                          | XA END 'a'; XA ROLLBACK 'a'
			/*!40000 BEGIN */                     | COMMIT WORK
			BEGIN; COMMIT AND CHAIN               | ROLLBACK
			BEGIN; SAVEPOINT a; ROLLBACK TO a     | CREATE TABLE commits_implicitly (a INT)
			EXECUTE IMMEDIATE 'START TRANSACTION' | COMMIT
			CALL begin_and_fail()                 | COMMIT
			""")
	void asksTheServerWhetherATransactionIsOpen(String begin, String end) throws SQLException {
		this.jdbc.execute("CREATE PROCEDURE begin_and_fail() BEGIN START TRANSACTION; SIGNAL SQLSTATE '45000'; END");
		// Only the engine makes a savepoint, but a refused one leaves the transaction
		// open too
		for (Route route : Route.values()) {
			DataSource source = FusionDataSource.wrap(route.dataSource(this.database), this.registry);
			try (Connection connection = source.getConnection()) {
				for (String sql : begin.split(";")) {
					catchThrowable(connection.prepareStatement(sql)::execute);
				}
				connection.isValid(0);
				JdbcTemplate session = on(connection);
				assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> session.execute("MOVE"))
					.withMessageContaining("inside a transaction");
				Stream.of(end.split(";")).forEach(session::execute);
				session.execute("MOVE");
				session.execute("DROP TABLE IF EXISTS commits_implicitly");
			}
		}
	}

	@ParameterizedTest
	@CsvSource({ "/* app */ BEGIN, true", "start  transaction, true", "SET autocommit=0, true", "XA START 'a', true",
			"BEGIN; COMMIT AND CHAIN, true", "BEGIN; SAVEPOINT a; ROLLBACK TO a, true", "SELECT 'BEGIN', false",
			"BEGIN; /* x */ COMMIT AND NO CHAIN, false", "SET autocommit=0; SET autocommit=1, false" })
	@OnEngine("savepoints and XA")
	void goesByTheTextOnceTheServerHasGone(String statements, boolean refused) throws SQLException {
		try (Connection connection = this.dataSource.getConnection()) {
			JdbcTemplate session = on(connection);
			long id = session.queryForObject("SELECT CONNECTION_ID()", Long.class);
			Stream.of(statements.split(";")).forEach(session::execute);
			// A ping makes Connector/J forget the flags
			connection.isValid(0);
			this.jdbc.execute("KILL " + id);
			Throwable failure = catchThrowable(() -> session.execute("MOVE"));
			assertThat(String.valueOf(failure)).contains(refused ? "inside a transaction" : "null");
		}
	}

	@Test
	void remembersAHiddenTransactionOnceTheServerHasGone() throws SQLException {
		try (Connection connection = this.dataSource.getConnection()) {
			JdbcTemplate session = on(connection);
			long id = session.queryForObject("SELECT CONNECTION_ID()", Long.class);
			session.execute("EXECUTE IMMEDIATE 'START TRANSACTION'");
			this.jdbc.execute("KILL " + id);
			assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> session.execute("MOVE"))
				.withMessageContaining("inside a transaction");
		}
	}

	@Test
	void lostConnectionNeitherGuessesItsDatabaseNorStopsAnotherTry() throws SQLException {
		try (Connection connection = this.dataSource.getConnection()) {
			JdbcTemplate session = on(connection);
			session.execute("USE " + this.other.name());
			this.jdbc.execute("KILL " + session.queryForObject("SELECT CONNECTION_ID()", Long.class));
			assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> session.execute("MOVE"))
				.withMessageContaining("Name the database");
			session.execute("DO NOTHING");
			assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> session.execute("DELETE FROM t"));
			session.execute("MOVE INTO " + this.other.name());
			assertThat(session.execute(ConnectToTests::database)).isEqualTo(this.other.name());
		}
	}

	@Test
	void leavesAServerThatHasGoneSilent() throws SQLException {
		try (ForwardedPort silent = new ForwardedPort(this.database.port());
				Connection connection = FusionDataSource
					.wrap(new DriverManagerDataSource(
							"jdbc:mysql://127.0.0.1:" + silent.port() + "/" + this.database.name(),
							this.database.user(), this.database.password()), this.registry)
					.getConnection()) {
			on(connection).execute("DO 0");
			silent.goSilent();
			on(connection).execute("MOVE AT '127.0.0.1:" + this.database.port() + "'");
			assertThat(on(connection).execute(ConnectToTests::database)).isEqualTo(this.database.name());
		}
	}

	@Test
	void poolThatDecoratesItsConnectionsGetsNoDeadOneBack() throws SQLException {
		try (HikariDataSource decorating = new HikariDataSource() {

			@Override
			public Connection getConnection() throws SQLException {
				return new DelegatingConnection() {

					private final Connection pooled = pooled();

					@Override
					Connection delegate() {
						return this.pooled;
					}

				};
			}

			private Connection pooled() throws SQLException {
				return super.getConnection();
			}

		}) {
			this.pool.copyStateTo(decorating);
			JdbcTemplate template = new JdbcTemplate(FusionDataSource.wrap(decorating, this.registry));
			template.execute("MOVE");
			assertThat(template.execute(ConnectToTests::database)).isEqualTo(this.database.name());
		}
	}

	@Test
	void nextBorrowerFindsNothingOfTheOldSession() throws SQLException {
		try (Connection other = this.pool.getConnection()) {
			SingleStoreOperations.create(this.jdbc).inSession((variables) -> {
				variables.set("tenant", "acme");
				this.jdbc.execute("CREATE TEMPORARY TABLE t AS SELECT 1 AS id, 'temporary' AS note");
				this.jdbc.execute("SET time_zone = '+05:00'");
				this.jdbc.execute("MOVE");
				assertThat(variables.get("tenant", String.class)).isEqualTo("acme");
				return null;
			});
			assertThat(this.jdbc.queryForMap("SELECT @tenant, @@time_zone").values()).containsExactly(null, "SYSTEM");
			assertThat(notes()).isEmpty();
		}
	}

	@Test
	@OnEngine("another isolation level")
	void takesTheCallersSettingsAndVariablesAlong() throws SQLException {
		try (Connection connection = this.dataSource.getConnection();
				Statement statement = connection.createStatement()) {
			JdbcTemplate session = on(connection);
			String variables = "SELECT CONCAT_WS(' ', @n + 1, @price, HEX(@bytes), LENGTH(@`a b`), @d / 3)";
			session.execute(
					"SET @d = 1e0, @n = 9007199254740993, @price = 19.90, @bytes = x'00ff', @`a b` = REPEAT('x', 5000)");
			session.execute("USE " + this.other.name());
			connection.setNetworkTimeout(Runnable::run, 60_000);
			connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
			statement.setMaxRows(7);
			statement.addBatch("CREATE TABLE batched (a INT)");
			session.execute("MOVE");
			assertThat(session.queryForObject(variables, String.class))
				.isEqualTo("9007199254740994 19.90 00FF 5000 0.3333333333333333");
			assertThat(List.of(connection.getNetworkTimeout(), connection.getTransactionIsolation(),
					statement.getMaxRows()))
				.containsExactly(60_000, Connection.TRANSACTION_SERIALIZABLE, 7);
			connection.setCatalog(this.database.name());
			assertThat(database(statement)).isEqualTo(this.other.name());
			assertThat(statement.executeBatch()).hasSize(1);
		}
	}

	@Test
	@OnEngine("another isolation level")
	void newConnectionIsSetUpAsThePoolsAreInTheNamedDatabase() throws SQLException {
		try (HikariDataSource strict = new HikariDataSource()) {
			this.pool.copyStateTo(strict);
			strict.setTransactionIsolation("TRANSACTION_SERIALIZABLE");
			strict.setConnectionInitSql("USE " + this.database.name());
			try (Connection connection = FusionDataSource.wrap(strict, this.registry).getConnection()) {
				on(connection).execute("MOVE INTO " + this.other.name());
				assertThat(on(connection).execute(ConnectToTests::database)).isEqualTo(this.other.name());
				assertThat(on(connection).queryForObject("SELECT @@tx_isolation", String.class))
					.isEqualTo("SERIALIZABLE");
			}
		}
	}

	@Test
	void sharedConnectionOutlivesASwitchWithoutItsVariables() {
		try (SingleConnectionDataSource shared = new SingleConnectionDataSource(this.database.jdbcUrl(),
				this.database.user(), this.database.password(), false)) {
			JdbcTemplate template = new JdbcTemplate(FusionDataSource.wrap(shared, this.registry));
			template.execute("SET @tenant = 'acme'");
			template.execute("MOVE");
			assertThat(template.queryForObject("SELECT @tenant", String.class)).isNull();
		}
	}

	private static JdbcTemplate on(Connection connection) {
		return new JdbcTemplate(new SingleConnectionDataSource(connection, true));
	}

	private static String database(Statement statement) throws SQLException {
		ResultSet row = statement.executeQuery("SELECT DATABASE()");
		row.next();
		return row.getString(1);
	}

}
