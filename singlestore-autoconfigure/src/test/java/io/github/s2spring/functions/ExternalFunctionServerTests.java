package io.github.s2spring.functions;

import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import io.github.s2spring.functions.FunctionApp.Answer;
import io.github.s2spring.functions.wire.ByteSink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

/**
 * Limits, cancellation and shutdown.
 */
class ExternalFunctionServerTests {

	private static final byte[] ROW = Rowdat.of(1, 21);

	@Test
	void timeoutInterruptsTheFunction() {
		FunctionApp.runner(GatedFunctions.class, "timeout=2").run(FunctionApp.test((app) -> {
			app.invoke("hold", ROW).isError(504, "timed out after 2 seconds");
			FunctionApp.await(app.bean(GatedFunctions.class).interrupted);
		}));
	}

	@Test
	void hangingUpCancelsTheBatch() {
		FunctionApp.runner(GatedFunctions.class).run(FunctionApp.test((app) -> {
			try (Socket socket = app.connect(FunctionApp.jsonRequest("hold", "[[1,1]]", ""))) {
				FunctionApp.await(app.bean(GatedFunctions.class).entered);
				socket.shutdownOutput();
				assertThat(FunctionApp.readAll(socket)).startsWith("HTTP/1.1 503")
					.endsWith("CancelledError: Function call was cancelled");
			}
			FunctionApp.await(app.bean(GatedFunctions.class).interrupted);
		}));
	}

	@Test
	void cancelledBatchStopsBetweenRowsIfTheFunctionSwallowsTheInterrupt() {
		FunctionApp.runner(Stubborn.class, "single-thread=true").run(FunctionApp.test((app) -> {
			Stubborn bean = app.bean(Stubborn.class);
			try (Socket socket = app.connect(FunctionApp.jsonRequest("swallow", "[[1,1],[2,2]]", ""))) {
				FunctionApp.await(bean.entered);
				socket.shutdownOutput();
				assertThat(FunctionApp.readAll(socket)).startsWith("HTTP/1.1 503");
			}
			assertThat(app.invoke("twice", ROW).status()).isEqualTo(200);
			assertThat(bean.calls).hasValue(1);
		}));
	}

	@Test
	void callerCanAskNotToBeCancelled() {
		FunctionApp.runner(GatedFunctions.class).withPropertyValues("hasty.timeout=1s").run(FunctionApp.test((app) -> {
			try (Socket socket = app
				.connect(FunctionApp.jsonRequest("hasty", "[[1,1]]", "s2-ef-ignore-cancel: true\n"))) {
				socket.shutdownOutput();
				assertThat(FunctionApp.readAll(socket)).startsWith("HTTP/1.1 504").contains("after 1 seconds");
			}
		}));
	}

	@ParameterizedTest
	@ValueSource(strings = { "max-concurrency=1", "single-thread=yes" })
	void batchesBeyondTheLimitWait(String limit) {
		FunctionApp.runner(GatedFunctions.class, limit).run(FunctionApp.test((app) -> {
			CompletableFuture<Answer> first = app.invokeLater("hold", ROW);
			FunctionApp.await(app.bean(GatedFunctions.class).entered);
			CompletableFuture<Answer> second = app.invokeLater("twice", ROW);
			app.invoke("hasty", ROW).isError(503, "busy", "max-concurrency");
			assertThat(app.get("/status").status()).isEqualTo(200);
			assertThat(second).isNotDone();
			app.bean(GatedFunctions.class).open.countDown();
			assertThat(first.join().body()).isEqualTo(ROW);
			assertThat(second.join().body()).isEqualTo(Rowdat.of(1, 42));
		}));
	}

	@Test
	void concurrentBatchesDoNotMix() {
		FunctionApp.runner(GatedFunctions.class, "max-concurrency=4").run(FunctionApp.test((app) -> {
			List<byte[]> batches = IntStream.range(0, 24).mapToObj((i) -> Rowdat.of(i, "x".repeat(i * 9000))).toList();
			List<CompletableFuture<Answer>> answers = batches.stream()
				.map((it) -> app.invokeLater("echo", it))
				.toList();
			assertThat(answers).map((answer) -> answer.join().body()).containsExactlyElementsOf(batches);
		}));
	}

	@Test
	void everyPartOfARowMayFallOnTheEndOfASegment() {
		byte[] row = Rowdat.of(-2, "é€");
		FunctionApp.runner(GatedFunctions.class).run(FunctionApp.test((app) -> {
			for (int shift = 0; shift <= 2 * row.length; shift++) {
				String filler = "x".repeat(ByteSink.SEGMENT_SIZE - 17 - shift);
				byte[] batch = new Rowdat().row(1, filler).row(-2, "é€").row(3, "").row(4, "z").toBytes();
				assertThat(Arrays.mismatch(app.invoke("echo", batch).body(), batch)).as("shift %d", shift)
					.isEqualTo(-1);
			}
		}));
	}

	@Test
	void connectionsBeyondTheLimitWait() {
		FunctionApp.runner(GatedFunctions.class, "max-connections=1").run(FunctionApp.test((app) -> {
			try (Socket first = app.connect("GET /sta");
					Socket second = app.connect("GET /status HTTP/1.1\nConnection: close\n\n")) {
				second.setSoTimeout(300);
				assertThatExceptionOfType(SocketTimeoutException.class).isThrownBy(second.getInputStream()::read);
				first.shutdownOutput();
				second.setSoTimeout((int) FunctionApp.TIMEOUT.toMillis());
				assertThat(FunctionApp.readAll(second)).startsWith("HTTP/1.1 200");
			}
		}));
	}

	@Test
	void slowCallersAreDropped() {
		String request = FunctionApp.jsonRequest("twice", "[[1,1]]", "");
		FunctionApp.runner(GatedFunctions.class, "io-timeout=500ms").run(FunctionApp.test((app) -> {
			try (Socket idle = app.connect("");
					Socket inHead = app.connect("POST /inv");
					Socket inBody = app.connect(request.substring(0, request.length() - 3))) {
				assertThat(FunctionApp.readAll(idle) + FunctionApp.readAll(inHead) + FunctionApp.readAll(inBody))
					.isEmpty();
			}
		}));
	}

	@Test
	void callerThatDoesNotReadLosesItsTurn() {
		FunctionApp.runner(Stubborn.class, "io-timeout=2s", "max-concurrency=1").run(FunctionApp.test((app) -> {
			try (Socket deaf = app
				.connect(FunctionApp.jsonRequest("huge", "[[1]]", "accepts: x-application/rowdat_1\n"))) {
				assertThat(deaf.getInputStream().read()).isEqualTo('H');
				assertThat(app.invoke("twice", ROW).status()).isEqualTo(200);
			}
		}));
	}

	@Test
	void shutdownLetsRunningBatchesFinish() {
		FunctionApp.runner(GatedFunctions.class, "shutdown-timeout=60").run(FunctionApp.test((app) -> {
			try (Socket idle = app.connect("")) {
				CompletableFuture<Answer> running = app.invokeLater("hold", ROW);
				FunctionApp.await(app.bean(GatedFunctions.class).entered);
				CompletableFuture<Void> stopped = CompletableFuture.runAsync(app.server()::stop);
				assertThat(FunctionApp.readAll(idle)).isEmpty();
				assertThat(stopped).isNotDone();
				app.bean(GatedFunctions.class).open.countDown();
				assertThat(running.join().body()).isEqualTo(ROW);
				assertThat(stopped).succeedsWithin(FunctionApp.TIMEOUT);
			}
			assertThatIllegalStateException().isThrownBy(app.server()::port).withMessageContaining("not running");
			app.server().start();
			assertThat(app.invoke("twice", ROW).status()).isEqualTo(200);
		}));
	}

	@Test
	void shutdownCancelsBatchesThatTakeTooLong() {
		FunctionApp.runner(GatedFunctions.class, "shutdown-timeout=50ms").run(FunctionApp.test((app) -> {
			CompletableFuture<Answer> running = app.invokeLater("hold", ROW);
			FunctionApp.await(app.bean(GatedFunctions.class).entered);
			app.server().stop();
			running.join().isError(503, "cancelled");
			FunctionApp.await(app.bean(GatedFunctions.class).interrupted);
		}));
	}

	@Test
	void portInUseNamesTheProperty() {
		FunctionApp.runner(GatedFunctions.class)
			.run(FunctionApp.test((app) -> FunctionApp.runner(GatedFunctions.class, "port=" + app.server().port())
				.run((second) -> assertThat(second).getFailure()
					.cause()
					.hasMessageContainingAll("localhost:" + app.server().port(), "singlestoredb.ext-func.host"))));
	}

	static class Stubborn extends GatedFunctions {

		final AtomicInteger calls = new AtomicInteger();

		@ExternalFunction
		long swallow(long value) {
			try {
				return (this.calls.incrementAndGet() > 1) ? value : hold(value);
			}
			catch (InterruptedException ex) {
				return -1;
			}
		}

		@ExternalFunction
		byte[] huge() {
			return new byte[30_000_000];
		}

	}

}
