package io.github.s2spring.autoconfigure.fusion;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;

import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionProgressListener;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.fusion.TestHandler;
import io.github.s2spring.jdbc.FusionDataSource;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;
import static org.assertj.core.api.Assertions.entry;

@ExtendWith(OutputCaptureExtension.class)
class FusionAutoConfigurationTests {

	@AutoClose
	private static final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final ApplicationContextRunner runner = FusionContexts.withEcho(database.url());

	private final ApplicationContextRunner offline = FusionContexts.withEcho(FusionContexts.NO_DATABASE);

	@ParameterizedTest
	@ValueSource(strings = { "true", "1" })
	void variableTurnsFusionOn(String value) {
		this.runner
			.withInitializer((context) -> context.getEnvironment()
				.getPropertySources()
				.addFirst(new SystemEnvironmentPropertySource("test-systemEnvironment",
						Map.of("SINGLESTOREDB_FUSION_ENABLED", value))))
			.withPropertyValues("singlestoredb.fusion.enabled=false")
			.run(FusionContexts::assertRunsBoth);
	}

	@Test
	void offMeansNoInterceptionAndOneWarning(CapturedOutput output) {
		this.runner.withPropertyValues("singlestoredb.fusion.enabled=false").run((context) -> {
			DataSource dataSource = context.getBean(DataSource.class);
			assertThat(dataSource).isExactlyInstanceOf(HikariDataSource.class);
			assertThat(FusionDataSource.wrap(dataSource, context.getBean(FusionRegistry.class))).isSameAs(dataSource);
			assertThatExceptionOfType(BadSqlGrammarException.class)
				.isThrownBy(() -> context.getBean(JdbcTemplate.class).execute("ECHO TEXT a"));
		});
		assertThat(output).containsOnlyOnce("Fusion is off, so the SQLHandler beans [echo]");
	}

	@Test
	void offWithoutHandlersIsSilent(CapturedOutput output) {
		FusionContexts.on(database.url())
			.withPropertyValues("singlestoredb.fusion.enabled=false")
			.run((context) -> assertThat(context).hasNotFailed());
		assertThat(output).doesNotContain("Fusion is off");
	}

	@Test
	void commandsWorkWhileTheDatabaseIsDown() {
		this.offline.run((context) -> {
			assertThat(FusionContexts.query(context, "ECHO TEXT a")).isEqualTo("a");
			assertThat(
					context.getBean(JdbcClient.class).sql("ECHO TEXT :t").param("t", "b").query(String.class).single())
				.isEqualTo("b");
			assertThat(context.getBean(JdbcTemplate.class)
				.batchUpdate("ECHO TEXT ?", List.of(new Object[] { "a" }, new Object[] { "b" }))).containsExactly(0, 0);
			assertThat(context.getBean(HikariDataSource.class).getHikariPoolMXBean()).isNull();
		});
	}

	@Test
	void worksOnAnyDriver() {
		this.runner.withPropertyValues("spring.datasource.url=jdbc:h2:mem:fusion").run(FusionContexts::assertRunsBoth);
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void handlerMayInjectJdbcBeansAndBeTransactional(boolean proxyTargetClass, CapturedOutput output) {
		this.runner.withBean(CountsInTransaction.class)
			.withPropertyValues("spring.aop.proxy-target-class=" + proxyTargetClass)
			.run((context) -> assertThat(FusionContexts.query(context, "COUNT INSIDE")).isEqualTo("2 true"));
		assertThat(output).doesNotContain("not eligible for getting processed");
	}

	@Test
	void handlersServeSqlThatRunsDuringStartUp() {
		this.runner.withBean(QueriesAtOnce.class)
			.withBean(CountsInTransaction.class)
			.run((context) -> assertThat(context.getBean(QueriesAtOnce.class).answers).containsExactly("early",
					"2 true"));
	}

	@Test
	void applicationsOwnDataSourceIsLeftAlone() {
		this.runner.withBean("dataSource", DataSource.class, database::dataSource).run((context) -> {
			assertThatExceptionOfType(BadSqlGrammarException.class)
				.isThrownBy(() -> context.getBean(JdbcTemplate.class).execute("ECHO TEXT a"));
			DataSource wrapped = FusionDataSource.wrap(context.getBean(DataSource.class),
					context.getBean(FusionRegistry.class));
			assertThat(new JdbcTemplate(wrapped).queryForObject("ECHO TEXT a", String.class)).isEqualTo("a");
		});
	}

	@Test
	void catalogDescribesCommands() {
		this.offline.run((context) -> {
			JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
			assertThat(jdbc.queryForList("SHOW FUSION COMMANDS", String.class)).containsExactly("ECHO TEXT '<text>';",
					"SHOW FUSION COMMANDS [ LIKE '<pattern>' ];", "SHOW FUSION GRAMMAR FOR '<command>';",
					"SHOW FUSION HELP FOR '<command>';");
			assertThat(jdbc.queryForMap("SHOW FUSION COMMANDS LIKE 'echo%'")).containsOnlyKeys("Command");
			assertThat(jdbc.queryForMap("SHOW FUSION GRAMMAR FOR 'echo text x'"))
				.containsExactly(entry("Grammar", TestHandler.ECHO.grammar()));
			assertThat(jdbc.queryForMap("SHOW FUSION HELP FOR ?", "ECHO TEXT").get("Help")).asString()
				.startsWith("# ECHO TEXT");
			assertThat(jdbc.queryForList("SHOW FUSION HELP FOR 'SELECT'")).isEmpty();
		});
	}

	@Test
	void oneBeanMayReplaceACommandWhateverTheOrder() {
		TestHandler replacement = TestHandler.of("ECHO TEXT;", (params, context) -> TestHandler.column("new"))
			.replacing();
		ApplicationContextRunner replaced = FusionContexts.on(FusionContexts.NO_DATABASE)
			.withBean("first", SQLHandler.class, () -> replacement)
			.withBean("echo", SQLHandler.class, () -> TestHandler.ECHO);
		replaced.run((context) -> assertThat(FusionContexts.query(context, "ECHO TEXT")).isEqualTo("new"));
		assertThat(report(replaced, replacement)).contains("'bad'", "already declared by 'first'");
	}

	@Test
	void badHandlerStopsStartUpNamingBeanAndLine() {
		assertThat(report(this.offline, TestHandler.of("GO a;\n\na = [ A"))).contains("'bad'",
				"grammar line 3: a = [ A");
		assertThat(report(this.offline, TestHandler.of("# c\nECHO TEXT;"))).contains("'bad'", "'echo'",
				"grammar line 2: ECHO TEXT;");
		assertThat(report(this.offline, TestHandler.of("GO;").validating(Map.of("x", (value) -> value))))
			.contains("'bad'", "'x'", "grammar line 1");
	}

	@ParameterizedTest
	@ValueSource(strings = { "read-only=true", "deny=ECHO", "allow=SHOW FUSION,DROP" })
	void fencedCommandFailsWithoutReachingTheServer(String fence) {
		this.offline.withPropertyValues("singlestoredb.fusion." + fence).run((context) -> {
			assertThatExceptionOfType(PermissionDeniedDataAccessException.class)
				.isThrownBy(() -> FusionContexts.query(context, "ECHO TEXT a"));
			assertThat(FusionContexts.query(context, "SHOW FUSION COMMANDS LIKE 'ECHO%'")).isNotNull();
		});
	}

	@Test
	void denialThatFencesNothingIsReported(CapturedOutput output) {
		this.offline.withPropertyValues("singlestoredb.fusion.deny=ECHO,ECOH")
			.run((context) -> assertThat(context).hasNotFailed());
		assertThat(output).contains("deny lists 'ECOH'").doesNotContain("deny lists 'ECHO'");
	}

	@Test
	void localRootLimitsAndListenersAreApplied(@TempDir Path root) {
		List<String> reports = new ArrayList<>();
		this.offline
			.withPropertyValues("singlestoredb.fusion.local-root=" + root,
					"singlestoredb.fusion.limits.statement-length=12")
			.withBean(FusionProgressListener.class, () -> (command, activity, done, total) -> reports.add(activity))
			.withBean("where", SQLHandler.class, () -> TestHandler.of("WHERE;", (params, context) -> {
				context.progress(context.localPath("x").toString(), 0, -1);
				return null;
			}))
			.run((context) -> {
				context.getBean(JdbcTemplate.class).execute("WHERE");
				assertThat(reports).containsExactly(root.resolve("x").toString());
				assertThatRuntimeException().isThrownBy(() -> FusionContexts.query(context, "ECHO TEXT abc"))
					.withMessageContaining("limit is 12");
			});
	}

	private static String report(ApplicationContextRunner runner, SQLHandler handler) {
		AtomicReference<Throwable> failure = new AtomicReference<>();
		runner.withBean("bad", SQLHandler.class, () -> handler)
			.run((context) -> failure.set(context.getStartupFailure()));
		return new FusionRegistrationFailureAnalyzer().analyze(failure.get()).getDescription();
	}

	@FusionGrammar("COUNT INSIDE;")
	static class CountsInTransaction implements SQLHandler {

		private final JdbcClient jdbc;

		CountsInTransaction(JdbcClient jdbc, DataSource dataSource) {
			this.jdbc = jdbc;
		}

		@Override
		@Transactional
		public FusionSQLResult run(FusionParams params, FusionContext context) {
			return TestHandler.column(this.jdbc.sql("SELECT 1 + 1").query(Integer.class).single() + " "
					+ TransactionSynchronizationManager.isActualTransactionActive());
		}

	}

	static class QueriesAtOnce {

		final List<String> answers;

		QueriesAtOnce(JdbcTemplate jdbc) {
			this.answers = List.of(jdbc.queryForObject("ECHO TEXT early", String.class),
					jdbc.queryForObject("COUNT INSIDE", String.class));
		}

	}

}
