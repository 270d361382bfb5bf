package io.github.s2spring.benchmark;

import java.util.concurrent.TimeUnit;

import com.p6spy.engine.spy.P6DataSource;
import com.zaxxer.hikari.HikariDataSource;
import net.ttddyy.dsproxy.support.ProxyDataSourceBuilder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;

import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.jdbc.FusionHikariDataSource;

/**
 * What a wrapper adds to the cheapest query there is: by key, on in-memory H2. Each is
 * timed in turn with a bare pool; {@code none} shows the error of the method.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 5,
		jvmArgsAppend = { "-Xms1g", "-Xmx1g", "-XX:+UseSerialGC", "-XX:+AlwaysPreTouch",
				"-Dp6spy.config.modulelist=com.p6spy.engine.spy.P6SpyFactory", "-Dp6spy.config.jmx=false",
				"-Dp6spy.config.appender=com.p6spy.engine.spy.appender.Slf4JLogger" })
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 1)
public class PointQueryBenchmark {

	@Param({ "none", "fusion", "spring-lazy", "p6spy", "datasource-proxy" })
	public String wrapper;

	private JdbcTemplate bare;

	private JdbcTemplate wrapped;

	private long checksum;

	@Setup
	public void setUp() {
		FusionRegistry registry = BenchmarkApplications.registry();
		HikariDataSource pool = BenchmarkApplications.pool("jdbc:h2:mem:benchmark", "sa", "");
		this.bare = new JdbcTemplate(BenchmarkApplications.pool("jdbc:h2:mem:benchmark", "sa", ""));
		this.wrapped = new JdbcTemplate(switch (this.wrapper) {
			case "fusion" -> new FusionHikariDataSource(pool, registry);
			case "spring-lazy" -> new LazyConnectionDataSourceProxy(pool);
			case "p6spy" -> new P6DataSource(pool);
			case "datasource-proxy" -> ProxyDataSourceBuilder.create(pool).build();
			default -> pool;
		});
		this.bare.execute(
				"CREATE TABLE t (id INT PRIMARY KEY, name VARCHAR(20)) AS SELECT x, 'name ' || x FROM SYSTEM_RANGE(1, 1000)");
	}

	@Benchmark
	public long thousandQueries(PairedTimes times) {
		times.measure(this.bare, this.wrapped, this::query);
		return this.checksum;
	}

	private void query(JdbcTemplate jdbc) {
		for (int id = 1; id <= 1000; id++) {
			this.checksum += jdbc.queryForObject("SELECT name FROM t WHERE id = ?", String.class, id).length();
		}
	}

}
