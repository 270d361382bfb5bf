package io.github.s2spring.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

import com.zaxxer.hikari.HikariDataSource;
import org.apache.commons.dbcp2.PoolableConnection;
import org.apache.commons.dbcp2.PoolableConnectionFactory;
import org.apache.commons.dbcp2.PoolingDataSource;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionTemplate;

import io.github.s2spring.OnBothDrivers;
import io.github.s2spring.Route;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.jdbc.FusionDataSource;
import io.github.s2spring.jdbc.FusionHikariDataSource;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

@Timeout(value = 120, threadMode = ThreadMode.SEPARATE_THREAD)
@OnBothDrivers
class ParallelReadTests {

	private static final int PARTITIONS = 4;

	private static final String ROWS = "SELECT seq AS id FROM seq_1_to_100";

	private static final String ENDLESS = "SELECT seq AS id FROM seq_1_to_1000000000000";

	private static final List<Long> IDS = LongStream.rangeClosed(1, 100).boxed().toList();

	@AutoClose
	private static final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final FaultyDataSource faults;

	@AutoClose
	private final HikariDataSource pool = new HikariDataSource();

	// Its connections borrow from the pool only at their first real use
	private final JdbcTemplate template = new JdbcTemplate(FusionDataSource.wrap(this.pool, FusionRegistry.of()));

	private final SingleStoreOperations operations = SingleStoreOperations.create(this.template);

	ParallelReadTests(Route route) {
		this.faults = new FaultyDataSource(route.dataSource(database));
	}

	@BeforeEach
	void sizePool() {
		this.pool.setDataSource(this.faults);
		this.pool.setMinimumIdle(0);
		this.pool.setMaximumPoolSize(PARTITIONS + 1);
	}

	@AfterEach
	void nothingIsLeftBehind() {
		assertNoTableIsLeft();
		if (this.pool.isRunning()) {
			assertThat(this.pool.getHikariPoolMXBean().getActiveConnections()).isZero();
		}
	}

	@Test
	void callbackGetsEveryRowOnAThreadForEachPartition() {
		Queue<Long> ids = new ConcurrentLinkedQueue<>();
		Set<Thread> threads = ConcurrentHashMap.newKeySet();
		long count = read(ROWS).forEach(Row.class, (row) -> {
			ids.add(row.id());
			threads.add(Thread.currentThread());
		});
		assertThat(count).isEqualTo(100);
		assertThat(ids).containsExactlyInAnyOrderElementsOf(IDS);
		assertThat(threads).hasSize(4).noneMatch(Thread::isAlive);
	}

	@Test
	void readsThroughThePoolThatFusionInstalls() {
		try (HikariDataSource deferring = new FusionHikariDataSource(this.pool, FusionRegistry.of())) {
			Select select = SingleStoreOperations.create(deferring).select(ROWS);
			assertThat(ids(select.parallel())).isEqualTo(IDS);
			deferring.setMaximumPoolSize(4);
			assertThatExceptionOfType(InvalidDataAccessApiUsageException.class)
				.isThrownBy(() -> count(select.parallel()))
				.withMessageContaining("can give it 4");
		}
	}

	@Test
	void bindsParametersAndQuotesPartitionColumns() {
		String select = "SELECT seq AS id, 1 AS `a``b` FROM seq_1_to_100 WHERE seq IN ";
		try (Stream<Row> rows = this.operations.select(select + "(:ids); -- few")
			.param("ids", List.of(3, 5))
			.parallel()
			.partitionBy("id", "a`b")
			.stream(Row.class)) {
			assertThat(rows).containsExactlyInAnyOrder(new Row(3), new Row(5));
		}
		assertThat(ids(this.operations.select(ROWS + " WHERE seq > ?").param(99).parallel())).containsExactly(100L);
		List<String> creates = received("CREATE");
		assertThat(creates.get(0)).endsWith(" PARTITION BY (`id`, `a``b`) AS SELECT * FROM (" + select + "(?, ?)\n)");
		assertThat(creates.get(1)).endsWith(" AS " + ROWS + " WHERE seq > ?");
		assertThat(creates).map((sql) -> sql.split(" ")[3]).hasSize(2).doesNotHaveDuplicates();
	}

	@Test
	void aPartitionedQueryMayEndInAComment() {
		assertThat(ids(this.operations.select(ROWS + " WHERE seq = 3 -- one").parallel().partitionBy("id")))
			.containsExactly(3L);
	}

	@Test
	void streamCarriesNullsAndEmptyResults() {
		try (Stream<Object> rows = read(ROWS).stream((row, number) -> null)) {
			assertThat(rows.toList()).hasSize(100).containsOnlyNulls();
		}
		assertThat(ids(read(ROWS + " WHERE seq < 0"))).isEmpty();
	}

	@Test
	void readersWaitForASlowConsumer() {
		AtomicInteger mapped = new AtomicInteger();
		Set<Thread> threads = ConcurrentHashMap.newKeySet();
		try (Stream<Integer> rows = read("SELECT seq AS id FROM seq_1_to_20000").stream((row, number) -> {
			threads.add(Thread.currentThread());
			return mapped.incrementAndGet();
		})) {
			await().atMost(Duration.ofSeconds(60))
				.until(() -> threads.size() == 4 && mapped.get() >= 1024
						&& threads.stream().allMatch((thread) -> thread.getState() == Thread.State.WAITING));
			assertThat(mapped).hasValueLessThan(1100);
			assertThat(rows.count()).isEqualTo(20000);
		}
	}

	@Test
	void closingAStreamEarlyStopsTheReadersAndIsNotTakenForItsEnd() {
		Iterator<Long> iterator;
		try (Stream<Long> rows = read("SELECT seq AS id FROM seq_1_to_20000").stream(Long.class)) {
			iterator = rows.iterator();
			assertThat(iterator.next()).isPositive();
		}
		assertThatIllegalStateException().isThrownBy(iterator::hasNext).withMessageContaining("closed");
	}

	@Test
	void rowsStreamFromTheDriverAndAnAbandonedQueryIsKilled() {
		this.faults.failOn = "CREATE";
		try (Stream<Long> rows = read(ENDLESS).orPlainRead().stream(Long.class)) {
			assertThat(rows.limit(3)).containsExactly(1L, 2L, 3L);
		}
		assertThatIllegalStateException().isThrownBy(() -> read(ENDLESS).orPlainRead().forEach(Long.class, (id) -> {
			throw new IllegalStateException("Enough");
		})).withMessage("Enough");
		assertThat(this.template.queryForObject("SELECT 1", Integer.class)).isOne();
	}

	@Test
	void aReaderWaitingForItsNextRowIsStopped() {
		this.faults.failOn = "CREATE";
		// The vendor's driver hands over rows only a thousand at a time
		String stalls = "SELECT REPEAT('x', 1000 + IF(seq > 1100, SLEEP(600), 0)) FROM seq_1_to_1101";
		try (Stream<String> rows = read(stalls).orPlainRead().stream(String.class)) {
			assertThat(rows.limit(1000)).hasSize(1000);
		}
		assertThat(this.template.queryForObject("SELECT 1", Integer.class)).isOne();
	}

	@ParameterizedTest
	@ValueSource(booleans = { false, true })
	void aFailedReaderCancelsThoseThatWaitForIt(boolean streaming) {
		this.faults.failOn = "partition_id() = 2";
		this.faults.failAfterWaiting = 3;
		ParallelRead read = read(ROWS).orPlainRead();
		assertThatExceptionOfType(BadSqlGrammarException.class)
			.isThrownBy(streaming ? () -> ids(read) : () -> count(read))
			.withMessageContaining("partition_id() = 2");
		assertThat(this.faults.cancelled).hasValue(3);
		assertThat(this.faults.received).doesNotContain(ROWS);
	}

	@Test
	void readersThatIgnoreACancelLoseTheirConnections() {
		this.faults.failOn = "partition_id() = 2";
		this.faults.failAfterWaiting = 3;
		this.faults.ignoringCancel = true;
		assertThatExceptionOfType(BadSqlGrammarException.class).isThrownBy(() -> count(read(ROWS)));
		this.faults.failOn = "nothing";
		assertThat(ids(read(ROWS))).isEqualTo(IDS);
	}

	@Test
	void anInterruptEndsTheRead() throws Exception {
		this.faults.stallOn = "partition_id() = 2";
		CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
		Thread caller = new Thread(() -> interrupted
			.complete(catchThrowable(() -> count(read(ROWS))) instanceof DataAccessResourceFailureException
					&& Thread.currentThread().isInterrupted()));
		caller.start();
		this.faults.waiting.acquire(4);
		caller.interrupt();
		assertThat(interrupted.get()).isTrue();
		assertThat(this.faults.cancelled).hasValue(4);
	}

	@Test
	void aTableThatCannotBeDroppedEndsWithItsConnection() {
		this.faults.failOn = "DROP";
		assertThat(ids(read(ROWS))).isEqualTo(IDS);
		assertNoTableIsLeft();
		assertThat(ids(read(ROWS))).isEqualTo(IDS);
	}

	@Test
	void aSmallPoolIsRefusedBeforeAnyTableIsMade() {
		this.pool.setMaximumPoolSize(4);
		assertThatExceptionOfType(InvalidDataAccessApiUsageException.class).isThrownBy(() -> count(read(ROWS)))
			.withMessageContainingAll("4 partitions needs 5 connections", "can give it 4", "maximum-pool-size");
		assertThat(received("CREATE")).isEmpty();
		assertThat(ids(read(ROWS).orPlainRead())).isEqualTo(IDS);
	}

	@Test
	void theCallersTransactionCountsAgainstThePool() {
		SingleStoreOperations aware = SingleStoreOperations.create(new TransactionAwareDataSourceProxy(this.pool));
		new TransactionTemplate(new DataSourceTransactionManager(this.pool)).executeWithoutResult((status) -> {
			assertThatExceptionOfType(InvalidDataAccessApiUsageException.class)
				.isThrownBy(() -> count(aware.select(ROWS).parallel()))
				.withMessageContaining("can give it 4");
			assertThat(ids(aware.select(ROWS).parallel().materialized(9))).isEqualTo(IDS);
		});
	}

	@Test
	void materializedSharesPartitionsAmongFewerReaders() {
		this.pool.setMaximumPoolSize(2);
		assertThat(ids(read(ROWS).materialized(8))).isEqualTo(IDS);
		assertThat(received("CREATE MATERIALIZED RESULT TABLE")).hasSize(1);
	}

	@Test
	void anotherBorrowerCausesATimeoutNotADeadlock() throws SQLException {
		try (Connection other = this.pool.getConnection()) {
			assertThatExceptionOfType(CannotGetJdbcConnectionException.class)
				.isThrownBy(() -> count(read(ROWS).connectionTimeout(Duration.ofMillis(300))))
				.withMessageContaining("gave them back");
			assertThat(received("CREATE")).isEmpty();
			assertThat(Thread.currentThread().isInterrupted()).isFalse();
			assertThat(ids(read(ROWS).connectionTimeout(Duration.ofMillis(100)).orPlainRead())).isEqualTo(IDS);
			assertThat(ids(read(ROWS).materialized(4).connectionTimeout(Duration.ofSeconds(1)))).isEqualTo(IDS);
		}
	}

	@Test
	void aPoolOfUnknownSizeThatWaitsForEverIsGivenUpOn() {
		PoolableConnectionFactory factory = new PoolableConnectionFactory(this.faults::getConnection, null);
		try (GenericObjectPool<PoolableConnection> connections = new GenericObjectPool<>(factory)) {
			connections.setMaxTotal(2);
			factory.setPool(connections);
			ParallelRead read = SingleStoreOperations.create(new PoolingDataSource<>(connections))
				.select(ROWS)
				.parallel();
			assertThatExceptionOfType(CannotGetJdbcConnectionException.class)
				.isThrownBy(() -> count(read.connectionTimeout(Duration.ofMillis(300))));
			assertThat(connections.getNumActive()).isZero();
		}
	}

	@Test
	void concurrentReadsTakeTurnsWithAPoolThatFitsOne() {
		ExecutorService executor = Executors.newFixedThreadPool(4);
		List<CompletableFuture<List<Long>>> reads = IntStream.range(0, 4)
			.mapToObj((i) -> CompletableFuture.supplyAsync(() -> ids(read(ROWS)), executor))
			.toList();
		executor.shutdown();
		assertThat(reads).map(CompletableFuture::join).containsOnly(IDS);
	}

	@Test
	void fallsBackOnlyWhenAsked() {
		this.faults.failOn = "CREATE";
		assertThatExceptionOfType(BadSqlGrammarException.class).isThrownBy(() -> count(read(ROWS)));
		assertThat(ids(read(ROWS).orPlainRead())).isEqualTo(IDS);
		// Plain MariaDB cannot even say how many partitions it has
		assertThat(ids(
				SingleStoreOperations.create(Route.ENGINE.dataSource(database)).select(ROWS).parallel().orPlainRead()))
			.isEqualTo(IDS);
	}

	@Test
	void usesTheTemplatesTranslatorButNotItsRowLimit() {
		this.template.setMaxRows(5);
		assertThat(count(read(ROWS))).isEqualTo(100);
		this.template.setExceptionTranslator((task, sql, ex) -> new PermissionDeniedDataAccessException(task, ex));
		this.faults.failOn = "partition_id()";
		assertThatExceptionOfType(PermissionDeniedDataAccessException.class).isThrownBy(() -> count(read(ROWS)));
	}

	@Test
	void usesTheTemplatesTimeout() {
		this.template.setQueryTimeout(77);
		try (Stream<Integer> timeouts = read(ROWS).stream((row, number) -> row.getStatement().getQueryTimeout())) {
			assertThat(timeouts).containsOnly(77);
		}
	}

	private void assertNoTableIsLeft() {
		JdbcTemplate other = new JdbcTemplate(database.dataSource());
		for (String create : received("CREATE")) {
			String name = create.replaceFirst("(?s).*? TABLE (\\w+).*", "$1");
			// The server takes a moment to notice that a table's connection has ended
			await().pollDelay(Duration.ZERO)
				.atMost(Duration.ofSeconds(60))
				.untilAsserted(() -> assertThatExceptionOfType(DataAccessException.class)
					.isThrownBy(
							() -> other.execute("SELECT * FROM ::" + name + " WHERE partition_id() = " + PARTITIONS))
					.withMessageContaining("does not exist"));
		}
	}

	private ParallelRead read(String sql) {
		return this.operations.select(sql).parallel();
	}

	private List<String> received(String prefix) {
		return this.faults.received.stream().filter((sql) -> sql.startsWith(prefix)).toList();
	}

	private static List<Long> ids(ParallelRead read) {
		try (Stream<Long> rows = read.stream(Long.class)) {
			return rows.sorted().toList();
		}
	}

	private static long count(ParallelRead read) {
		return read.forEach(Long.class, Objects::requireNonNull);
	}

	record Row(long id) {

	}

}
