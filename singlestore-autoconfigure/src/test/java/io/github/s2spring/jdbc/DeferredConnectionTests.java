package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

import io.github.s2spring.fusion.TestHandler;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * What is put off until a connection is needed, on which sources, and what happens when
 * another thread steps in meanwhile.
 */
class DeferredConnectionTests extends FusionJdbcSupport {

	private static final String INSERT = "INSERT INTO t (note) VALUES ('x')";

	@AutoClose("shutdownNow")
	private final ExecutorService threads = Executors.newCachedThreadPool();

	@ParameterizedTest
	@ValueSource(strings = { "nothing", "a command", "SQL and a command" })
	void statementKeepsTheDatabaseItWasCreatedIn(String before) throws SQLException {
		this.jdbc.update(INSERT);
		try (TestDatabase other = EmbeddedServer.shared().createDatabase();
				Connection connection = this.dataSource.getConnection();
				Statement statement = connection.createStatement()) {
			new JdbcTemplate(other.dataSource()).execute("CREATE TABLE t AS SELECT 1 AS id UNION SELECT 2");
			if (before.contains("SQL")) {
				statement.execute("SELECT 1");
			}
			if (before.contains("command")) {
				statement.execute("DO NOTHING");
			}
			connection.setCatalog(other.name());
			assertThat(statement.executeUpdate("DELETE FROM t")).isOne();
			connection.setCatalog(this.database.name());
		}
		assertThat(notes()).isEmpty();
	}

	@ParameterizedTest
	@CsvSource({ "close,false", "close,true", "abort,false", "abort,true", "close statement,false", "cancel,false" })
	void writeThatIsStoppedWhileItWaitsForThePoolFails(String how, boolean prepared) throws Exception {
		Connection connection = this.dataSource.getConnection();
		Statement statement = connection.createStatement();
		Future<Integer> write;
		try (Connection first = this.pool.getConnection(); Connection second = this.pool.getConnection()) {
			write = startWaiting(() -> prepared ? connection.prepareStatement(INSERT).executeUpdate()
					: statement.executeUpdate(INSERT));
			switch (how) {
				case "close" -> connection.close();
				case "abort" -> connection.abort(Runnable::run);
				case "close statement" -> statement.close();
				default -> statement.cancel();
			}
		}
		assertThatExceptionOfType(ExecutionException.class).isThrownBy(write::get)
			.withCauseInstanceOf(SQLException.class);
		assertThat(borrowed()).isEqualTo(connection.isClosed() ? 0 : 1);
		connection.close();
		assertThat(notes()).isEmpty();
	}

	@Test
	void twoThreadsOnOneConnectionBorrowOnce() throws Exception {
		try (Connection held = this.pool.getConnection(); Connection connection = this.dataSource.getConnection()) {
			Callable<Integer> write = () -> connection.createStatement().executeUpdate(INSERT);
			List<Future<Integer>> writes = new ArrayList<>();
			try (Connection last = this.pool.getConnection()) {
				writes.add(startWaiting(write));
				writes.add(this.threads.submit(write));
			}
			assertThat(writes.get(0).get() + writes.get(1).get()).isEqualTo(2);
		}
	}

	@Test
	void closingAtAnyMomentLosesNoConnection() throws Exception {
		for (int i = 0; i < 300; i++) {
			Connection connection = this.dataSource.getConnection();
			CyclicBarrier start = new CyclicBarrier(2);
			Future<?> use = this.threads.submit(() -> {
				start.await();
				return catchThrowable(connection::getMetaData);
			});
			start.await();
			connection.close();
			use.get();
			assertThat(borrowed()).isZero();
		}
	}

	@Test
	void abortStopsARunningCommand() throws Exception {
		CountDownLatch started = new CountDownLatch(1);
		register("WAIT FOREVER;", (params, context) -> {
			started.countDown();
			new CountDownLatch(1).await();
			return null;
		});
		Connection connection = this.dataSource.getConnection();
		Future<Boolean> command = this.threads.submit(() -> connection.createStatement().execute("WAIT FOREVER"));
		started.await();
		connection.abort(Runnable::run);
		assertThatExceptionOfType(ExecutionException.class).isThrownBy(command::get).withMessageContaining("cancelled");
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void sharedConnectionCommitsEarlierWorkAndStaysOpen(boolean suppressClose) throws SQLException {
		try (SingleConnectionDataSource shared = new SingleConnectionDataSource(this.database.jdbcUrl(),
				this.database.user(), this.database.password(), suppressClose)) {
			shared.setAutoCommit(false);
			DataSource wrapped = FusionDataSource.wrap(shared, this.registry);
			new JdbcTemplate(wrapped).update(INSERT);
			new JdbcTemplate(wrapped).update(INSERT);
			assertThat(notes()).isEmpty();
			wrapped.getConnection().commit();
			assertThat(notes()).hasSize(2);
		}
	}

	@Test
	void unknownSourceIsAskedWhileTheThreadsStateHolds() throws SQLException {
		ThreadLocal<String> tenant = ThreadLocal.withInitial(() -> "mysql");
		try (HikariDataSource perTenant = new HikariDataSource() {

			@Override
			public Connection getConnection() throws SQLException {
				Connection connection = super.getConnection();
				connection.setCatalog(tenant.get());
				return connection;
			}

		}) {
			this.pool.copyStateTo(perTenant);
			for (DataSource source : List.of(perTenant, new DelegatingDataSource(perTenant))) {
				tenant.set("information_schema");
				try (Connection connection = FusionDataSource.wrap(source, this.registry).getConnection()) {
					tenant.remove();
					assertThat(connection.getCatalog()).isEqualTo("information_schema");
				}
			}
		}
	}

	@Test
	void commandsOutliveAnOutageOfAnUnknownSource() {
		JdbcTemplate down = new JdbcTemplate(FusionDataSource.wrap(
				new DelegatingDataSource(new DriverManagerDataSource("jdbc:mysql://127.0.0.1:1/none")), this.registry));
		assertThat(down.queryForObject("ECHO TEXT up", String.class)).isEqualTo("up");
		assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> down.execute("SELECT 1"))
			.withMessageContaining("Communications link failure");
	}

	@Test
	void unknownSourceIsAskedAgainOnceACommandHasRun() throws SQLException {
		DelegatingDataSource source = new DelegatingDataSource(
				new DriverManagerDataSource("jdbc:mysql://127.0.0.1:1/none"));
		register("RESUME IT;", (params, context) -> {
			source.setTargetDataSource(this.pool);
			return null;
		});
		try (Connection connection = FusionDataSource.wrap(source, this.registry).getConnection();
				Statement statement = connection.createStatement()) {
			statement.execute("RESUME IT");
			assertThat(statement.executeUpdate(INSERT)).isOne();
		}
	}

	@Test
	void poolsOwnRefusalsComeAtOnce() {
		assertThatExceptionOfType(SQLFeatureNotSupportedException.class)
			.isThrownBy(() -> this.dataSource.getConnection("ann", "pw"));
		HikariDataSource closed = new HikariDataSource();
		closed.close();
		assertThatExceptionOfType(SQLException.class)
			.isThrownBy(FusionDataSource.wrap(closed, this.registry)::getConnection);
	}

	@Test
	void releasingTheConnectionOfAResultLeavesTheTransactionAlone() {
		new TransactionTemplate(new JdbcTransactionManager(this.dataSource)).executeWithoutResult((status) -> {
			this.jdbc.update(INSERT);
			this.jdbc.execute((Connection connection) -> {
				for (Connection found : List.of(connection.getMetaData().getConnection(),
						connection.prepareStatement("SELECT 1").executeQuery().getStatement().getConnection(),
						connection.createStatement().executeQuery("SELECT 1").getStatement().getConnection())) {
					DataSourceUtils.releaseConnection(found, this.dataSource);
				}
				return null;
			});
			this.jdbc.update(INSERT);
		});
		assertThat(notes()).hasSize(2);
	}

	@Test
	void readOnlyTransactionWorksOnAServerThatRefusesTheHint() throws SQLException {
		try (Connection plain = this.pool.getConnection()) {
			assertThatExceptionOfType(SQLException.class).isThrownBy(() -> plain.setReadOnly(true))
				.withMessageContaining("READ ONLY");
		}
		TransactionTemplate readOnly = new TransactionTemplate(new JdbcTransactionManager(this.dataSource));
		readOnly.setReadOnly(true);
		Integer one = readOnly.execute((status) -> this.jdbc.queryForObject("SELECT 1", Integer.class));
		assertThat(one).isOne();
	}

	@Test
	void settingsThatSpringMakesOnEveryStatementBorrowNothing() {
		this.jdbc.setQueryTimeout(30);
		this.jdbc.setMaxRows(10);
		this.jdbc.setFetchSize(Integer.MIN_VALUE);
		this.jdbc.setIgnoreWarnings(false);
		register("COUNT BORROWED;", (params, context) -> TestHandler.column(String.valueOf(borrowed())));
		assertThat(this.jdbc.queryForObject("COUNT BORROWED", Integer.class)).isZero();
	}

	private <T> Future<T> startWaiting(Callable<T> work) {
		Future<T> result = this.threads.submit(work);
		Awaitility.await()
			.pollInterval(Duration.ofMillis(5))
			.atMost(Duration.ofMinutes(1))
			.until(() -> this.pool.getHikariPoolMXBean().getThreadsAwaitingConnection() > 0);
		return result;
	}

}
