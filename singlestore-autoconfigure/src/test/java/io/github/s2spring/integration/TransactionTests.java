package io.github.s2spring.integration;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.context.ApplicationContext;
import org.springframework.dao.TransientDataAccessResourceException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

import io.github.s2spring.Route;
import io.github.s2spring.autoconfigure.fusion.FusionContexts;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

/**
 * Declarative transactions, with either way of fetching connections.
 */
class TransactionTests {

	@ParameterizedTest
	@ValueSource(strings = { "connection-fetch=eager", "connection-fetch=lazy", "hikari.auto-commit=false",
			"type=org.apache.commons.dbcp2.BasicDataSource" })
	void rollbackUndoesSqlAndTheSqlOfHandlers(String setting) {
		try (TestDatabase database = Notes.newDatabase()) {
			// Only the engine has savepoints and a second isolation level
			Applications.on(Route.ENGINE.url(database))
				.withPropertyValues("spring.datasource." + setting)
				.withBean(Transactions.class)
				.run((context) -> {
					Transactions transactions = context.getBean(Transactions.class);
					assertThatIllegalStateException()
						.isThrownBy(() -> transactions.required(() -> writeAndFail(context, "lost")));
					transactions.required(() -> {
						assertThatIllegalStateException()
							.isThrownBy(() -> transactions.nested(() -> writeAndFail(context, "nested")));
						write(context, "kept");
					});
					assertThat(Notes.in(database)).containsExactly("command kept", "sql kept");
					transactions.serializable(() -> assertThat(FusionContexts.query(context, "SELECT @@tx_isolation"))
						.isEqualTo("SERIALIZABLE"));
					assertThat(FusionContexts.query(context, "SELECT @@tx_isolation")).isEqualTo("READ-COMMITTED");
				});
		}
	}

	@ParameterizedTest
	@CsvSource({ "eager, false", "lazy, false", "eager, true", "lazy, true" })
	void commandsNeverTryToConnectWhileTheDatabaseIsDown(String fetch, boolean knownIsolation) {
		Applications.on(FusionContexts.NO_DATABASE)
			.withPropertyValues("spring.datasource.connection-fetch=" + fetch,
					// So that a single attempt leaves the pool running
					"spring.datasource.hikari.initialization-fail-timeout=-1",
					"spring.datasource.hikari.connection-timeout=250",
					knownIsolation ? "spring.datasource.hikari.transaction-isolation=TRANSACTION_READ_COMMITTED" : "")
			.withBean(Transactions.class)
			.run((context) -> {
				Runnable command = () -> assertThat(FusionContexts.query(context, "ECHO TEXT a")).isEqualTo("a");
				command.run();
				context.getBean(Transactions.class).required(command);
				if (knownIsolation) {
					context.getBean(Transactions.class).serializable(command);
				}
				assertThat(DataSourceUnwrapper.unwrap(context.getBean(DataSource.class), HikariDataSource.class)
					.getHikariPoolMXBean()).isNull();
			});
	}

	@Test
	void lazyFetchOverAnotherPoolStillRunsCommandsWhileTheDatabaseIsDown() {
		Applications.on(FusionContexts.NO_DATABASE)
			.withPropertyValues("spring.datasource.connection-fetch=lazy",
					"spring.datasource.type=org.apache.commons.dbcp2.BasicDataSource")
			.run((context) -> assertThat(FusionContexts.query(context, "ECHO TEXT a")).isEqualTo("a"));
	}

	@Test
	void sqlFailsAtTheStatementWhileTheDatabaseIsDown() {
		Applications.on(FusionContexts.NO_DATABASE)
			.withPropertyValues("spring.datasource.hikari.initialization-fail-timeout=-1",
					"spring.datasource.hikari.connection-timeout=250")
			.withBean(Transactions.class)
			.run((context) -> assertThatExceptionOfType(TransientDataAccessResourceException.class)
				.isThrownBy(() -> context.getBean(Transactions.class)
					.required(() -> FusionContexts.query(context, "SELECT 1"))));
	}

	private static void write(ApplicationContext context, String text) {
		JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
		jdbc.update("ADD NOTE ?", "command " + text);
		jdbc.update("INSERT INTO note (text) VALUES (?)", "sql " + text);
	}

	private static void writeAndFail(ApplicationContext context, String text) {
		write(context, text);
		throw new IllegalStateException("Undo");
	}

	static class Transactions {

		@Transactional
		void required(Runnable work) {
			work.run();
		}

		@Transactional(propagation = Propagation.NESTED)
		void nested(Runnable work) {
			work.run();
		}

		@Transactional(isolation = Isolation.SERIALIZABLE, readOnly = true)
		void serializable(Runnable work) {
			work.run();
		}

	}

}
