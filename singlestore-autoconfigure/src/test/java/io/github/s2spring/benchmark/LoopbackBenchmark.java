package io.github.s2spring.benchmark;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;

import com.zaxxer.hikari.HikariDataSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.Route;
import io.github.s2spring.jdbc.FusionHikariDataSource;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

/**
 * Ordinary SQL on the embedded MariaDB, past the front, with and without Fusion. The
 * database's own noise is larger than the difference, so the two alternate
 * ({@link PairedTimes}).
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = { "-Xms1g", "-Xmx1g", "-XX:+UseSerialGC", "-XX:+AlwaysPreTouch" })
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 6, time = 2)
public class LoopbackBenchmark {

	private final List<Object[]> rows = IntStream.range(0, 10_000)
		.mapToObj((id) -> new Object[] { id, "name " + id })
		.toList();

	private JdbcTemplate bare;

	private JdbcTemplate fusion;

	private long checksum;

	@Setup
	public void setUp() {
		TestDatabase database = EmbeddedServer.shared().createDatabase();
		HikariDataSource settings = BenchmarkApplications.pool(
				Route.ENGINE.jdbcUrl(database) + "?rewriteBatchedStatements=true", database.user(),
				database.password());
		HikariDataSource withFusion = new FusionHikariDataSource(settings, BenchmarkApplications.registry());
		this.fusion = new JdbcTemplate(withFusion);
		this.bare = new JdbcTemplate(settings);
		this.bare.execute(
				"CREATE TABLE t (id INT PRIMARY KEY, name VARCHAR(20)) SELECT seq AS id, CONCAT('name ', seq) AS name FROM seq_1_to_100000");
		this.bare.execute("CREATE TABLE sink (id INT PRIMARY KEY, name VARCHAR(20)) ENGINE=MEMORY");
	}

	@Benchmark
	public long pointQuery(PairedTimes times) {
		return both(times,
				(jdbc) -> this.checksum += jdbc.queryForObject("SELECT name FROM t WHERE id = ?", String.class, 7)
					.length());
	}

	@Benchmark
	public long read100000Rows(PairedTimes times) {
		return both(times, (jdbc) -> jdbc.query("SELECT id, name FROM t", this::read));
	}

	@Benchmark
	public long batchOf10000Rows(PairedTimes times) {
		return both(times, (jdbc) -> this.checksum += jdbc.batchUpdate("REPLACE INTO sink (id, name) VALUES (?, ?)",
				this.rows).length);
	}

	@Benchmark
	public Long selectOne() {
		return this.bare.queryForObject("SELECT 1", Long.class);
	}

	@Benchmark
	public Long trivialCommand() {
		return this.fusion.queryForObject("PING", Long.class);
	}

	private void read(ResultSet row) throws SQLException {
		this.checksum += row.getInt(1) + row.getString(2).length();
	}

	private long both(PairedTimes times, Consumer<JdbcTemplate> work) {
		times.measure(this.bare, this.fusion, work);
		return this.checksum;
	}

}
