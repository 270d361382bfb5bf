package io.github.s2spring.test;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

class EmbeddedServerTests {

	@Test
	void databasesAreSeparateAndDroppedOnClose() {
		try (TestDatabase first = EmbeddedServer.shared().createDatabase()) {
			TestDatabase second = EmbeddedServer.shared().createDatabase();
			jdbc(second).execute("CREATE TABLE t (id INT)");
			assertThat(jdbc(first).queryForList("SHOW TABLES")).isEmpty();
			second.close();
			second.close();
			assertThat(jdbc(first).queryForList("SHOW DATABASES", String.class)).contains(first.name())
				.doesNotContain(second.name());
		}
	}

	@Test
	void openTransactionDoesNotHoldUpTheDrop() throws SQLException {
		TestDatabase database = EmbeddedServer.shared().createDatabase();
		jdbc(database).execute("CREATE TABLE t (id INT)");
		Connection leaked = database.dataSource().getConnection();
		leaked.setAutoCommit(false);
		leaked.createStatement().execute("INSERT INTO t VALUES (1)");
		database.close();
		assertThat(leaked.isValid(5)).isFalse();
	}

	@Test
	void listensOnLoopbackAndAnnouncesSingleStoresVersion() throws SQLException {
		try (TestDatabase database = EmbeddedServer.shared().createDatabase();
				Connection connection = database.dataSource().getConnection()) {
			assertThat(connection.getMetaData().getDatabaseProductVersion()).isEqualTo("5.7.32");
			assertThat(connection.getMetaData().getSQLKeywords()).isNotEmpty();
			assertThat(jdbc(database).queryForObject("SELECT @@bind_address", String.class)).isEqualTo("127.0.0.1");
			assertThat(database.url()).isEqualTo("mysql://root:%s@127.0.0.1:%d/%s".formatted(database.password(),
					EmbeddedServer.shared().port(), database.name()));
			assertThat(database.toString()).doesNotContain(database.password());
		}
	}

	@Test
	void noAccountSignsInWithoutThePassword() {
		try (TestDatabase database = EmbeddedServer.shared().createDatabase()) {
			assertThatExceptionOfType(SQLException.class)
				.isThrownBy(new DriverManagerDataSource(database.jdbcUrl(), "root", "")::getConnection)
				.withMessageContaining("Access denied");
		}
	}

	@Test
	void writesOutfiles(@TempDir Path directory) {
		try (TestDatabase database = EmbeddedServer.shared().createDatabase()) {
			Path file = directory.resolve("out.tsv");
			jdbc(database).execute("SELECT 1, 'é😀' INTO OUTFILE '" + file.toString().replace('\\', '/') + "'");
			assertThat(file).usingCharset("UTF-8").hasContent("1\té😀");
		}
	}

	@Test
	void sharedServerCannotBeStoppedByOneTest() {
		EmbeddedServer.shared().close();
		assertThatIllegalStateException().isThrownBy(EmbeddedServer.shared()::kill)
			.withMessageContaining("EmbeddedServer.start()");
		try (TestDatabase database = EmbeddedServer.shared().createDatabase()) {
			assertThat(jdbc(database).queryForObject("SELECT 1", Integer.class)).isOne();
		}
	}

	@Test
	void ownServerTakesOptionsSurvivesACrashAndLeavesNothing() {
		Path data;
		EmbeddedServer server = EmbeddedServer.start("--max-connections=42");
		try (server; TestDatabase database = server.createDatabase()) {
			JdbcTemplate jdbc = jdbc(database);
			data = Path.of(jdbc.queryForObject("SELECT @@datadir", String.class));
			assertThat(jdbc.queryForObject("SELECT @@max_connections", Integer.class)).isEqualTo(42);
			jdbc.execute("CREATE TABLE t (id INT)");
			jdbc.execute("INSERT INTO t VALUES (7)");
			server.kill();
			assertThatExceptionOfType(CannotGetJdbcConnectionException.class).isThrownBy(() -> jdbc.execute("DO 1"));
			server.restart();
			assertThat(jdbc.queryForObject("SELECT id FROM t", Integer.class)).isEqualTo(7);
			server.kill();
		}
		assertThat(data.getParent()).doesNotExist();
		assertThatIllegalStateException().isThrownBy(server::restart).withMessageContaining("closed");
	}

	@Test
	void badOptionIsReportedWithTheWayOut() {
		assertThatIllegalStateException().isThrownBy(() -> EmbeddedServer.start("--no-such-option"))
			.withMessageContainingAll("SINGLESTOREDB_URL", "no-such-option");
	}

	@Test
	void unusableCacheIsReportedWithTheWayOut(@TempDir Path directory) throws Exception {
		Path file = Files.createFile(directory.resolve("file"));
		assertThatIllegalStateException().isThrownBy(() -> EmbeddedServer.start(file, false, List.of()))
			.withMessageContainingAll("SINGLESTOREDB_URL", file.toString());
	}

	@Test
	@DisabledOnOs(OS.WINDOWS)
	void emptyCacheIsFilledOnceForItsOwnerAlone(@TempDir Path cache) throws Exception {
		Callable<Integer> query = () -> {
			try (EmbeddedServer server = EmbeddedServer.start(cache, false, List.of())) {
				return jdbc(server.createDatabase()).queryForObject("SELECT 1", Integer.class);
			}
		};
		FutureTask<Integer> rival = new FutureTask<>(query);
		new Thread(rival).start();
		assertThat(query.call()).isOne();
		assertThat(rival.get()).isOne();
		assertThat(cache.toFile().listFiles(File::isDirectory)).singleElement()
			.satisfies((home) -> assertThat(Files.getPosixFilePermissions(home.toPath()))
				.isEqualTo(PosixFilePermissions.fromString("rwx------")));
	}

	private static JdbcTemplate jdbc(TestDatabase database) {
		return new JdbcTemplate(database.dataSource());
	}

}
