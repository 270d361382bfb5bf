package io.github.s2spring.commands;

import java.io.IOException;
import java.sql.Connection;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

/**
 * The commands and statements that meet a real server.
 */
class UseCommandTests extends EmulatorTestCase {

	@AutoClose
	private final TestDatabase home = EmbeddedServer.shared().createDatabase();

	@AutoClose
	private final TestDatabase away = EmbeddedServer.shared().createDatabase();

	private String cluster;

	@BeforeEach
	void addCluster() {
		api.endpoint(this.home.host(), this.home.port());
		this.cluster = api.addCluster("reporting");
	}

	@ParameterizedTest
	@ValueSource(strings = { "USE WORKSPACE reporting IN GROUP reporting", "USE CLUSTER 'reporting'" })
	void connectsToTheDeploymentWhileThePoolsServerIsDown(String use) throws Exception {
		try (CommandApp down = new CommandApp(api,
				"singlestoredb.url=" + this.home.url().replace(":" + this.home.port(), ":" + app.closedPort()));
				Connection connection = down.jdbc().getDataSource().getConnection()) {
			JdbcTemplate session = on(connection);
			session.execute(use);
			assertThat(database(session)).isEqualTo(this.home.name());
			session.update(use + " WITH DATABASE ?", this.away.name());
			assertThat(database(session)).isEqualTo(this.away.name());
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "cluster$eu", "workspace$", "CLUSTER€", "cluster·1", "cluster\u200Beu", "clusteré" })
	void aDatabaseWhoseNameStartsLikeAKeywordIsTheServers(String name) throws Exception {
		try (CommandApp up = connected()) {
			assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> up.execute("USE " + name))
				.havingRootCause()
				.withMessageContaining("database '" + name);
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "USE cluster -- x", "USE cluster; SELECT 1", "USE `cluster`", "USE cluster😀",
			"SHOW CLUSTER STATUS", "SHOW CLUSTER VARIABLES", "SHOW PROJECTIONS", "DROP TABLE model",
			"START TRANSACTION", "CREATE DATABASE workspace", "START PIPELINE export", "SHOW TABLES FROM models",
			"SHOW WORKLOAD MANAGEMENT STATUS" })
	void theServersStatementsAreNotCommands(String sql) {
		assertThat(app.registry().route(sql)).isNull();
	}

	@ParameterizedTest
	@ValueSource(strings = { "USE WORKSPACE", "USE CLUSTER" })
	void currentChangesOnlyTheDatabaseOfOneConnection(String use) throws Exception {
		try (CommandApp up = connected()) {
			try (Connection connection = up.jdbc().getDataSource().getConnection()) {
				on(connection).update(use + " @@CURRENT WITH DATABASE ?", this.away.name());
				on(connection).execute(use + " @@CURRENT");
				assertThat(database(on(connection))).isEqualTo(this.away.name());
				assertThat(database(up.jdbc())).isEqualTo(this.home.name());
			}
			assertThat(database(up.jdbc())).isEqualTo(this.home.name());
			assertThat(api.requests()).isEmpty();
		}
	}

	@Test
	void isAnErrorInsideATransaction() throws Exception {
		try (CommandApp up = connected(); Connection connection = up.jdbc().getDataSource().getConnection()) {
			connection.setAutoCommit(false);
			assertThatExceptionOfType(DataAccessException.class)
				.isThrownBy(() -> on(connection).execute("USE CLUSTER reporting"))
				.withMessageContaining("inside a transaction");
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "USE WORKSPACE ID ?", "USE CLUSTER ID ?" })
	void deploymentMustBeActive(String use) {
		api.state(this.cluster, "SUSPENDED");
		assertThat(app.failure(DataAccessResourceFailureException.class, use, this.cluster).getMessage())
			.contains("it is SUSPENDED");
	}

	@Test
	void serversOwnStatementsStillReachIt() throws IOException {
		try (CommandApp up = connected()) {
			// The embedded server has neither, and answers with its own error numbers
			assertThat(serverError(up, "SHOW CLUSTER STATUS")).isEqualTo(1064);
			assertThat(serverError(up, "USE workspace")).isEqualTo(1049);
			assertThat(serverError(up, "use cluster;")).isEqualTo(1049);
		}
	}

	private static int serverError(CommandApp app, String sql) {
		return catchThrowableOfType(BadSqlGrammarException.class, () -> app.jdbc().execute(sql)).getSQLException()
			.getErrorCode();
	}

	private CommandApp connected() {
		return new CommandApp(api, "singlestoredb.url=" + this.home.url(),
				"spring.datasource.hikari.maximum-pool-size=1");
	}

	private static JdbcTemplate on(Connection connection) {
		return new JdbcTemplate(new SingleConnectionDataSource(connection, true));
	}

	private static String database(JdbcTemplate jdbc) {
		return jdbc.queryForObject("SELECT DATABASE()", String.class);
	}

}
