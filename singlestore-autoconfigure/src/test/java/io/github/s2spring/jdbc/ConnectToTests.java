package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

import javax.sql.DataSource;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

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
		DataSource plain = new org.springframework.jdbc.datasource.DriverManagerDataSource(this.database.jdbcUrl(),
				this.database.user(), this.database.password());
		try (Connection connection = FusionDataSource.wrap(plain, this.registry).getConnection();
				Statement statement = connection.createStatement()) {
			statement.execute("MOVE INTO " + this.other.name());
			assertThat(database(statement)).isEqualTo(this.other.name());
		}
	}

	@Test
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

	private static String database(Statement statement) throws SQLException {
		ResultSet row = statement.executeQuery("SELECT DATABASE()");
		row.next();
		return row.getString(1);
	}

}
