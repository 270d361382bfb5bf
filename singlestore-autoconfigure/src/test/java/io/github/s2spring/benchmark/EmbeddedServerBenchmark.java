package io.github.s2spring.benchmark;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

/**
 * What a test pays for the embedded server's front.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
public class EmbeddedServerBenchmark {

	private static final String POINT_QUERY = "SELECT id FROM item WHERE id = 5";

	@Benchmark
	@BenchmarkMode(Mode.SingleShotTime)
	@Fork(10)
	@Warmup(iterations = 0)
	@Measurement(iterations = 1)
	public TestDatabase firstDatabaseOfAJvm() {
		return EmbeddedServer.shared().createDatabase();
	}

	@Benchmark
	public List<Integer> search(Items items) {
		return items.front.queryForList("SELECT id FROM item ORDER BY v <*> ? DESC LIMIT 10", Integer.class,
				items.vector());
	}

	@Benchmark
	public Integer pointQueryOnFront(Items items) {
		return items.front.queryForObject(POINT_QUERY, Integer.class);
	}

	@Benchmark
	public Integer pointQueryOnEngine(Items items) {
		return items.engine.queryForObject(POINT_QUERY, Integer.class);
	}

	/**
	 * A thousand vectors of 384 dimensions.
	 */
	@State(Scope.Benchmark)
	public static class Items {

		private final Random random = new Random(1);

		private TestDatabase database;

		private JdbcTemplate front;

		private JdbcTemplate engine;

		@Setup
		public void load() throws SQLException {
			this.database = EmbeddedServer.shared().createDatabase();
			this.front = connect(this.database.port());
			this.engine = connect(EmbeddedServer.shared().enginePort());
			this.front.execute("CREATE TABLE item (id INT PRIMARY KEY, v VECTOR(384))");
			for (int id = 0; id < 1000; id++) {
				this.front.update("INSERT INTO item VALUES (?, ?)", id, vector());
			}
		}

		@TearDown
		public void drop() {
			this.database.close();
		}

		String vector() {
			return this.random.doubles(384, -1, 1).boxed().toList().toString();
		}

		private JdbcTemplate connect(int port) throws SQLException {
			Connection connection = DriverManager.getConnection(
					"jdbc:mysql://127.0.0.1:" + port + "/" + this.database.name(), this.database.user(),
					this.database.password());
			return new JdbcTemplate(new SingleConnectionDataSource(connection, true));
		}

	}

}
