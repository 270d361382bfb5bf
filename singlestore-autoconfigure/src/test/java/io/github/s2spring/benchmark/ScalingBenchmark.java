package io.github.s2spring.benchmark;

import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

import io.github.s2spring.ai.index.FilterSql;
import io.github.s2spring.ai.index.MetadataFilter;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.TestHandler;

/**
 * Time and memory at 1, 10 and 100 times the usual size of an input.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = { "-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch" })
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class ScalingBenchmark {

	@Param({ "10", "100", "1000" })
	public int size;

	private FusionRegistry registry;

	private String list;

	private String clauses;

	private String comments;

	private String pattern;

	private FusionSQLResult longValue;

	private List<File> files;

	@Setup
	public void setUp() {
		this.registry = FusionRegistry.of(TestHandler.of("TAKE all;\nall = '<item>',..."),
				TestHandler.of("SET UP" + each(" [ c%d ]") + ";" + each("\nc%1$d = WITH OPTION%1$d <integer>")));
		this.list = "TAKE 'first'" + ", 'item'".repeat(this.size - 1);
		// The reverse of grammar order is the worst case of trying clauses in turn.
		this.clauses = "SET UP" + IntStream.range(0, this.size)
			.mapToObj((index) -> " WITH OPTION" + (this.size - 1 - index) + " 1")
			.collect(Collectors.joining());
		this.comments = "TAKE" + " /* one */ -- two\n".repeat(this.size / 2) + "x";
		this.pattern = "%ab".repeat(this.size) + "%c%";
		this.longValue = TestHandler.column("aab".repeat(this.size));
		this.files = IntStream.range(0, this.size * 10).mapToObj((index) -> new File("file" + index, index)).toList();
	}

	@Benchmark
	public Object listItems() throws SQLException {
		return this.registry.execute(this.list);
	}

	@Benchmark
	public Object optionalClauses() throws SQLException {
		return this.registry.execute(this.clauses);
	}

	@Benchmark
	public Object comments() throws SQLException {
		return this.registry.execute(this.comments);
	}

	@Benchmark
	public Object likeWildcards() {
		return this.longValue.like("value", this.pattern);
	}

	@Benchmark
	public Object resultRowsTimesTen() {
		return FusionSQLResult.of(File.class, this.files).like("name", "file%");
	}

	/**
	 * Builds a filter a term at a time, and its SQL.
	 */
	@Benchmark
	public Object filterTermsTimesTen() {
		return FilterSql.of(IntStream.range(0, this.size * 10)
			.mapToObj((index) -> MetadataFilter.eq("key", index))
			.reduce(MetadataFilter::or)
			.orElseThrow());
	}

	@Benchmark
	public Object likeLongPiece() {
		return this.longValue.like("value", "%" + "aab".repeat(this.size / 2) + "c%");
	}

	private String each(String format) {
		return IntStream.range(0, this.size).mapToObj(format::formatted).collect(Collectors.joining());
	}

	record File(String name, long size) {
	}

}
