package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

import com.zaxxer.hikari.HikariDataSource;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.TestHandler;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * Sixty-four threads share a pool of four while the database is killed and restarted.
 */
class FusionLoadTests {

	private static final int THREADS = 64;

	private static final int COMMITS_PER_PHASE = 200;

	private static final int MOST_STEPS_PER_THREAD = 20_000;

	@AutoClose
	private final EmbeddedServer server = EmbeddedServer.start();

	private final FusionRegistry registry = FusionRegistry.of(TestHandler.ECHO,
			TestHandler.throwing("FAIL;", new IllegalArgumentException("as asked")));

	@AutoClose
	private final HikariDataSource pool = pool(this.server.createDatabase(), this.registry);

	private final JdbcTemplate jdbc = new JdbcTemplate(this.pool);

	private final TransactionTemplate transaction = new TransactionTemplate(new JdbcTransactionManager(this.pool));

	private final Queue<Long> committed = new ConcurrentLinkedQueue<>();

	private final Queue<Long> rolledBack = new ConcurrentLinkedQueue<>();

	private final AtomicLong ids = new AtomicLong();

	private final AtomicInteger failedWrites = new AtomicInteger();

	private final Map<String, Statement> waiting = new ConcurrentHashMap<>();

	private final ExecutorService canceller = Executors.newSingleThreadExecutor();

	private volatile boolean stop;

	@Test
	void nothingIsLostOrLeakedAndThePoolRecovers() throws Exception {
		registerHandlers();
		this.jdbc.execute("CREATE TABLE t (id BIGINT PRIMARY KEY)");
		ExecutorService workers = Executors.newFixedThreadPool(THREADS);
		try {
			List<Future<Void>> results = IntStream.range(0, THREADS)
				.mapToObj((seed) -> workers.submit(() -> work(seed)))
				.toList();
			awaitMoreCommits();
			this.server.kill();
			await(() -> this.failedWrites.get() > THREADS);
			this.server.restart();
			awaitMoreCommits();
			this.stop = true;
			for (Future<Void> result : results) {
				result.get(60, TimeUnit.SECONDS);
			}
		}
		finally {
			this.stop = true;
			workers.shutdownNow();
			this.canceller.shutdownNow();
		}
		assertThat(this.pool.getHikariPoolMXBean().getActiveConnections()).isZero();
		Set<Long> stored = new HashSet<>(this.jdbc.queryForList("SELECT id FROM t", Long.class));
		assertThat(this.committed).allMatch(stored::contains);
		assertThat(this.rolledBack).isNotEmpty().noneMatch(stored::contains);
		assertThat(this.registry.commands()).hasSize(4);
		await(() -> this.jdbc.queryForObject(
				"SELECT COUNT(*) FROM information_schema.processlist WHERE db = DATABASE()", Integer.class) == 4);
		await(() -> Thread.getAllStackTraces()
			.keySet()
			.stream()
			.noneMatch((thread) -> thread.getName().startsWith("fusion-")));
	}

	private void registerHandlers() {
		this.registry.register(TestHandler.of("ADD id;\nid = <integer>", (params, context) -> {
			try (Statement statement = context.connection().createStatement()) {
				statement.execute("INSERT INTO t VALUES (" + params.integer("id") + ")");
			}
			return null;
		}));
		this.registry.register(TestHandler.of("WAIT name;\nname = '<name>'", (params, context) -> {
			Statement statement = this.waiting.remove(params.string("name"));
			if (statement != null) {
				this.canceller.submit(() -> {
					statement.cancel();
					return null;
				});
			}
			Thread.sleep(60_000);
			return null;
		}));
	}

	private Void work(int seed) throws Exception {
		Random random = new Random(seed);
		String name = "T" + seed;
		for (int step = 0; step < MOST_STEPS_PER_THREAD && !this.stop; step++) {
			switch (random.nextInt(8)) {
				case 0 -> assertThat(this.jdbc.queryForObject("ECHO TEXT ?", String.class, name)).isEqualTo(name);
				case 1 -> assertThatExceptionOfType(DataIntegrityViolationException.class)
					.isThrownBy(() -> this.jdbc.execute("FAIL"));
				case 2 -> stopACommand(name, random.nextInt(10) == 0);
				case 3 -> registerAndRemove(name);
				default -> write(random.nextInt(3));
			}
			assertThat(Thread.interrupted()).isFalse();
		}
		return null;
	}

	private void write(int kind) {
		long first = this.ids.incrementAndGet();
		long second = this.ids.incrementAndGet();
		try {
			if (kind == 0) {
				this.jdbc.update("INSERT INTO t VALUES (?), (?)", first, second);
			}
			else {
				this.transaction.executeWithoutResult((status) -> {
					this.jdbc.update("ADD ?", first);
					this.jdbc.update("INSERT INTO t VALUES (?)", second);
					if (kind == 2) {
						this.rolledBack.addAll(List.of(first, second));
						status.setRollbackOnly();
					}
				});
			}
			if (kind != 2) {
				this.committed.addAll(List.of(first, second));
			}
		}
		catch (DataAccessException | TransactionException ex) {
			this.failedWrites.incrementAndGet();
		}
	}

	private void stopACommand(String name, boolean byTimeout) throws SQLException {
		try (Connection connection = this.pool.getConnection(); Statement statement = connection.createStatement()) {
			if (byTimeout) {
				statement.setQueryTimeout(1);
			}
			else {
				this.waiting.put(name, statement);
			}
			assertThatExceptionOfType(SQLTimeoutException.class).isThrownBy(() -> statement.execute("WAIT " + name));
		}
	}

	private void registerAndRemove(String name) {
		this.registry.register(TestHandler.of("ECHO " + name + ";", (params, context) -> TestHandler.column(name)));
		assertThat(this.jdbc.queryForObject("ECHO " + name, String.class)).isEqualTo(name);
		assertThat(this.registry.remove("ECHO " + name)).isTrue();
	}

	private void awaitMoreCommits() {
		int target = this.committed.size() + COMMITS_PER_PHASE;
		await(() -> this.committed.size() >= target);
	}

	private static void await(Callable<Boolean> condition) {
		Awaitility.await().dontCatchUncaughtExceptions().atMost(Duration.ofMinutes(2)).until(condition);
	}

	private static HikariDataSource pool(TestDatabase database, FusionRegistry registry) {
		HikariDataSource settings = new HikariDataSource();
		settings.setJdbcUrl(database.jdbcUrl());
		settings.setUsername(database.user());
		settings.setPassword(database.password());
		settings.setMaximumPoolSize(4);
		settings.setConnectionTimeout(1000);
		return new FusionHikariDataSource(settings, registry);
	}

}
