package io.github.s2spring.ingest;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

import com.zaxxer.hikari.HikariDataSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.sql.SqlVector;
import io.github.s2spring.sql.VectorType;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

/**
 * What the loader can send when the server keeps up, in rows a second, through
 * Connector/J and a socket to a {@link DiscardingServer}.
 */
@State(Scope.Benchmark)
@Fork(value = 1, jvmArgsAppend = { "-Xms1g", "-Xmx1g" })
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 8, time = 1)
public class LoadSinkBenchmark {

	private static final int RECORDS = 2_000_000;

	private static final int VECTORS = 5_000;

	private final List<Sale> sales = Sale.upTo(RECORDS).toList();

	private final Random random = new Random(1);

	private final List<Embedding> embeddings = Stream
		.generate(() -> new Embedding(1, SqlVector.of(VectorType.F32, this.random.doubles(1536, -1, 1).toArray())))
		.limit(VECTORS)
		.toList();

	private DiscardingServer sink;

	private HikariDataSource pool;

	@Setup
	public void connect() throws IOException {
		TestDatabase database = EmbeddedServer.shared().createDatabase();
		this.sink = new DiscardingServer(database);
		this.pool = LoadRoute.ENGINE.pool(database, 1);
		this.pool.setJdbcUrl(this.sink.jdbcUrl());
		new JdbcTemplate(this.pool).batchUpdate(LoadBenchmark.TABLE, "CREATE TABLE packed (id BIGINT, vector BLOB)",
				"CREATE TABLE json_text (id BIGINT, vector TEXT)");
	}

	@Benchmark
	@OperationsPerInvocation(RECORDS)
	public LoadResult records() {
		return BulkLoader.create(this.pool).into("sale").load(Sale.class, this.sales);
	}

	@Benchmark
	@OperationsPerInvocation(VECTORS)
	public LoadResult packedVectors() {
		return BulkLoader.create(this.pool).into("packed").load(Embedding.class, this.embeddings);
	}

	@Benchmark
	@OperationsPerInvocation(VECTORS)
	public LoadResult vectorsAsJsonText() {
		return BulkLoader.create(this.pool).into("json_text").load(Embedding.class, this.embeddings);
	}

	@TearDown
	public void close() throws IOException {
		this.pool.close();
		this.sink.close();
	}

	record Embedding(long id, SqlVector vector) {
	}

}
