package io.github.s2spring.functions.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.util.ReflectionUtils;

import io.github.s2spring.functions.ExternalFunction;
import io.github.s2spring.functions.Rowdat;
import io.github.s2spring.functions.binding.FunctionInvokers;
import io.github.s2spring.functions.binding.FunctionSignature;
import io.github.s2spring.functions.binding.ServedFunction;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Rows a second through decode, call and encode, for a batch of (BIGINT, DOUBLE,
 * 16-character TEXT). The peer is a loop that serves only the scalar function.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@OperationsPerInvocation(ExternalFunctionBenchmark.ROWS)
@Fork(value = 1, jvmArgsAppend = { "-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch" })
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 10, time = 1)
public class ExternalFunctionBenchmark {

	static final int ROWS = 100_000;

	private static final int LIMIT = 64 << 20;

	private final Functions bean = new Functions();

	private final Map<String, ServedFunction> functions = new HashMap<>();

	private final JsonBatchFormat jsonFormat = new JsonBatchFormat();

	private byte[] flat;

	private List<byte[]> rowdat;

	private List<byte[]> json;

	@Setup
	public void prepare() throws Throwable {
		ReflectionUtils.doWithLocalMethods(Functions.class, (method) -> {
			if (method.isAnnotationPresent(ExternalFunction.class)) {
				FunctionSignature signature = FunctionSignature.of(method, Functions.class, (element) -> null);
				this.functions.put(method.getName(), new ServedFunction(method.getName(), "", Duration.ofDays(1),
						signature, FunctionInvokers.create(this.bean, method, signature)));
			}
		});
		Random random = new Random(1);
		Rowdat batch = new Rowdat();
		for (int row = 0; row < ROWS; row++) {
			batch.row(row, random.nextLong(), random.nextDouble(), HexFormat.of().toHexDigits(random.nextLong()));
		}
		this.flat = batch.toBytes();
		this.rowdat = segments(this.flat);
		List<FunctionColumn> columns = this.functions.get("score").signature().parameters();
		this.json = segments(
				this.jsonFormat.fromRowdat(new SegmentedBytes(this.flat), columns, ColumnFixtures.memory(LIMIT))
					.toArray());
		assertThat(((SegmentedBytes) scalar()).toArray()).isEqualTo(((SegmentedBytes) dedicatedLoop()).toArray())
			.isEqualTo(((SegmentedBytes) batch()).toArray());
		assertThat(((SegmentedBytes) tableOfAllColumns()).toArray()).isEqualTo(this.flat);
	}

	@Benchmark
	public Object scalar() throws Throwable {
		return call("score", this.rowdat, BatchFormat.ROWDAT_1);
	}

	@Benchmark
	public Object batch() throws Throwable {
		return call("scores", this.rowdat, BatchFormat.ROWDAT_1);
	}

	@Benchmark
	public Object tableOfAllColumns() throws Throwable {
		return call("echo", this.rowdat, BatchFormat.ROWDAT_1);
	}

	@Benchmark
	public Object scalarAsJson() throws Throwable {
		return call("score", this.json, this.jsonFormat);
	}

	@Benchmark
	public Object dedicatedLoop() {
		ByteBuffer in = ByteBuffer.wrap(this.flat).order(ByteOrder.LITTLE_ENDIAN);
		ByteBuffer out = ByteBuffer.allocate(ROWS * 17).order(ByteOrder.LITTLE_ENDIAN);
		while (in.hasRemaining()) {
			out.putLong(in.getLong());
			in.get();
			long count = in.getLong();
			in.get();
			double weight = in.getDouble();
			in.get();
			int length = (int) in.getLong();
			String text = new String(in.array(), in.position(), length, StandardCharsets.UTF_8);
			in.position(in.position() + length);
			out.put((byte) 0).putDouble(this.bean.score(count, weight, text));
		}
		return new SegmentedBytes(out.array());
	}

	private SegmentedBytes call(String name, List<byte[]> segments, BatchFormat format) throws Throwable {
		SegmentedBytes body = new SegmentedBytes(segments,
				segments.stream().mapToInt((segment) -> segment.length).sum());
		return this.functions.get(name).call(body, format, format, ColumnFixtures.memory(LIMIT), new AtomicBoolean());
	}

	/**
	 * Divides a body as the transports do.
	 */
	private static List<byte[]> segments(byte[] body) {
		return IntStream.iterate(0, (at) -> at < body.length, (at) -> at + ByteSink.SEGMENT_SIZE)
			.mapToObj((at) -> Arrays.copyOfRange(body, at, Math.min(at + ByteSink.SEGMENT_SIZE, body.length)))
			.toList();
	}

	static class Functions {

		@ExternalFunction
		double score(long count, double weight, String text) {
			return count * weight + text.charAt(15);
		}

		@ExternalFunction
		double[] scores(long[] counts, double[] weights, String[] texts) {
			double[] scores = new double[counts.length];
			Arrays.setAll(scores, (i) -> score(counts[i], weights[i], texts[i]));
			return scores;
		}

		@ExternalFunction
		List<Row> echo(long count, double weight, String text) {
			return List.of(new Row(count, weight, text));
		}

	}

	record Row(long count, double weight, String text) {

	}

}
