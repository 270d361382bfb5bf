package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

import io.github.s2spring.Route;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.TestHandler;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * Anything but a command gives with Fusion on what it gives with Fusion off: the same
 * results, exceptions and data, and the same pool afterwards. docs/handlers.md lists the
 * differences that stay.
 */
class FusionOnAndOffTests {

	private static final int SEQUENCES = Integer.getInteger("sequences", 120);

	@AutoClose
	private final TestDatabase first = EmbeddedServer.shared().createDatabase();

	@AutoClose
	private final TestDatabase second = EmbeddedServer.shared().createDatabase();

	@AutoClose
	private final SingleConnectionDataSource observer = new SingleConnectionDataSource(this.first.jdbcUrl(),
			this.first.user(), this.first.password(), true);

	private final JdbcTemplate jdbc = new JdbcTemplate(this.observer);

	private final List<String> catalogs = List.of(this.first.name(), this.second.name());

	@ParameterizedTest
	@CsvSource({ "mysql, true, , bean", "mysql, false, TRANSACTION_READ_COMMITTED, wrapped",
			"singlestore, true, , bean" })
	void randomCallsGiveTheSame(String driver, boolean autoCommit, String isolation, String form) throws SQLException {
		this.catalogs.forEach((catalog) -> this.jdbc
			.execute("CREATE TABLE " + catalog + ".t (id INT AUTO_INCREMENT PRIMARY KEY, n INT)"));
		FusionRegistry registry = FusionRegistry.of(TestHandler.ECHO);
		UnaryOperator<HikariDataSource> configure = (pool) -> {
			// Connector/J sends read-only and every isolation level, which only the
			// engine takes
			pool.setJdbcUrl((driver.equals("mysql") ? Route.ENGINE : Route.VENDOR).jdbcUrl(this.first));
			pool.setUsername(this.first.user());
			pool.setPassword(this.first.password());
			pool.setAutoCommit(autoCommit);
			pool.setTransactionIsolation(isolation);
			pool.setMaximumPoolSize(1);
			return pool;
		};
		try (HikariDataSource off = configure.apply(new HikariDataSource());
				HikariDataSource on = configure.apply(form.equals("bean")
						? new FusionHikariDataSource(new HikariDataSource(), registry) : new HikariDataSource())) {
			Random seeds = new Random(driver.hashCode() + form.hashCode());
			for (int i = 0; i < SEQUENCES; i++) {
				long seed = seeds.nextLong();
				List<String> expected = run(seed, off, off, null);
				List<String> actual = run(seed, FusionDataSource.wrap(on, registry), on, "ECHO TEXT a");
				for (int line = 0; line < expected.size(); line++) {
					assertThat(actual.get(line)).as("seed %d, after %s", seed, expected.subList(0, line))
						.isEqualTo(expected.get(line));
				}
			}
		}
	}

	private List<String> run(long seed, DataSource dataSource, HikariDataSource pool, String command)
			throws SQLException {
		resetTables();
		Connection connection = dataSource.getConnection();
		List<String> log = new RandomCalls(seed, connection, this.catalogs).make(20, command);
		boolean closingFailed = catchThrowable(connection::close) != null;
		log.add("borrowed: " + (pool.isRunning() ? pool.getHikariPoolMXBean().getActiveConnections() : 0));
		String next = seenByNextBorrower(pool);
		// HikariCP takes an aborted connection back, and finds out later
		boolean aborted = log.stream().anyMatch((line) -> line.matches(".*abort.* -> null"));
		log.add(aborted ? "aborted" : "closing failed: " + closingFailed + ", next borrower: " + next);
		this.catalogs.forEach((catalog) -> log
			.add(this.jdbc.queryForList("SELECT n FROM " + catalog + ".t ORDER BY id", Integer.class).toString()));
		return log;
	}

	private void resetTables() {
		for (String catalog : this.catalogs) {
			this.jdbc.execute("TRUNCATE " + catalog + ".t");
			this.jdbc.execute("INSERT INTO " + catalog + ".t (n) VALUES (1), (2), (3)");
		}
	}

	/**
	 * Also ends the pool's connection, so that the next sequence starts clean.
	 */
	private static String seenByNextBorrower(HikariDataSource pool) throws SQLException {
		Connection connection = pool.getConnection();
		try (Statement statement = connection.createStatement();
				ResultSet row = statement.executeQuery("SELECT CONCAT_WS(' ', DATABASE(), @@autocommit,"
						+ " @@in_transaction, @@tx_isolation, @@tx_read_only)")) {
			row.next();
			return row.getString(1) + " " + connection.getAutoCommit() + " " + connection.getNetworkTimeout();
		}
		catch (SQLException ex) {
			return "broken";
		}
		finally {
			pool.evictConnection(connection);
		}
	}

}
