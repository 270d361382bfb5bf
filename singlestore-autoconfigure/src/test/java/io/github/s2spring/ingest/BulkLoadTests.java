package io.github.s2spring.ingest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.sql.Connection;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

import com.zaxxer.hikari.HikariDataSource;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ReflectionUtils;

import io.github.s2spring.Route;
import io.github.s2spring.autoconfigure.connection.SingleStoreExceptionTranslator;
import io.github.s2spring.sql.SingleStoreOperations;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assumptions.assumeThat;

/**
 * What a load leaves in the table, on each kind of connection. The pool has one
 * connection unless a test needs more, so each check also shows that the load left it
 * usable.
 */
@ParameterizedClass
@EnumSource
class BulkLoadTests {

	/** Enough for several statements either way. */
	private static final int MANY = 9000;

	@AutoClose
	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	@AutoClose
	private final HikariDataSource pool;

	private final LoadRoute route;

	private final JdbcTemplate jdbc;

	private final BulkLoad load;

	BulkLoadTests(LoadRoute route) {
		this.route = route;
		this.pool = route.pool(this.database, 1);
		this.jdbc = new JdbcTemplate(this.pool);
		this.jdbc.setExceptionTranslator(new SingleStoreExceptionTranslator());
		this.jdbc.execute(Sale.TABLE);
		this.load = BulkLoader.builder(this.jdbc).build().into("sale");
	}

	@Test
	void loadsEveryRowAndReportsProgress() {
		List<LoadProgress> reports = new ArrayList<>();
		assertThat(this.load.onProgress(reports::add).load(Sale.class, Sale.upTo(MANY)))
			.isEqualTo(new LoadResult(MANY, 0, this.route.method));
		assertThat(sales()).isEqualTo(Sale.upTo(MANY).toList());
		assertThat(reports).hasSizeGreaterThan(2)
			.isSortedAccordingTo(Comparator.comparing(LoadProgress::rows))
			.endsWith(new LoadProgress(MANY, 0), new LoadProgress(MANY, MANY));
		assertThat(this.jdbc.execute(Connection::getAutoCommit)).isTrue();
		assertThat(this.load.load(Sale.class, List.of()).rows()).isZero();
	}

	@Test
	void aSourceThatThrowsLeavesNoRow() {
		for (Throwable failure : List.of(new UncheckedIOException(new IOException("disk")), new StackOverflowError())) {
			assertThatThrownBy(() -> this.load.load(Sale.class, Sale.upTo(MANY).peek((sale) -> {
				if (sale.id() == MANY) {
					ReflectionUtils.rethrowRuntimeException(failure);
				}
			}))).isSameAs(failure);
			assertThat(count()).isZero();
		}
	}

	@Test
	void aDuplicateLeavesNoRow() {
		assertThatExceptionOfType(DuplicateKeyException.class)
			.isThrownBy(() -> this.load.load(Sale.class, Stream.concat(Sale.upTo(MANY), Sale.upTo(1))))
			.withMessageContaining("to 9001 into sale");
		assertThat(count()).isZero();
	}

	@Test
	void aBadValueLeavesNoRowEvenAfterManyRoundedOnes() {
		List<Sale> bad = List.of(Sale.of(0).tooLong(), Sale.named(0, null), Sale.named(0, "half \ud83d"),
				new Sale(0, "a", new BigDecimal("1e9"), null),
				new Sale(0, "a", null, LocalDateTime.of(10_000, 1, 1, 0, 0)));
		for (Sale last : bad) {
			Stream<Sale> rounded = Sale.upTo(200)
				.map((sale) -> new Sale(sale.id(), "a", new BigDecimal("1.005"), null));
			assertThatExceptionOfType(DataIntegrityViolationException.class).as("%s", last)
				.isThrownBy(() -> this.load.load(Sale.class, Stream.concat(rounded, Stream.of(last))));
			assertThat(count()).isZero();
		}
	}

	@Test
	void aMissingValueWithoutADefaultLeavesNoRow() {
		assertThatExceptionOfType(DataIntegrityViolationException.class)
			.isThrownBy(() -> this.load.columns("id").load(Sale.class, Sale.upTo(3)));
		assertThat(count()).isZero();
	}

	@Test
	void anInterruptLeavesNoRow() {
		try {
			assertThatExceptionOfType(DataAccessResourceFailureException.class)
				.isThrownBy(() -> this.load.onProgress((progress) -> Thread.currentThread().interrupt())
					.load(Sale.class, Sale.upTo(MANY)))
				.withMessageContaining("cancelled");
		}
		finally {
			assertThat(Thread.interrupted()).isTrue();
		}
		assertThat(count()).isZero();
	}

	@Test
	void anInterruptOrATimeoutStopsAStatementThatWaitsForALock() throws Exception {
		try (Connection other = Route.ENGINE.dataSource(this.database).getConnection()) {
			other.setAutoCommit(false);
			other.createStatement().execute("INSERT INTO sale (id, customer_name) VALUES (5, 'held')");
			FutureTask<LoadResult> task = new FutureTask<>(() -> this.load.load(Sale.class, Sale.upTo(10)));
			Thread thread = new Thread(task);
			thread.start();
			Awaitility.await()
				.until(() -> engine().queryForList("SHOW FULL PROCESSLIST").toString().contains("`sale`"));
			thread.interrupt();
			assertThatThrownBy(() -> task.get(20, TimeUnit.SECONDS)).hasMessageContaining("cancelled");
			this.jdbc.setQueryTimeout(1);
			assertThatExceptionOfType(DataAccessException.class)
				.isThrownBy(() -> this.load.load(Sale.class, Sale.upTo(10)));
			other.rollback();
		}
		assertThat(count()).isZero();
	}

	@Test
	void aCutConnectionLeavesNoRow() {
		long id = this.jdbc.queryForObject("SELECT CONNECTION_ID()", Long.class);
		AtomicBoolean cut = new AtomicBoolean();
		assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> this.load.onProgress((progress) -> {
			if (!cut.getAndSet(true)) {
				engine().execute("KILL CONNECTION " + id);
			}
		}).load(Sale.class, Sale.upTo(MANY)));
		assertThat(count()).isZero();
		assertThat(this.load.load(Sale.class, Sale.upTo(3)).rows()).isEqualTo(3);
	}

	@Test
	void joinsTheCallersTransactionWhoseConnectionTheSourceMayUse() {
		TransactionTemplate transaction = new TransactionTemplate(new JdbcTransactionManager(this.pool));
		transaction.executeWithoutResult((status) -> {
			this.load.load(Sale.class, Sale.upTo(MANY).peek((sale) -> {
				if (sale.id() % 500 == 0) {
					assertThat(count()).isLessThan(sale.id());
				}
			}));
			assertThat(count()).isEqualTo(MANY);
			status.setRollbackOnly();
		});
		assertThat(count()).isZero();
		transaction.executeWithoutResult((status) -> this.load.load(Sale.class, Sale.upTo(3)));
		assertThat(count()).isEqualTo(3);
	}

	@Test
	void aFailureThatTheCallerCatchesStillRollsBack() {
		TransactionTemplate transaction = new TransactionTemplate(new JdbcTransactionManager(this.pool));
		assertThatExceptionOfType(UnexpectedRollbackException.class).isThrownBy(() -> transaction
			.executeWithoutResult((status) -> assertThatExceptionOfType(DuplicateKeyException.class)
				.isThrownBy(() -> this.load.load(Sale.class, Stream.concat(Sale.upTo(MANY), Sale.upTo(1))))));
		assertThat(count()).isZero();
	}

	@Test
	void optionsThatCommitAreRefusedInATransactionWhichStaysUsable() {
		new TransactionTemplate(new JdbcTransactionManager(this.pool)).executeWithoutResult((status) -> {
			for (BulkLoad committing : List.of(this.load.commitEvery(2), this.load.connections(2))) {
				assertThatExceptionOfType(InvalidDataAccessApiUsageException.class)
					.isThrownBy(() -> committing.load(Sale.class, Sale.upTo(5)))
					.withMessageContaining("Load outside it");
			}
			this.load.load(Sale.class, Sale.upTo(1));
		});
		assertThat(count()).isEqualTo(1);
	}

	@Test
	void aFailureBehindATransactionAwareProxyOrInACallbackLeavesNoRow() {
		TransactionTemplate transaction = new TransactionTemplate(new JdbcTransactionManager(this.pool));
		BulkLoad proxied = BulkLoader.create(new TransactionAwareDataSourceProxy(this.pool)).into("sale");
		Runnable failing = () -> assertThatExceptionOfType(DuplicateKeyException.class)
			.isThrownBy(() -> proxied.load(Sale.class, Stream.concat(Sale.upTo(MANY), Sale.upTo(1))));
		assertThatExceptionOfType(UnexpectedRollbackException.class)
			.isThrownBy(() -> transaction.executeWithoutResult((status) -> {
				failing.run();
				this.load.load(Sale.class, Sale.upTo(1));
			}));
		transaction.executeWithoutResult(
				(status) -> TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {

					@Override
					public void afterCommit() {
						failing.run();
					}

				}));
		assertThat(count()).isZero();
	}

	@Test
	void joinsATransactionThatSqlBeganOnASharedConnection() {
		SingleStoreOperations.create(this.jdbc).inSession((variables) -> {
			this.jdbc.execute("BEGIN");
			this.load.load(Sale.class, Sale.upTo(2));
			return assertThatExceptionOfType(DuplicateKeyException.class)
				.isThrownBy(() -> this.load.load(Sale.class, Sale.upTo(3)));
		});
		assertThat(count()).isZero();
	}

	@Test
	void anEarlierErrorOnASharedConnectionIsNoTransaction() {
		SingleStoreOperations.create(this.jdbc).inSession((variables) -> {
			assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> this.jdbc.execute("SELECT nothing"));
			return assertThatExceptionOfType(DuplicateKeyException.class)
				.isThrownBy(() -> this.load.load(Sale.class, Stream.concat(Sale.upTo(MANY), Sale.upTo(1))));
		});
		assertThat(count()).isZero();
	}

	@Test
	void commitsOnAPoolWithoutAutoCommitWhereverThereIsNoTransaction() {
		try (HikariDataSource manual = this.route.pool(this.database, 2)) {
			manual.setAutoCommit(false);
			BulkLoad load = BulkLoader.create(manual).into("sale");
			load.load(Sale.class, List.of(Sale.of(1)));
			new TransactionTemplate(new JdbcTransactionManager(this.pool))
				.executeWithoutResult((another) -> load.load(Sale.class, List.of(Sale.of(2))));
			TransactionTemplate supports = new TransactionTemplate(new JdbcTransactionManager(manual));
			supports.setPropagationBehaviorName("PROPAGATION_SUPPORTS");
			supports.executeWithoutResult((status) -> {
				load.connections(2).load(Sale.class, List.of(Sale.of(3)));
				new JdbcTemplate(manual).execute("SELECT * FROM sale");
				load.load(Sale.class, List.of(Sale.of(4)));
			});
		}
		assertThat(count()).isEqualTo(4);
	}

	@Test
	void replacesSkipsOrUpdatesDuplicates() {
		this.load.load(Sale.class, Sale.upTo(2));
		assertThat(this.load.replaceDuplicates()
			.load(Sale.class, List.of(Sale.named(1, "a"), Sale.named(1, "b"), Sale.of(2), Sale.of(3))))
			.isEqualTo(new LoadResult(4, 0, this.route.method));
		assertThat(this.load.skipDuplicates()
			.load(Sale.class, List.of(Sale.named(1, "c"), Sale.named(4, "d"), Sale.named(4, "e"))))
			.isEqualTo(new LoadResult(1, 2, this.route.method));
		assertThat(this.load.updateDuplicates("customer_name = CONCAT(customer_name, VALUES(customer_name))")
			.load(Sale.class, List.of(Sale.named(4, "f"), Sale.named(5, "g"))))
			.isEqualTo(new LoadResult(2, 0, LoadMethod.INSERT));
		assertThat(sales()).extracting(Sale::customerName).containsExactly("b", "customer 2", "customer 3", "df", "g");
	}

	@Test
	void aBadValueFailsALoadThatSkipsOrReplacesDuplicates() {
		this.load.load(Sale.class, Sale.upTo(100));
		for (BulkLoad lenient : List.of(this.load.skipDuplicates(), this.load.replaceDuplicates())) {
			assertThatExceptionOfType(DataIntegrityViolationException.class).isThrownBy(
					() -> lenient.load(Sale.class, Stream.concat(Sale.upTo(101), Stream.of(Sale.of(0).tooLong()))));
			assertThat(count()).isEqualTo(100);
		}
		assertThat(this.load.skipDuplicates().load(Sale.class, Sale.upTo(101)).skippedRows()).isEqualTo(100);
	}

	@Test
	void skipsBadRowsAndSaysWhichAndWhy() {
		Map<Long, Sale> bad = Map.of(1L, Sale.of(1).tooLong(), 70L, Sale.named(70, "\ud83d"), 71L, Sale.of(2), 9000L,
				Sale.named(9000, null));
		List<RejectedRow> rejected = new ArrayList<>();
		assertThat(this.load.skipBadRows(rejected::add)
			.load(Sale.class, Sale.upTo(MANY).map((sale) -> bad.getOrDefault(sale.id(), sale))))
			.isEqualTo(new LoadResult(MANY - 4, 4, LoadMethod.INSERT));
		assertThat(rejected).extracting(RejectedRow::number).containsExactly(1L, 70L, 71L, 9000L);
		assertThat(rejected).extracting((row) -> row.error().getErrorCode()).containsExactly(1406, 0, 1062, 1048);
		assertThat(rejected).allSatisfy((row) -> assertThat(row.row()).isSameAs(bad.get(row.number())));
		assertThat(rejected.toString()).doesNotContain("xxx", "customer");
		assertThat(sales()).isEqualTo(Sale.upTo(MANY).filter((sale) -> !bad.containsKey(sale.id())).toList());
	}

	@Test
	void commitsInChunksAndSaysWhereToResume() {
		Stream<Sale> sales = Sale.upTo(MANY).map((sale) -> (sale.id() != 7777) ? sale : sale.tooLong());
		assertThatExceptionOfType(PartialLoadException.class)
			.isThrownBy(() -> this.load.commitEvery(2500).load(Sale.class, sales))
			.withCauseInstanceOf(DataIntegrityViolationException.class)
			.satisfies((ex) -> assertThat(ex.committedRows()).isEqualTo(7500));
		assertThat(count()).isEqualTo(7500);
		this.load.commitEvery(500).load(Sale.class, Sale.upTo(MANY).skip(7500));
		assertThat(sales()).isEqualTo(Sale.upTo(MANY).toList());
	}

	@Test
	void loadsOverSeveralConnectionsAndCountsWhatAFailureLeaves() {
		this.pool.setMaximumPoolSize(3);
		assertThat(this.load.connections(3).load(Sale.class, Sale.upTo(MANY)))
			.isEqualTo(new LoadResult(MANY, 0, this.route.method));
		assertThat(sales()).isEqualTo(Sale.upTo(MANY).toList());
		this.jdbc.execute("DELETE FROM sale");
		assertThatExceptionOfType(PartialLoadException.class)
			.isThrownBy(() -> this.load.connections(3)
				.load(Sale.class, Stream.concat(Sale.upTo(MANY), Stream.of(Sale.of(0).tooLong()))))
			.satisfies((ex) -> assertThat(ex.committedRows()).isEqualTo(count()));
		assertThat(this.pool.getHikariPoolMXBean().getActiveConnections()).isZero();
	}

	@Test
	void compresses() {
		assumeThat(this.route).as("MariaDB does not decompress").isNotEqualTo(LoadRoute.ENGINE);
		assertThat(this.load.compressed().load(Sale.class, Sale.upTo(MANY)).method()).isEqualTo(this.route.method);
		assertThat(sales()).isEqualTo(Sale.upTo(MANY).toList());
	}

	private JdbcTemplate engine() {
		return new JdbcTemplate(Route.ENGINE.dataSource(this.database));
	}

	private List<Sale> sales() {
		return JdbcClient.create(this.jdbc).sql("SELECT * FROM sale ORDER BY id").query(Sale.class).list();
	}

	private long count() {
		return this.jdbc.queryForObject("SELECT COUNT(*) FROM sale", Long.class);
	}

}
