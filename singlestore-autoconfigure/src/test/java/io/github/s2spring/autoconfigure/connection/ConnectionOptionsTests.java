package io.github.s2spring.autoconfigure.connection;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

import com.singlestore.jdbc.type.Vector;
import org.apache.commons.dbcp2.BasicDataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

import io.github.s2spring.Route;
import io.github.s2spring.autoconfigure.EnvironmentVariables;
import io.github.s2spring.internal.driver.ConnectionSettings;
import io.github.s2spring.internal.driver.JdbcTarget;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

@ExtendWith(OutputCaptureExtension.class)
class ConnectionOptionsTests {

	@AutoClose
	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	@Test
	void oneUrlIsEnough() {
		Contexts.runner()
			.withInitializer(EnvironmentVariables.of("SINGLESTOREDB_URL=" + this.database.url()))
			.run((context) -> assertThat(Contexts.query(context, "SELECT DATABASE()")).isEqualTo(this.database.name()));
	}

	@Test
	void vendorsUrlIsEnough() {
		Contexts.runner().withPropertyValues("singlestoredb.url=" + Route.VENDOR.url(this.database)).run((context) -> {
			assertThat(context.getBean(JdbcTemplate.class)
				.execute(
						(ConnectionCallback<String>) (connection) -> connection.getMetaData().getDatabaseProductName()))
				.isEqualTo("SingleStore");
			assertThat(context.getBean(JdbcTemplate.class).queryForObject("SELECT '[1]' :> VECTOR(1)", Object.class))
				.isInstanceOf(Vector.class);
		});
	}

	@BothDrivers
	void databaseAndAttributesTravelInTheSignInRequest(String driver) {
		runner(driver, "program-name=night job", "workload-type=etl", "conn-attrs.team=red").run((context) -> {
			assertThat(Contexts.query(context, "SELECT DATABASE()")).isEqualTo(this.database.name());
			assertThat(Stream.of("program_name", "workload_type", "team")
				.map((name) -> Contexts.query(context, Contexts.attribute(name))))
				.containsExactly("night job", "etl", "red");
			assertThat(context.getBean(JdbcTemplate.class).queryForMap("SHOW SESSION STATUS LIKE 'Com_change_db'"))
				.containsEntry("Value", "0");
		});
	}

	@BothDrivers
	void missingDatabaseIsExplained(String driver) {
		runner(driver, "database=").run((context) -> {
			Throwable failure = catchThrowable(() -> Contexts.query(context, "SELECT a FROM t"));
			FailureAnalysis analysis = new ConnectionFailureAnalyzer(context).analyze(failure);
			assertThat(analysis.getDescription()).contains("No database selected");
			assertThat(analysis.getAction()).contains("singlestoredb.database");
		});
	}

	@BothDrivers
	void riskyFeaturesAreOffUntilAskedFor(String driver, @TempDir Path folder) throws IOException {
		String load = "LOAD DATA LOCAL INFILE '"
				+ Files.writeString(folder.resolve("rows"), "1\n2\n").toString().replace('\\', '/') + "' INTO TABLE t";
		execute("CREATE TABLE t (a INT)");
		runner(driver).run((context) -> {
			JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
			assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> jdbc.execute(load));
			assertThatExceptionOfType(BadSqlGrammarException.class).isThrownBy(() -> jdbc.execute("DO 1; DO 2"));
		});
		runner(driver, "local-infile=y", "multi-statements=y").run((context) -> {
			context.getBean(JdbcTemplate.class).execute(load);
			context.getBean(JdbcTemplate.class).execute("INSERT INTO t VALUES (3); INSERT INTO t VALUES (4)");
			assertThat(Contexts.query(context, "SELECT SUM(a) FROM t")).isEqualTo("10");
		});
	}

	@BothDrivers
	void countsMatchedRowsUnlessToldOtherwise(String driver) {
		execute("CREATE TABLE t AS SELECT 1 AS a");
		runner(driver)
			.run((context) -> assertThat(context.getBean(JdbcTemplate.class).update("UPDATE t SET a = 1")).isOne());
		runner(driver, "client-found-rows=false")
			.run((context) -> assertThat(context.getBean(JdbcTemplate.class).update("UPDATE t SET a = 1")).isZero());
	}

	@BothDrivers
	void sessionOptionsReachTheServer(String driver) {
		runner(driver, "autocommit=false", "vector-data-format=binary").run((context) -> {
			assertThat(Contexts.query(context, "SELECT @@autocommit")).isEqualTo("0");
			assertThat(Contexts.query(context, "SELECT @@vector_type_project_format")).isEqualTo("BINARY");
		});
	}

	@Test
	void charsetIsHonouredOrRefused() {
		runner("mysql").run(
				(context) -> assertThat(Contexts.query(context, "SELECT @@character_set_client")).isEqualTo("utf8mb4"));
		runner("mysql", "charset=gbk")
			.run((context) -> assertThat(Contexts.query(context, "SELECT @@character_set_client")).isEqualTo("gbk"));
		Contexts.assertRefused(runner("singlestore", "charset=gbk"), "singlestoredb.charset", "only UTF-8");
	}

	@BothDrivers
	void poolsOwnDriverPropertiesAndSocketOptionsCount(String driver) {
		runner(driver, "socket-options.socketTimeout=41000")
			.run((context) -> assertThat(networkTimeout(context)).isEqualTo(41000));
		runner(driver, "socket-options.socketTimeout=41000")
			.withPropertyValues("spring.datasource.hikari.data-source-properties.socketTimeout=42000")
			.run((context) -> assertThat(networkTimeout(context)).isEqualTo(42000));
	}

	@BothDrivers
	void unbufferedRowsArriveBeforeTheResultEnds(String driver) {
		// The last row fails, so only a streaming reader sees the earlier ones
		String sql = "SELECT seq, IF(seq < 5000, 0, (SELECT seq UNION SELECT 0)) FROM seq_1_to_5000";
		for (boolean buffered : List.of(true, false)) {
			runner(driver, "buffered=" + buffered).run((context) -> {
				AtomicInteger rows = new AtomicInteger();
				assertThatExceptionOfType(DataAccessException.class)
					.isThrownBy(
							() -> context.getBean(JdbcTemplate.class).query(sql, (row, i) -> rows.incrementAndGet()))
					.withStackTraceContaining("more than 1 row");
				assertThat(rows.get() > 0).isNotEqualTo(buffered);
			});
		}
	}

	@BothDrivers
	void nanAndInfinityBindAsNullEachByItsOwnOption(String driver) {
		runner(driver, "nan-as-null=true").run((context) -> {
			assertThat(Stream.of(Double.NaN, Float.NaN, 1.5).map((value) -> echo(context, value))).containsExactly(null,
					null, 1.5);
			assertThatExceptionOfType(DataAccessException.class)
				.isThrownBy(() -> echo(context, Double.POSITIVE_INFINITY));
		});
		runner(driver, "inf-as-null=true")
			.withPropertyValues("spring.datasource.type=" + BasicDataSource.class.getName())
			.run((context) -> {
				assertThat(echo(context, Double.NEGATIVE_INFINITY)).isNull();
				assertThat(context.getBean(JdbcTemplate.class)
					.query("SELECT ?", (statement) -> statement.setFloat(1, Float.POSITIVE_INFINITY),
							(row, i) -> row.getObject(1)))
					.containsOnlyNulls();
				assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> echo(context, Double.NaN));
			});
	}

	@BothDrivers
	void debugLogsShowWhatHappensButNoValues(String driver, CapturedOutput output) {
		runner(driver, "debug-queries=true").run((context) -> context.getBean(JdbcTemplate.class)
			.queryForList("SELECT 'it\\'s hunter2' AS `a'b`, /* it's hunter2 */ \"hunter2\", ?", "hunter2"));
		assertThat(output).contains("executeQuery SELECT '...' AS `a'b`, '...', ? (ok, ")
			.doesNotContain("] open ", "was not found");
		runner(driver, "debug-connection=true").run((context) -> context.getBean(TransactionTemplate.class)
			.executeWithoutResult((status) -> Contexts.query(context, "SELECT 42")));
		assertThat(output).contains("] open jdbc:" + driver + "://127.0.0.1:", "] commit (ok")
			.doesNotContain("SELECT 42", "hunter2", this.database.password());
	}

	@Test
	void anotherEndpointGetsTheSameOptions() {
		Contexts.runner(this.database, 1, "mysql")
			.withPropertyValues("singlestoredb.multi-statements=true")
			.run((context) -> {
				SingleStoreConnections connections = context.getBean(SingleStoreConnections.class);
				JdbcTarget moved = connections
					.target(context.getBean(ConnectionSettings.class).withEndpoint("127.0.0.1", this.database.port()));
				new JdbcTemplate(moved.dataSource()).execute("CREATE TABLE t (a INT); INSERT INTO t VALUES (7)");
				JdbcTarget other = connections.target(connections.resolve("other.url", this.database.url()));
				assertThat(new JdbcTemplate(other.dataSource()).queryForObject("SELECT a FROM t", Integer.class))
					.isEqualTo(7);
			});
	}

	@Test
	void anotherLoginReplacesTheToken() {
		runner("mysql", "ssl-disabled=false", "credential-type=browser_sso", "sso-url=http://127.0.0.1:1")
			.run((context) -> {
				JdbcTarget target = context.getBean(SingleStoreConnections.class)
					.target(context.getBean(ConnectionSettings.class).withLogin("admin", "pw", "other"));
				assertThat(target.getJdbcUrl()).contains("/other?", "sslMode=REQUIRED");
				assertThat(target.driverProperties()).isEqualTo(Map.of("user", "admin", "password", "pw"));
			});
	}

	@Test
	void ourOwnOptionsHoldWhenThePoolHasEveryDriverProperty() {
		String pool = "spring.datasource.hikari.data-source-properties.";
		runner("mysql", "nan-as-null=true", "ssl-disabled=false")
			.withPropertyValues(pool + "connectTimeout=60000", pool + "sslMode=DISABLED",
					pool + "readOnlyPropagatesToServer=false")
			.run((context) -> assertThat(echo(context, Double.NaN)).isNull());
	}

	@BothDrivers
	void readOnlyIsNotSentToTheServer(String driver) {
		runner(driver).run((context) -> {
			try (Connection connection = Contexts.pool(context).getConnection()) {
				connection.setReadOnly(true);
				assertThat(connection.isReadOnly()).isTrue();
				ResultSet row = connection.createStatement().executeQuery("SELECT @@tx_read_only");
				row.next();
				assertThat(row.getBoolean(1)).isFalse();
			}
		});
	}

	private ApplicationContextRunner runner(String driver, String... options) {
		return Contexts.with(Contexts.runner(this.database, this.database.port(), driver)
			.withPropertyValues("singlestoredb.ssl-disabled=true"), options);
	}

	private void execute(String sql) {
		new JdbcTemplate(this.database.dataSource()).execute(sql);
	}

	private static Integer networkTimeout(ApplicationContext context) {
		return context.getBean(JdbcTemplate.class).execute((ConnectionCallback<Integer>) Connection::getNetworkTimeout);
	}

	private static Double echo(ApplicationContext context, Object value) {
		return context.getBean(JdbcTemplate.class).queryForObject("SELECT ?", Double.class, value);
	}

}
