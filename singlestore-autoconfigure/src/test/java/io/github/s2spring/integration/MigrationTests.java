package io.github.s2spring.integration;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceInitializationAutoConfiguration;
import org.springframework.boot.liquibase.autoconfigure.LiquibaseAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

import io.github.s2spring.autoconfigure.fusion.FusionContexts;
import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.fusion.TestHandler;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

@ExtendWith(OutputCaptureExtension.class)
class MigrationTests {

	private static final List<String> MIGRATED = List.of("before", "it's; a command?", "C:\\temp; a backslash",
			"{a={b=x;y}}", "after");

	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final JdbcTemplate root = new JdbcTemplate(this.database.dataSource());

	private final String migrator = "m" + Integer.toHexString(this.database.name().hashCode());

	@AfterEach
	void dropDatabase() {
		this.root.execute("DROP USER IF EXISTS " + this.migrator);
		this.database.close();
	}

	@Test
	void initScriptMixesSqlAndCommands() {
		Applications.on(this.database.url(), DataSourceInitializationAutoConfiguration.class)
			.withPropertyValues("spring.sql.init.mode=always",
					"spring.sql.init.schema-locations=classpath:integration/migrations/V1__notes.sql")
			.withBean(CountNotes.class)
			.run((context) -> {
				assertThat(FusionContexts.query(context, "COUNT NOTES")).isEqualTo("5");
				assertThat(Notes.in(this.database)).isEqualTo(MIGRATED);
			});
	}

	@Test
	void flywayMigrationMixesSqlAndCommandsWhileOtherHandlersWaitForIt() {
		flyway("migrations").withBean(CountNotes.class).withBean(LastNote.class).run((context) -> {
			assertThat(FusionContexts.query(context, "COUNT NOTES")).isEqualTo("5");
			assertThat(FusionContexts.query(context, "LAST NOTE")).isEqualTo("after");
			assertThat(Notes.in(this.database)).isEqualTo(MIGRATED);
			assertThat(context.getBean(Flyway.class).info().current().getState().isApplied()).isTrue();
		});
	}

	@Test
	void liquibaseChangeSetMixesSqlAndCommands() {
		liquibase("migrations/V1__notes.sql").withBean(CountNotes.class).run((context) -> {
			assertThat(FusionContexts.query(context, "COUNT NOTES")).isEqualTo("5");
			assertThat(Notes.in(this.database)).isEqualTo(MIGRATED);
		});
	}

	@Test
	void migrationMayNeedAHandlerThatInjectsTheDataSource() {
		flyway("early").withBean(CountsOnDataSource.class).run((context) -> {
			assertThat(context).hasNotFailed();
			assertThat(Notes.in(this.database)).containsExactly("0 notes");
		});
	}

	@ParameterizedTest
	@ValueSource(classes = { CountNotes.class, TemplateFirst.class })
	void migrationThatNeedsAHandlerWhichWaitsForItIsReported(Class<?> source, CapturedOutput output) {
		assertThatExceptionOfType(BeanCreationException.class).isThrownBy(() -> Applications.start(source,
				this.database.url(), "spring.flyway.enabled=true", "spring.flyway.locations=integration/early"));
		assertThat(output.getOut().substring(output.getOut().lastIndexOf("APPLICATION FAILED TO START")))
			.contains("A statement needs the Fusion handler", "CountNotes", "FusionContext.connection()");
	}

	@ParameterizedTest
	@ValueSource(strings = { "flyway", "liquibase" })
	void migratesUnderItsOwnUser(String tool) {
		asMigrator(tool.equals("flyway") ? flyway("plain") : liquibase("plain/V1__user.sql"), tool).run((context) -> {
			FusionContexts.assertRunsBoth(context);
			assertThat(Notes.in(this.database)).containsExactly(this.migrator);
		});
	}

	@Test
	void commandsGoToTheServerUnderAnotherUser() {
		asMigrator(flyway("migrations"), "flyway").run((context) -> assertThat(context).getFailure()
			.rootCause()
			.isInstanceOfSatisfying(SQLException.class, (ex) -> assertThat(ex.getErrorCode()).isEqualTo(1064)));
	}

	@Test
	void flywayRetriesUntilTheDatabaseIsUp() {
		flyway("migrations").withPropertyValues("spring.flyway.connect-retries=2")
			.withBean(RefusesAtFirst.class)
			.run((context) -> {
				assertThat(context).hasNotFailed();
				assertThat(context.getBean(RefusesAtFirst.class).attempts).hasValueGreaterThan(1);
				assertThat(Notes.in(this.database)).isEqualTo(MIGRATED);
			});
	}

	private ApplicationContextRunner flyway(String location) {
		return Applications.on(this.database.url(), FlywayAutoConfiguration.class)
			.withPropertyValues("spring.flyway.locations=classpath:integration/" + location);
	}

	private ApplicationContextRunner liquibase(String script) {
		return Applications.on(this.database.url(), LiquibaseAutoConfiguration.class)
			.withPropertyValues("spring.liquibase.change-log=classpath:integration/changelog.yaml",
					"spring.liquibase.parameters.script=" + script, "spring.liquibase.analytics-enabled=false");
	}

	private ApplicationContextRunner asMigrator(ApplicationContextRunner runner, String tool) {
		this.root.execute("CREATE USER " + this.migrator + " IDENTIFIED BY 'secret'");
		this.root.execute("GRANT ALL ON " + this.database.name() + ".* TO " + this.migrator);
		return runner.withPropertyValues("spring." + tool + ".user=" + this.migrator,
				"spring." + tool + ".password=secret");
	}

	@FusionGrammar("COUNT NOTES;")
	record CountNotes(JdbcTemplate jdbc) implements SQLHandler {

		@Override
		public FusionSQLResult run(FusionParams params, FusionContext context) {
			return TestHandler.column(this.jdbc.queryForObject("SELECT COUNT(*) FROM note", String.class));
		}

	}

	/**
	 * Only an instance knows its grammar, and creating one needs the migrated table.
	 */
	static class LastNote implements SQLHandler {

		private final String text;

		LastNote(JdbcClient jdbc) {
			this.text = jdbc.sql("SELECT text FROM note ORDER BY id DESC LIMIT 1").query(String.class).single();
		}

		@Override
		public String grammar() {
			return "LAST NOTE;";
		}

		@Override
		public FusionSQLResult run(FusionParams params, FusionContext context) {
			return TestHandler.column(this.text);
		}

	}

	@FusionGrammar("COUNT NOTES;")
	record CountsOnDataSource(DataSource dataSource) implements SQLHandler {

		@Override
		public FusionSQLResult run(FusionParams params, FusionContext context) {
			JdbcClient jdbc = JdbcClient.create(this.dataSource);
			int count = jdbc.sql("SELECT COUNT(*) FROM note").query(Integer.class).single();
			jdbc.sql("ADD NOTE ?").param(count + " notes").update();
			return null;
		}

	}

	/**
	 * Sets the migration off before the handler is asked for.
	 */
	@Import(CountNotes.class)
	static class TemplateFirst {

		TemplateFirst(JdbcTemplate jdbc) {
		}

	}

	/**
	 * Has the pool's first attempt to connect fail, as it does while a database starts.
	 */
	static class RefusesAtFirst implements BeanPostProcessor {

		final AtomicInteger attempts = new AtomicInteger();

		@Override
		public Object postProcessBeforeInitialization(Object bean, String beanName) {
			if (bean instanceof HikariDataSource pool) {
				pool.setDataSource(new DelegatingDataSource(new DriverManagerDataSource(pool.getJdbcUrl())) {
					@Override
					public Connection getConnection(String user, String password) throws SQLException {
						if (RefusesAtFirst.this.attempts.incrementAndGet() == 1) {
							throw new SQLException("Not up yet", "08001");
						}
						return super.getConnection(user, password);
					}
				});
			}
			return bean;
		}

	}

}
