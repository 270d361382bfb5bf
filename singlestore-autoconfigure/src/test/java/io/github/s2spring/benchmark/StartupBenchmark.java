package io.github.s2spring.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.TimeUnit;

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
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.Assert;

import io.github.s2spring.ForkedJvm;
import io.github.s2spring.Route;
import io.github.s2spring.integration.ClassPaths;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

/**
 * The life of a JVM that starts an empty application and exits: on Boot's JDBC starter,
 * and on ours with Fusion on.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 25, time = 1)
public class StartupBenchmark {

	/**
	 * Whether the application also runs one query, so that no deferred work is hidden.
	 */
	@Param({ "false", "true" })
	public boolean query;

	private ProcessBuilder bare;

	private ProcessBuilder fusion;

	@Setup
	public void setUp() {
		TestDatabase database = EmbeddedServer.shared().createDatabase();
		this.bare = application(ClassPaths.jdbcStarter(), "--query=" + this.query,
				"--spring.datasource.url=" + Route.ENGINE.jdbcUrl(database),
				"--spring.datasource.username=" + database.user(),
				"--spring.datasource.password=" + database.password());
		this.fusion = application(ClassPaths.starter(), "--query=" + this.query,
				"--singlestoredb.url=" + Route.ENGINE.url(database), "--singlestoredb.fusion.enabled=true");
	}

	@Benchmark
	public void startAndExit(PairedTimes times) {
		times.measure(this.bare, this.fusion, StartupBenchmark::run);
	}

	private static void run(ProcessBuilder application) {
		try {
			Assert.state(application.start().onExit().join().exitValue() == 0, "The application failed to start");
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	private static ProcessBuilder application(List<String> classpath, String... arguments) {
		return new ForkedJvm(Application.class, arguments).classPath(classpath)
			.processBuilder()
			.redirectOutput(ProcessBuilder.Redirect.DISCARD);
	}

	@EnableAutoConfiguration
	public static final class Application {

		private Application() {
		}

		public static void main(String[] args) {
			ApplicationContext context = SpringApplication.run(Application.class, args);
			if (args[0].equals("--query=true")) {
				context.getBean(JdbcTemplate.class).queryForObject("SELECT 1", Long.class);
			}
		}

	}

}
