package io.github.s2spring.benchmark;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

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

import io.github.s2spring.fusion.grammar.Grammar;
import io.github.s2spring.fusion.grammar.GrammarLimits;

/**
 * From the text of a built-in command with every clause to its parameter map.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(2)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
public class ParseBenchmark {

	private String sql = """
			CREATE WORKSPACE GROUP IF NOT EXISTS 'analytics' IN REGION 'US East 1 (N. Virginia)'
			    WITH PASSWORD 'correct-Horse-battery-9' EXPIRES AT '2031-09-02T15:04:05Z'
			    WITH FIREWALL RANGES '192.0.2.0/24', '198.51.100.0/24'
			    WITH BACKUP BUCKET KMS KEY ID 'backup-key' WITH DATA BUCKET KMS KEY ID 'data-key'
			    WITH SMART DR ALLOW ALL TRAFFIC WITH UPDATE WINDOW '3:5';
			""";

	private Grammar grammar;

	@Setup
	public void setUp() {
		this.grammar = Grammar.compile(BenchmarkApplications.registry().find(this.sql).orElseThrow().grammar(),
				GrammarLimits.DEFAULT);
	}

	@Benchmark
	public Map<String, Object> createWorkspaceGroup() {
		return this.grammar.parse(this.sql, List.of()).parameters(Map.of()).asMap();
	}

}
