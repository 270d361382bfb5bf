package io.github.s2spring.dataapi;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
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
import org.openjdk.jmh.infra.Blackhole;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.internal.rowset.RowResultSet;

/**
 * Decodes a reply of 10,000 rows, beside Jackson building a tree of the same bytes. The
 * {@code Typed} pair also turns every cell into its Java type.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = { "-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch" })
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 10, time = 1)
public class DecodingBenchmark {

	private byte[] reply;

	@Setup
	public void createReply() {
		Random random = new Random(1);
		StringJoiner rows = new StringJoiner(",", """
				{"results":[{"columns":[{"name":"id","dataType":"BIGINT"},{"name":"name","dataType":"VARCHAR"},
				{"name":"score","dataType":"DOUBLE"},{"name":"price","dataType":"DECIMAL(10,2)"},
				{"name":"created","dataType":"DATETIME"},{"name":"stock","dataType":"INT"}],"rows":[""", "]}]}");
		for (int i = 0; i < 10_000; i++) {
			rows.add("[" + i + ",\"customer " + random.nextInt() + "\"," + random.nextDouble() + ",\""
					+ BigDecimal.valueOf(random.nextInt(100_000), 2) + "\",\"2026-03-04 08:15:" + random.nextInt(10, 60)
					+ "\"," + (random.nextBoolean() ? random.nextInt(1000) : "null") + "]");
		}
		this.reply = rows.toString().getBytes(StandardCharsets.UTF_8);
	}

	@Benchmark
	public void driver(Blackhole sink) throws SQLException {
		try (ReplyReader reply = new ReplyReader(new ByteArrayInputStream(this.reply), Integer.MAX_VALUE)) {
			reply.nextResult();
			for (List<?> row = reply.nextRow(); row != null; row = reply.nextRow()) {
				sink.consume(row);
			}
		}
	}

	@Benchmark
	public JsonNode jacksonTree() {
		return JsonMapper.shared().readTree(new ByteArrayInputStream(this.reply));
	}

	@Benchmark
	public void driverTyped(Blackhole sink) throws SQLException {
		try (ReplyReader reply = new ReplyReader(new ByteArrayInputStream(this.reply), Integer.MAX_VALUE);
				ResultSet rows = new RowResultSet(null, reply.nextResult(), reply::nextRow, ZoneOffset.UTC)) {
			while (rows.next()) {
				sink.consume(rows.getLong(1));
				sink.consume(rows.getString(2));
				sink.consume(rows.getDouble(3));
				sink.consume(rows.getBigDecimal(4));
				sink.consume(rows.getObject(5, LocalDateTime.class));
				sink.consume(rows.getInt(6));
			}
		}
	}

	@Benchmark
	public void jacksonTreeTyped(Blackhole sink) {
		for (JsonNode row : jacksonTree().at("/results/0/rows")) {
			sink.consume(row.get(0).longValue());
			sink.consume(row.get(1).stringValue());
			sink.consume(row.get(2).doubleValue());
			sink.consume(new BigDecimal(row.get(3).stringValue()));
			sink.consume(LocalDateTime.parse(row.get(4).stringValue().replace(' ', 'T')));
			sink.consume(row.get(5).intValue(0));
		}
	}

}
