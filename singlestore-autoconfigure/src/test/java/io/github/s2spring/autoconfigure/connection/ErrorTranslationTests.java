package io.github.s2spring.autoconfigure.connection;

import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.dao.TransientDataAccessResourceException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.jdbc.support.SQLExceptionSubclassTranslator;
import org.springframework.jdbc.support.SQLExceptionTranslator;

import io.github.s2spring.ForwardedPort;
import io.github.s2spring.Route;
import io.github.s2spring.autoconfigure.fusion.FusionAutoConfiguration;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

class ErrorTranslationTests {

	private static final Map<Class<? extends DataAccessException>, List<String>> ERRORS = Map.of(
			DuplicateKeyException.class, List.of("1062 23000"), DataIntegrityViolationException.class,
			List.of("1048 23000", "1364 HY000", "1264 22003", "1265 HY000", "1365 22012", "1406 22001"),
			BadSqlGrammarException.class, List.of("1054 42S22", "1064 42000", "1146 42S02", "1046 3D000", "1049 42000"),
			PermissionDeniedDataAccessException.class,
			List.of("1044 42000", "1045 28000", "1142 42000", "1143 42000", "2628 HY000"),
			CannotAcquireLockException.class, List.of("1205 HY000", "1213 40001"), QueryTimeoutException.class,
			List.of("1317 70100"), TransientDataAccessResourceException.class,
			List.of("1040 08004", "1735 HY000", "1777 HY000"), DataAccessResourceFailureException.class,
			List.of("1712 HY000", "1720 HY000", "2373 HY000"), InvalidDataAccessResourceUsageException.class,
			List.of("1706 HY000", "2318 HY000"));

	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final ForwardedPort port = new ForwardedPort(this.database.port());

	@AfterEach
	void close() {
		this.port.close();
		this.database.close();
	}

	@BothDrivers
	void everyCodeGivesTheSameExceptionOnBothDrivers(String driver) {
		runner(driver).run((context) -> ERRORS.forEach((expected,
				errors) -> errors.forEach((error) -> assertThat(
						catchThrowable(() -> context.getBean(JdbcClient.class).sql(signal(error)).update()))
					.as(error)
					.isExactlyInstanceOf(expected))));
	}

	@BothDrivers
	void batchIsTranslatedByItsCause(String driver) {
		runner(driver).run((context) -> {
			JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
			jdbc.execute("CREATE TABLE t (a VARCHAR(1))");
			assertThatExceptionOfType(DataIntegrityViolationException.class).isThrownBy(() -> jdbc
				.batchUpdate("INSERT INTO t VALUES (?)", List.of(new Object[] { "a" }, new Object[] { "too long" })));
			assertThatExceptionOfType(TransientDataAccessResourceException.class)
				.isThrownBy(() -> jdbc.batchUpdate("DO 1", signal("1735 HY000")));
		});
	}

	@BothDrivers
	void lostConnectionIsAResourceFailure(String driver) {
		runner(driver).run((context) -> assertThatExceptionOfType(DataAccessResourceFailureException.class).isThrownBy(
				() -> context.getBean(JdbcTemplate.class).execute((ConnectionCallback<Boolean>) (connection) -> {
					this.port.close();
					return connection.createStatement().execute("DO 1");
				})));
	}

	@Test
	void failoverOfTheVendorsDriverIsAResourceFailure() {
		Contexts
			.with(runner("singlestore"), "ssl-disabled=true",
					"host=jdbc:singlestore:sequential://127.0.0.1:" + this.port.port() + ",127.0.0.1:"
							+ this.database.port())
			.run((context) -> assertThatExceptionOfType(DataAccessResourceFailureException.class)
				.isThrownBy(() -> context.getBean(JdbcTemplate.class).execute((Statement statement) -> {
					statement.execute("BEGIN");
					this.port.close();
					return statement.execute("DO 1");
				}))
				.havingCause()
				.extracting("SQLState")
				.isEqualTo("25S03"));
	}

	@Test
	void transactionManagerTranslatesToo() {
		runner("mysql").run((context) -> assertThat(context.getBean(JdbcTransactionManager.class)
			.getExceptionTranslator()
			.translate("commit", null, new SQLException("leaf", "HY000", 1735)))
			.isInstanceOf(TransientDataAccessResourceException.class));
	}

	@Test
	void holdsWithFusionLazyFetchAndSpringsUrl() {
		Contexts.runner()
			.withConfiguration(AutoConfigurations.of(FusionAutoConfiguration.class))
			.withPropertyValues("singlestoredb.fusion.enabled=1", "spring.datasource.connection-fetch=lazy",
					"spring.datasource.url=" + Route.VENDOR.jdbcUrl(this.database),
					"spring.datasource.username=" + this.database.user(),
					"spring.datasource.password=" + this.database.password())
			.run((context) -> {
				JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
				assertThatExceptionOfType(TransientDataAccessResourceException.class)
					.isThrownBy(() -> jdbc.execute(signal("1735 HY000")));
				assertThatExceptionOfType(BadSqlGrammarException.class)
					.isThrownBy(() -> jdbc.execute("SHOW FUSION COMMANDS NONSENSE"));
			});
	}

	@Test
	void errorsWithoutACodeAreTranslatedAsUsual() {
		assertThat(new SingleStoreExceptionTranslator().translate("task", null,
				new SQLTransientConnectionException("busy", "08001")))
			.isInstanceOf(TransientDataAccessResourceException.class);
	}

	@Test
	void anotherDatabaseAndOwnTranslatorsAreLeftAlone() {
		runner("mysql").withBean("other", JdbcTemplate.class, () -> new JdbcTemplate(this.database.dataSource()))
			.run((context) -> assertThatExceptionOfType(UncategorizedSQLException.class)
				.isThrownBy(() -> context.getBean("other", JdbcTemplate.class).execute(signal("1735 HY000"))));
		Contexts.runner()
			.run((context) -> assertThat(context.getBean(JdbcTemplate.class).getExceptionTranslator())
				.isExactlyInstanceOf(SQLExceptionSubclassTranslator.class));
		SQLExceptionTranslator own = (task, sql, ex) -> null;
		runner("mysql").withBean(SQLExceptionTranslator.class, () -> own)
			.run((context) -> assertThat(context.getBean(JdbcTemplate.class).getExceptionTranslator()).isSameAs(own));
	}

	private ApplicationContextRunner runner(String driver) {
		return Contexts.with(Contexts.runner(this.database, this.port.port(), driver), "ssl-disabled=true");
	}

	private static String signal(String error) {
		return error.replaceAll("(\\d+) (\\w+)", "SIGNAL SQLSTATE '$2' SET MYSQL_ERRNO = $1");
	}

}
