package io.github.s2spring.ingest.pipelines;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import net.ttddyy.dsproxy.support.ProxyDataSourceBuilder;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

import io.github.s2spring.OnBothDrivers;
import io.github.s2spring.Route;
import io.github.s2spring.ingest.pipelines.PipelineLag.Unit;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.RequiresSingleStore;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.dataapi.DataApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

class PipelinesTests {

	private static void create(JdbcTemplate jdbc, String name) {
		jdbc.execute((Statement statement) -> {
			statement.setEscapeProcessing(false);
			statement.execute("CREATE TABLE IF NOT EXISTS t (id INT)");
			return statement.execute("CREATE PIPELINE `" + name.replace("`", "``")
					+ "` AS LOAD DATA FS '/tmp/nothing-here*' INTO TABLE t");
		});
	}

	private static void assertLifeCycle(JdbcTemplate jdbc, String name) {
		Pipelines pipelines = Pipelines.create(jdbc);
		assertThat(pipelines.find(name)).isEmpty();
		create(jdbc, name);
		assertThat(pipelines.list()).contains(new PipelineStatus(name, PipelineState.STOPPED, null, 0, 0));
		assertThat(pipelines.recentErrors(name, 10)).isEmpty();
		assertThat(pipelines.startInForeground(name)).isZero();
		assertThat(pipelines.startInForeground(name, 2)).isZero();
		pipelines.start(name);
		pipelines.start(name);
		assertThat(pipelines.find(name)).map(PipelineStatus::state).contains(PipelineState.RUNNING);
		assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> pipelines.startInForeground(name));
		pipelines.stop(name);
		pipelines.stop(name);
		assertThat(pipelines.find(name)).map(PipelineStatus::state).contains(PipelineState.STOPPED);
		assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> pipelines.start("missing"));
	}

	@Nested
	@RequiresSingleStore
	class OnSingleStore {

		@Test
		void startsStopsTestsAndReads(TestDatabase database) {
			JdbcTemplate jdbc = new JdbcTemplate(database.dataSource());
			assertLifeCycle(jdbc, "sales");
			assertThat(Pipelines.create(jdbc).test("sales", 1)).isEmpty();
		}

	}

	@Nested
	@OnBothDrivers
	class OnEmbeddedServer {

		@AutoClose
		private final TestDatabase database = EmbeddedServer.shared().createDatabase();

		@Parameter
		private Route route;

		private DataSource dataSource;

		private JdbcTemplate jdbc;

		@BeforeEach
		void connect() {
			this.dataSource = this.route.dataSource(this.database);
			this.jdbc = new JdbcTemplate(this.dataSource);
		}

		@Test
		void startsStopsAndReadsWhateverTheName() {
			for (String name : List.of("sales", "a`; DROP TABLE t; -- '?{d x}", "größe.日本", "FOREGROUND", "ALL")) {
				assertLifeCycle(this.jdbc, name);
			}
		}

		@Test
		void worksOnTheDataApi() {
			try (DataApiEmulator http = DataApiEmulator.start(this.database)) {
				assertLifeCycle(new JdbcTemplate(
						new DriverManagerDataSource(http.jdbcUrl(), this.database.user(), this.database.password())),
						"sales");
			}
		}

		@Test
		void testIsRefusedByName() {
			create(this.jdbc, "p");
			assertThatExceptionOfType(DataAccessException.class)
				.isThrownBy(() -> Pipelines.create(this.jdbc).test("p", 1))
				.withStackTraceContaining("TEST PIPELINE");
		}

		@Test
		void sendsTheManualsStatementsAndReadsTheirAnswers() {
			List<String> sent = new ArrayList<>();
			List<String> answers = new ArrayList<>(List.of("SELECT 'foo' AS id, NULL AS n", "DO 0",
					"INSERT INTO t VALUES (1), (2), (3)", "DO 0", "DO 0", "DO 0"));
			this.jdbc.execute("CREATE TABLE t (id INT)");
			Pipelines pipelines = Pipelines
				.create(new JdbcTemplate(ProxyDataSourceBuilder.create(this.dataSource).queryTransformer((query) -> {
					sent.add(query.getQuery());
					return answers.remove(0);
				}).build()));
			List<Map<String, Object>> rows = pipelines.test("p", 5);
			assertThat(rows).hasSize(1);
			assertThat(rows.get(0)).containsEntry("id", "foo").containsEntry("n", null);
			assertThat(pipelines.test("p", 1)).isEmpty();
			assertThat(pipelines.startInForeground("p", 2)).isEqualTo(3);
			pipelines.startInForeground("p");
			pipelines.start("p");
			pipelines.stop("p");
			assertThat(sent).containsExactly("TEST PIPELINE `p` LIMIT 5", "TEST PIPELINE `p` LIMIT 1",
					"START PIPELINE `p` FOREGROUND LIMIT 2 BATCHES", "START PIPELINE `p` FOREGROUND",
					"START PIPELINE IF NOT RUNNING `p`", "STOP PIPELINE IF RUNNING `p`");
		}

		@Test
		void refusesToCommitTheCallersTransaction() throws SQLException {
			create(this.jdbc, "p");
			for (int synchronization : new int[] { JdbcTransactionManager.SYNCHRONIZATION_ALWAYS,
					JdbcTransactionManager.SYNCHRONIZATION_NEVER }) {
				JdbcTransactionManager manager = new JdbcTransactionManager(this.dataSource);
				manager.setTransactionSynchronization(synchronization);
				new TransactionTemplate(manager).executeWithoutResult((status) -> {
					assertRefused(this.jdbc);
					status.setRollbackOnly();
				});
			}
			try (Connection connection = this.dataSource.getConnection()) {
				connection.setAutoCommit(false);
				assertRefused(new JdbcTemplate(new SingleConnectionDataSource(connection, true)));
				connection.rollback();
			}
			assertThat(this.jdbc.queryForList("SELECT * FROM t")).isEmpty();
		}

		@Test
		void startsWhileATransactionIsSuspendedOnAPoolWithoutAutoCommit() {
			create(this.jdbc, "p");
			try (HikariDataSource pool = new HikariDataSource()) {
				pool.setDataSource(this.dataSource);
				pool.setAutoCommit(false);
				pool.setMaximumPoolSize(2);
				Pipelines pipelines = Pipelines.create(new JdbcTemplate(pool));
				pipelines.stop("p");
				JdbcTransactionManager manager = new JdbcTransactionManager(pool);
				TransactionTemplate outside = new TransactionTemplate(manager);
				outside.setPropagationBehavior(TransactionDefinition.PROPAGATION_NOT_SUPPORTED);
				new TransactionTemplate(manager)
					.executeWithoutResult((status) -> outside.executeWithoutResult((none) -> pipelines.start("p")));
				assertThat(pipelines.find("p")).map(PipelineStatus::state).contains(PipelineState.RUNNING);
			}
		}

		@Test
		void refusesBadArguments() {
			Pipelines pipelines = Pipelines.create(this.jdbc);
			assertThatIllegalArgumentException().isThrownBy(() -> pipelines.start(""));
			assertThatIllegalArgumentException().isThrownBy(() -> pipelines.startInForeground("p", 0));
			assertThatIllegalArgumentException().isThrownBy(() -> pipelines.test("p", 0));
			assertThatIllegalArgumentException().isThrownBy(() -> pipelines.recentErrors("p", -1));
			assertThatIllegalArgumentException().isThrownBy(() -> pipelines.withErrorWindow(Duration.ofMillis(999)));
		}

		@Test
		void readsStatesAndLag() {
			PipelineTables tables = new PipelineTables(this.dataSource);
			tables.pipeline("kafka", "Running", 2);
			tables.cursor("kafka", "KAFKA", 100, 60);
			tables.cursor("kafka", "KAFKA", 5, 500);
			tables.cursor("kafka", "KAFKA", null, 7);
			tables.cursor("kafka", "KAFKA", 3, 1);
			tables.pipeline("files", "Error", 0);
			tables.cursor("files", "S3", 1000, 0);
			List.of("Unloaded", "Loaded", "Skipped", "Unloaded").forEach((state) -> tables.file("files", state));
			tables.pipeline("done", "Stopped", 0);
			tables.file("done", "Loaded");
			tables.pipeline("new", "Warming up", 0);
			tables.cursor("new", "KAFKA", null, 0);
			tables.pipeline("other", null, 0);
			tables.cursor("other", "MONGODB", 9, 1);
			tables.execute("INSERT INTO VIEW_PIPELINES VALUES ('elsewhere', 'foreign', 'Error', 0, '')");
			tables.execute("INSERT INTO VIEW_PIPELINES_CURSORS VALUES ('elsewhere', 'kafka', 'KAFKA', 900, 0)");
			assertThat(Pipelines.create(new JdbcTemplate(tables.dataSource())).list()).containsExactly(
					new PipelineStatus("done", PipelineState.STOPPED, new PipelineLag(0, Unit.FILES), 0, 0),
					new PipelineStatus("files", PipelineState.ERROR, new PipelineLag(2, Unit.FILES), 0, 0),
					new PipelineStatus("kafka", PipelineState.RUNNING, new PipelineLag(42, Unit.OFFSETS), 0, 2),
					new PipelineStatus("new", PipelineState.UNKNOWN, null, 0, 0),
					new PipelineStatus("other", PipelineState.UNKNOWN, null, 0, 0));
		}

		@Test
		void readsRecentErrorsAndKeepsTheirTextOutOfToString() {
			PipelineTables tables = new PipelineTables(this.dataSource);
			tables.pipeline("p", "Running", 0);
			tables.error("p", "Error", 100.75, 7L);
			tables.error("p", "Warning", 10, null);
			tables.error("p", "Error", 1000, 1L);
			tables.error("q", "Error", 1, 1L);
			Pipelines pipelines = Pipelines.create(new JdbcTemplate(tables.dataSource()));
			assertThat(pipelines.withErrorWindow(Duration.ofHours(1)).find("p").orElseThrow().recentErrors())
				.isEqualTo(2);
			assertThat(pipelines.find("p").orElseThrow().recentErrors()).isOne();
			assertThat(pipelines.recentErrors("p", 1)).hasSize(1);
			List<PipelineError> errors = pipelines.recentErrors("p", 10);
			String message = "Bad row " + PipelineTables.SECRET;
			assertThat(errors).containsExactly(
					new PipelineError(errors.get(0).time(), true, 1262, "Load", null, message),
					new PipelineError(errors.get(1).time(), false, 1262, "Load", 7L, message));
			assertThat(errors.get(1).time()).isCloseTo(Instant.now().minusSeconds(100), within(30, ChronoUnit.SECONDS));
			assertThat(errors.get(1).time().getNano()).isEqualTo(250_000_000);
			assertThat(errors.toString()).contains("1262").doesNotContain(PipelineTables.SECRET);
			assertThat(String.join("\n", tables.statements())).doesNotContain("CONFIG_JSON", "LOAD_DATA_LINE",
					"SELECT *");
		}

		private void assertRefused(JdbcTemplate template) {
			Pipelines pipelines = Pipelines.create(template);
			template.update("INSERT INTO t VALUES (1)");
			List<Runnable> calls = List.of(() -> pipelines.start("p"), () -> pipelines.stop("p"),
					() -> pipelines.startInForeground("p"), () -> pipelines.startInForeground("p", 1));
			calls.forEach(
					(call) -> assertThatExceptionOfType(InvalidDataAccessApiUsageException.class).isThrownBy(call::run)
						.withMessageContaining("would commit"));
			assertThat(pipelines.find("p")).map(PipelineStatus::state).contains(PipelineState.STOPPED);
		}

	}

}
