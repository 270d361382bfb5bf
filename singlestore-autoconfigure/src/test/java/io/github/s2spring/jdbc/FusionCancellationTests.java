package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.fusion.TestHandler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

class FusionCancellationTests extends FusionJdbcSupport {

	private final CountDownLatch started = new CountDownLatch(1);

	@BeforeEach
	void registerWait() {
		register("WAIT LONG;", (params, context) -> {
			this.started.countDown();
			Thread.sleep(60_000);
			return null;
		});
	}

	@AfterEach
	void interruptIsGone() {
		assertThat(Thread.interrupted()).isFalse();
	}

	@Test
	void timeoutInterruptsAWaitingHandlerAlsoInsideAnother() {
		register("WAIT INSIDE;", (params, context) -> {
			assertThat(context.deadline()).isPresent();
			new JdbcTemplate(this.dataSource).execute("WAIT LONG");
			return null;
		});
		this.jdbc.setQueryTimeout(1);
		assertThatExceptionOfType(QueryTimeoutException.class).isThrownBy(() -> this.jdbc.execute("WAIT INSIDE"))
			.withMessageContaining("WAIT INSIDE passed its query timeout of 1 s");
	}

	@Test
	void timeoutCancelsTheHandlersOwnSql() {
		AtomicBoolean sqlCancelled = new AtomicBoolean();
		register("WAIT IN SQL;", (params, context) -> {
			try (Statement statement = context.connection().createStatement()) {
				sqlCancelled.set(catchThrowable(() -> statement.execute("SELECT SLEEP(60)")) != null);
			}
			return null;
		});
		this.jdbc.setQueryTimeout(2);
		assertThatExceptionOfType(QueryTimeoutException.class).isThrownBy(() -> this.jdbc.execute("WAIT IN SQL"));
		assertThat(sqlCancelled).isTrue();
	}

	@Test
	void cancelStopsTheCommandAndLeavesTheStatementUsable() throws Exception {
		try (Connection connection = this.dataSource.getConnection();
				Statement statement = connection.createStatement()) {
			cancelOnceStarted(statement);
			assertThatExceptionOfType(SQLException.class).isThrownBy(() -> statement.execute("WAIT LONG"))
				.withMessageContaining("was cancelled");
			statement.cancel();
			assertThat(statement.execute("ECHO TEXT again")).isTrue();
		}
	}

	@Test
	void handlerThatReturnsOnCancellationGivesNoPartialResult() throws Exception {
		register("SPIN;", (params, context) -> {
			this.started.countDown();
			while (!context.isCancelled()) {
				Thread.onSpinWait();
			}
			return TestHandler.column("partial");
		});
		try (Connection connection = this.dataSource.getConnection();
				PreparedStatement statement = connection.prepareStatement("SPIN")) {
			cancelOnceStarted(statement);
			assertThatExceptionOfType(SQLException.class).isThrownBy(statement::executeQuery)
				.withMessageContaining("was cancelled");
		}
	}

	@Test
	void timeoutStillReachesTheDriver() {
		this.jdbc.setQueryTimeout(1);
		assertThatExceptionOfType(QueryTimeoutException.class).isThrownBy(() -> this.jdbc.execute("SELECT SLEEP(60)"));
	}

	@Test
	void callersOwnInterruptIsKept() {
		Thread.currentThread().interrupt();
		assertThatExceptionOfType(QueryTimeoutException.class).isThrownBy(() -> this.jdbc.execute("WAIT LONG"));
		assertThat(Thread.interrupted()).isTrue();
	}

	private void cancelOnceStarted(Statement statement) {
		new Thread(new java.util.concurrent.FutureTask<>(() -> {
			this.started.await();
			statement.cancel();
			return null;
		})).start();
	}

}
