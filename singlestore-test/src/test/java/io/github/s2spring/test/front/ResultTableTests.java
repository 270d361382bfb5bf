package io.github.s2spring.test.front;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * The rules of result tables that take more than one connection to see.
 */
class ResultTableTests {

	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final ExecutorService threads = Executors.newCachedThreadPool();

	private Connection creator;

	@BeforeEach
	void createResultTable() throws SQLException {
		this.creator = DriverAndProtocol.VENDOR.connect(this.database);
		DriverAndProtocol.VENDOR.run(this.creator, "CREATE RESULT TABLE r AS SELECT seq FROM seq_1_to_100");
	}

	@AfterEach
	void cleanUp() throws SQLException {
		this.creator.close();
		this.threads.shutdownNow();
		this.database.close();
	}

	@Test
	void partitionsTogetherHoldEveryRowOnce() throws Exception {
		List<String> rows = new ArrayList<>();
		for (Future<List<String>> reader : IntStream.range(0, 4).mapToObj(this::read).toList()) {
			assertThat(reader.get(1, TimeUnit.MINUTES)).isNotEmpty();
			rows.addAll(reader.get());
		}
		assertThat(rows).hasSize(100).doesNotHaveDuplicates();
	}

	@Test
	void loneReaderWaitsUntilItIsCancelled() throws SQLException {
		try (Connection connection = DriverAndProtocol.MYSQL.connect(this.database);
				Statement reader = connection.createStatement()) {
			reader.setQueryTimeout(1);
			assertThatExceptionOfType(SQLTimeoutException.class)
				.isThrownBy(() -> reader.executeQuery("SELECT * FROM ::r WHERE partition_id() = 0"));
		}
	}

	@Test
	void tableEndsWithItsCreatorsConnection() throws SQLException {
		Future<List<String>> reader = read(0);
		this.creator.close();
		assertThat(reader).failsWithin(Duration.ofMinutes(1))
			.withThrowableThat()
			.withMessageContaining("'r' does not exist");
	}

	@Test
	void tableEndsWhenItsCreatorIsKilled() throws SQLException {
		Future<List<String>> reader = read(0);
		try (Connection killer = DriverAndProtocol.VENDOR.connect(this.database)) {
			DriverAndProtocol.VENDOR.run(killer, "KILL CONNECTION "
					+ DriverAndProtocol.VENDOR.run(this.creator, "SELECT CONNECTION_ID()").get(0) + " 1");
		}
		assertThat(reader).failsWithin(Duration.ofMinutes(1))
			.withThrowableThat()
			.withMessageContaining("'r' does not exist");
	}

	@Test
	void transactionIsNotCommittedOnTheQuiet() throws SQLException {
		DriverAndProtocol.VENDOR.run(this.creator, "START TRANSACTION");
		assertThatExceptionOfType(SQLException.class)
			.isThrownBy(() -> DriverAndProtocol.VENDOR.run(this.creator, "CREATE RESULT TABLE s AS SELECT 1"))
			.withMessageContaining("CREATE RESULT TABLE in a transaction");
		DriverAndProtocol.VENDOR.run(this.creator, "DROP RESULT TABLE r");
		assertThat(DriverAndProtocol.VENDOR.run(this.creator, "SELECT @@in_transaction")).containsExactly("1");
	}

	private Future<List<String>> read(int partition) {
		return this.threads.submit(() -> {
			try (Connection connection = DriverAndProtocol.MYSQL.connect(this.database)) {
				return DriverAndProtocol.MYSQL.run(connection, "SELECT * FROM ::r WHERE partition_id() = " + partition);
			}
		});
	}

}
