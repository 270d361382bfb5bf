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
 * What a wrapper adds to the cheapest query there is: by key, on in-memory H2.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 4,
		jvmArgsAppend = { "-Xms1g", "-Xmx1g", "-XX:+UseSerialGC", "-XX:+AlwaysPreTouch",
				"-Dp6spy.config.modulelist=com.p6spy.engine.spy.P6SpyFactory", "-Dp6spy.config.jmx=false",
				"-Dp6spy.config.appender=com.p6spy.engine.spy.appender.Slf4JLogger" })
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 4, time = 1)
public class PointQueryBenchmark {

	@Param({ "bare", "fusion", "spring-lazy", "p6spy", "datasource-proxy" })
	public String wrapper;

	private JdbcTemplate jdbc;

	private int id;

	@Setup
	public void setUp() {
		FusionRegistry registry = Applications.registry();
		HikariDataSource pool = Applications.pool("jdbc:h2:mem:benchmark", "sa", "");
		this.jdbc = new JdbcTemplate(switch (this.wrapper) {
			case "fusion" -> new FusionHikariDataSource(pool, registry);
			case "spring-lazy" -> new LazyConnectionDataSourceProxy(pool);
			case "p6spy" -> new P6DataSource(pool);
			case "datasource-proxy" -> ProxyDataSourceBuilder.create(pool).build();
			default -> pool;
		});
		this.jdbc.execute(
				"CREATE TABLE t (id INT PRIMARY KEY, name VARCHAR(20)) AS SELECT x - 1, 'name ' || x FROM SYSTEM_RANGE(1, 1024)");
	}

	@Benchmark
	public String pointQuery() {
		return this.jdbc.queryForObject("SELECT name FROM t WHERE id = ?", String.class, this.id++ & 1023);
	}

}
