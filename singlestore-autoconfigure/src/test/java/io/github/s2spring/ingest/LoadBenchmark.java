package io.github.s2spring.ingest;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

import javax.sql.DataSource;

import com.mysql.cj.jdbc.JdbcStatement;
import com.zaxxer.hikari.HikariDataSource;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.Assert;

import io.github.s2spring.benchmark.PairedTimes;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

/**
 * Ways to put 200,000 records of (BIGINT, TEXT, DECIMAL, DATETIME(6)) into a table of the
 * embedded server's engine, each in one transaction.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = { "-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch" })
@Warmup(iterations = 8)
@Measurement(iterations = 30)
public class LoadBenchmark {

	static final String TABLE = "CREATE TABLE sale (id BIGINT PRIMARY KEY, customer_name TEXT, total DECIMAL(10, 2), sold_at DATETIME(6))";

	private final List<Sale> sales = Sale.upTo(200_000).toList();

	private final byte[] file = this.sales.stream()
		.map((sale) -> sale.id() + "\t" + sale.customerName() + "\t" + sale.total() + "\t"
				+ sale.soldAt().toString().replace('T', ' ') + "\n")
		.collect(Collectors.joining())
		.getBytes(StandardCharsets.UTF_8);

	private HikariDataSource plain;

	private HikariDataSource rewriting;

	@Setup
	public void connect() {
		TestDatabase database = EmbeddedServer.shared().createDatabase();
		this.plain = LoadRoute.ENGINE.pool(database, 1);
		this.rewriting = LoadRoute.ENGINE.pool(database, 1);
		this.rewriting.addDataSourceProperty("rewriteBatchedStatements", "true");
		this.rewriting.addDataSourceProperty("allowLoadLocalInfile", "true");
		new JdbcTemplate(this.plain).execute(TABLE);
	}

	@Benchmark
	public void readyBytesAndLoader(PairedTimes times) {
		times.<Runnable>measure(this::loadReadyBytes, () -> load().load(Sale.class, this.sales), this::empty,
				Runnable::run);
	}

	@Benchmark
	public void rewrittenBatchAndLoaderInserts(PairedTimes times) {
		times.<Runnable>measure(() -> batchUpdate(this.rewriting),
				() -> load().usingInserts().load(Sale.class, this.sales), this::empty, Runnable::run);
	}

	@Benchmark
	@Warmup(iterations = 1)
	@Measurement(iterations = 3)
	public void defaultBatchUpdateAndLoader(PairedTimes times) {
		times.<Runnable>measure(() -> batchUpdate(this.plain), () -> load().load(Sale.class, this.sales), this::empty,
				Runnable::run);
	}

	@Benchmark
	@Warmup(iterations = 3)
	@Measurement(iterations = 7)
	public void jooqAndLoader(PairedTimes times) {
		times.<Runnable>measure(this::loadWithJooq, () -> load().load(Sale.class, this.sales), this::empty,
				Runnable::run);
	}

	@TearDown
	public void close() {
		this.plain.close();
		this.rewriting.close();
	}

	private BulkLoad load() {
		return BulkLoader.create(this.plain).into("sale");
	}

	private void empty() {
		JdbcTemplate jdbc = new JdbcTemplate(this.plain);
		Assert.state(jdbc.queryForObject("SELECT COUNT(*) FROM sale", Integer.class) == this.sales.size(),
				"Rows are missing");
		jdbc.execute("TRUNCATE TABLE sale");
	}

	private void loadReadyBytes() {
		new JdbcTemplate(this.rewriting).execute((Statement statement) -> {
			statement.unwrap(JdbcStatement.class).setLocalInfileInputStream(new ByteArrayInputStream(this.file));
			return statement.executeUpdate("LOAD DATA LOCAL INFILE 'sales' INTO TABLE sale CHARACTER SET utf8mb4");
		});
	}

	private void batchUpdate(DataSource dataSource) {
		new TransactionTemplate(new JdbcTransactionManager(dataSource))
			.executeWithoutResult((status) -> new JdbcTemplate(dataSource)
				.batchUpdate("INSERT INTO sale VALUES (?, ?, ?, ?)", this.sales, 5000, (statement, sale) -> {
					statement.setLong(1, sale.id());
					statement.setString(2, sale.customerName());
					statement.setBigDecimal(3, sale.total());
					statement.setObject(4, sale.soldAt());
				}));
	}

	private void loadWithJooq() {
		DSL.using(this.plain, SQLDialect.MYSQL)
			.transaction((configuration) -> configuration.dsl()
				.loadInto(DSL.table("sale"))
				.bulkAfter(5000)
				.loadArrays(this.sales.stream()
					.map((sale) -> new Object[] { sale.id(), sale.customerName(), sale.total(), sale.soldAt() }))
				.fields(DSL.field("id", Long.class), DSL.field("customer_name", String.class),
						DSL.field("total", BigDecimal.class), DSL.field("sold_at", LocalDateTime.class))
				.execute());
	}

}
