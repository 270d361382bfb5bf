package io.github.s2spring.test.front;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

import org.junit.jupiter.api.Test;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * TLS, which the front ends itself, and what survives a restart.
 */
class OwnServerTests {

	@Test
	void tlsWorksWithoutACertificateOfTheCallers() throws SQLException {
		try (EmbeddedServer server = EmbeddedServer.start("--ssl"); TestDatabase database = server.createDatabase()) {
			for (DriverAndProtocol client : DriverAndProtocol.values()) {
				try (Connection connection = client.connect(database,
						client.name().startsWith("MYSQL") ? "sslMode=REQUIRED" : "sslMode=trust")) {
					assertThat(client.run(connection,
							"SELECT variable_value :> CHAR(3) FROM information_schema.SESSION_STATUS WHERE variable_name = 'Ssl_version'"))
						.containsExactly("TLS");
				}
			}
		}
	}

	@Test
	void restartKeepsSchemasAndForgetsVariables() throws SQLException {
		try (EmbeddedServer server = EmbeddedServer.start(); TestDatabase database = server.createDatabase()) {
			try (Connection connection = DriverAndProtocol.VENDOR.connect(database)) {
				DriverAndProtocol.VENDOR.run(connection, "CREATE TABLE t (v VECTOR(2, I8))");
				DriverAndProtocol.VENDOR.run(connection, "SET GLOBAL enable_external_functions = ON");
			}
			try (Connection connection = DriverAndProtocol.VENDOR.connect(database)) {
				assertThat(DriverAndProtocol.VENDOR.run(connection, "SELECT @@enable_external_functions"))
					.containsExactly("1");
			}
			server.restart();
			try (Connection connection = DriverAndProtocol.VENDOR.connect(database)) {
				DriverAndProtocol.VENDOR.run(connection, "INSERT INTO t VALUES ('[1, 2]')");
				assertThat(DriverAndProtocol.VENDOR.run(connection,
						"SELECT v, v <*> v, @@enable_external_functions FROM t"))
					.containsExactly("[1,2] | 5 | 0");
			}
		}
	}

	@Test
	void enginesOwnPortHasTheDataButNoFront() throws SQLException {
		EmbeddedServer server = EmbeddedServer.shared();
		try (TestDatabase database = server.createDatabase();
				Connection engine = DriverManager.getConnection(
						"jdbc:mysql://127.0.0.1:" + server.enginePort() + "/" + database.name(), database.user(),
						database.password())) {
			assertThat(DriverAndProtocol.MYSQL.run(engine, "SELECT DATABASE()")).containsExactly(database.name());
			assertThatExceptionOfType(SQLException.class)
				.isThrownBy(() -> DriverAndProtocol.MYSQL.run(engine, "SELECT @@memsql_version"))
				.withMessage("Unknown system variable 'memsql_version'");
		}
	}

}
