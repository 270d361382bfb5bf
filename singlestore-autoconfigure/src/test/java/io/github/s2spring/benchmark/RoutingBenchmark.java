package io.github.s2spring.benchmark;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

import io.github.s2spring.fusion.FusionCommand;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.fusion.TestHandler;

/**
 * Finding that a statement is no command.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(2)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class RoutingBenchmark {

	private FusionRegistry ten = registry(10);

	private FusionRegistry thousand = registry(1000);

	private String select = "SELECT name FROM t WHERE id = ?";

	private String shortInsert = "INSERT INTO t VALUES (1)";

	private String insert = this.shortInsert + ",(1)".repeat(250_000);

	@Benchmark
	public FusionCommand shortSelectWith10Handlers() {
		return this.ten.route(this.select);
	}

	@Benchmark
	public FusionCommand shortSelectWith1000Handlers() {
		return this.thousand.route(this.select);
	}

	@Benchmark
	public FusionCommand shortInsertWith10Handlers() {
		return this.ten.route(this.shortInsert);
	}

	@Benchmark
	public FusionCommand megabyteInsertWith10Handlers() {
		return this.ten.route(this.insert);
	}

	private static FusionRegistry registry(int handlers) {
		List<String> verbs = List.of("SHOW", "CREATE", "DROP", "START", "STOP", "SCHEDULE", "INVITE", "USE", "UPLOAD",
				"RUN");
		return FusionRegistry.of(IntStream.range(0, handlers)
			.mapToObj((index) -> TestHandler.of(verbs.get(index % verbs.size()) + " THING" + index + ";"))
			.toArray(SQLHandler[]::new));
	}

}
