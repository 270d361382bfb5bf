package io.github.s2spring.sql;

import java.util.concurrent.TimeUnit;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/**
 * What the starter's {@link JdbcClient} adds to an ordinary query, on an in-memory
 * database so that no network hides it.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgsAppend = { "-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch" })
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class JdbcClientBenchmark {

	private final SingleConnectionDataSource dataSource = new SingleConnectionDataSource("jdbc:h2:mem:", true);

	private final JdbcClient spring = JdbcClient.create(this.dataSource);

	private final JdbcClient starter = SingleStoreTypes.create()
		.jdbcClient(new NamedParameterJdbcTemplate(this.dataSource));

	@Benchmark
	public Long spring() {
		return query(this.spring);
	}

	@Benchmark
	public Long starter() {
		return query(this.starter);
	}

	@TearDown
	public void close() {
		this.dataSource.close();
	}

	private static Long query(JdbcClient client) {
		return client.sql("SELECT CAST(? AS BIGINT)").param(7).query(Long.class).single();
	}

}
