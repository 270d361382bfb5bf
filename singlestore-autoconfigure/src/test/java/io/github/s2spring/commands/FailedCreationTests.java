package io.github.s2spring.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;

import io.github.s2spring.management.ClusterNotReadyException;
import io.github.s2spring.management.Created;
import io.github.s2spring.test.management.Fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

@ExtendWith(OutputCaptureExtension.class)
class FailedCreationTests extends EmulatorTestCase {

	private static final String CREATE = "CREATE CLUSTER n IN REGION 'us-east-1'";

	private static final String WAIT = " WAIT ON ACTIVE";

	private CapturedOutput output;

	@BeforeEach
	void capture(CapturedOutput output) {
		this.output = output;
	}

	@Test
	void failedClusterKeepsItsPassword() {
		api.failNextChange();
		assertKeepsThePassword(catchThrowable(() -> app.rows(CREATE + WAIT)));
	}

	@Test
	void failingListenerDoesNotCostThePassword() throws IOException {
		try (CommandApp listened = new CommandApp(api)) {
			listened.listen((command, activity, done, total) -> {
				throw new IllegalStateException("no terminal");
			});
			assertKeepsThePassword(catchThrowable(() -> listened.rows(CREATE + WAIT)));
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "", WAIT })
	void cancellationDoesNotCostThePassword(String wait) throws Exception {
		api.inject(Fault.rateLimit(Duration.ofMinutes(2)).on("GET", "/v2/clusters/*"));
		try (Connection connection = app.jdbc().getDataSource().getConnection();
				Statement statement = connection.createStatement()) {
			CompletableFuture<Throwable> failure = CompletableFuture
				.supplyAsync(() -> catchThrowable(() -> statement.execute(CREATE + wait)));
			while (api.requests("GET", "/v2/clusters/*").isEmpty() && !failure.isDone()) {
				Thread.sleep(10);
			}
			statement.cancel();
			assertKeepsThePassword(failure.get(60, TimeUnit.SECONDS));
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { CREATE, "CREATE WORKSPACE n IN GROUP g WITH SIZE 'S-0'" })
	void waitThatRunsOutDoesNotInviteASecondCreation(String create) throws IOException {
		api.addWorkspaceGroup("g");
		api.pendingFor(Duration.ofHours(1));
		try (CommandApp impatient = new CommandApp(api, "singlestoredb.management.wait-timeout=50ms")) {
			assertThat(impatient.failure(DataAccessResourceFailureException.class, create + WAIT).getMessage())
				.contains("Timed out", "PENDING", "was created");
		}
	}

	@Test
	void refusedCreationHasNoPassword() {
		api.inject(Fault.status(400).on("POST", "/**"));
		assertThat(ClusterNotReadyException.createdIn(app.failure(DataIntegrityViolationException.class, CREATE)))
			.isEmpty();
	}

	private void assertKeepsThePassword(Throwable failure) {
		Created created = ClusterNotReadyException.createdIn(failure).orElseThrow();
		assertThat(app.column("ID", "SHOW CLUSTERS")).containsExactly(created.id());
		assertThat(created.password()).hasSizeGreaterThanOrEqualTo(14);
		StringWriter trace = new StringWriter();
		failure.printStackTrace(new PrintWriter(trace));
		assertThat(trace + this.output.getAll()).contains(created.id()).doesNotContain(created.password());
	}

}
