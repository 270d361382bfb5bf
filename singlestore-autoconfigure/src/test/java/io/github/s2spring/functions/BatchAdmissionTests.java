package io.github.s2spring.functions;

import java.io.IOException;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import io.github.s2spring.functions.FunctionApp.Answer;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Who waits, who passes and who is refused when workers or memory are short.
 */
class BatchAdmissionTests {

	private static final String BUDGET = "max-memory=1MB";

	private static final String LARGE_TEXT = "x".repeat(140_000);

	/**
	 * Two of these are never in {@link #BUDGET} together.
	 */
	private static final byte[] LARGE = Rowdat.of(1, LARGE_TEXT);

	@ParameterizedTest
	@ValueSource(ints = { 1, 2_000_000 })
	void callersThatHangUpWhileWaitingForAWorkerAreCancelled(int length) {
		FunctionApp.runner(BulkFunctions.class, "single-thread=true", "max-connections=2")
			.run(FunctionApp.test((app) -> {
				BulkFunctions bean = app.bean(BulkFunctions.class);
				CompletableFuture<Answer> first = app.invokeLater("hold", Rowdat.of(1, 1));
				FunctionApp.await(bean.entered);
				String request = FunctionApp.jsonRequest("length", "[[1,\"" + "x".repeat(length) + "\"]]", "");
				assertCancelled(app.connect(request));
				app.connect(request).close();
				assertThat(app.get("/status").status()).isEqualTo(200);
				bean.open.countDown();
				assertThat(first.join().status()).isEqualTo(200);
				assertThat(app.invoke("twice", Rowdat.of(1, 1)).status()).isEqualTo(200);
				assertThat(bean.calls).hasValue(0);
			}));
	}

	@Test
	void largeBatchWaitsForMemoryWhileSmallOnesPass() {
		FunctionApp.runner(BulkFunctions.class, BUDGET).run(FunctionApp.test((app) -> {
			CompletableFuture<Answer> first = app.invokeLater("holdText", LARGE);
			FunctionApp.await(app.bean(BulkFunctions.class).entered);
			CompletableFuture<Answer> second = app.invokeLater("length", LARGE);
			app.invoke("hastyLength", LARGE).isError(503, "busy", "max-memory");
			assertThat(app.invoke("twice", Rowdat.of(1, 21)).body()).isEqualTo(Rowdat.of(1, 42));
			assertThat(second).isNotDone();
			app.bean(BulkFunctions.class).open.countDown();
			assertThat(first.join().body()).isEqualTo(second.join().body()).isEqualTo(Rowdat.of(1, 140_000));
		}));
	}

	@Test
	void callerThatHangsUpWhileWaitingForMemoryIsNotRun() {
		FunctionApp.runner(BulkFunctions.class, "max-memory=128KB").run(FunctionApp.test((app) -> {
			BulkFunctions bean = app.bean(BulkFunctions.class);
			app.invokeLater("holdText", Rowdat.of(1, "x".repeat(19_000)));
			FunctionApp.await(bean.entered);
			assertCancelled(app.connect(FunctionApp.jsonRequest("length", "[[1,\"" + "x".repeat(7000) + "\"]]", "")));
			try (Socket unread = app
				.connect(FunctionApp.jsonRequest("length", "[[1,\"" + "x".repeat(15_000) + "\"]]", ""))) {
				unread.shutdownOutput();
				// Lets that caller wait
				for (int i = 0; i < 3; i++) {
					app.invoke("hastyLength", Rowdat.of(1, "x".repeat(15_000))).isError(503, "busy");
				}
				bean.open.countDown();
				assertThat(FunctionApp.readAll(unread)).startsWith("HTTP/1.1 503");
			}
			assertThat(bean.calls).hasValue(0);
		}));
	}

	@Test
	void lastConnectionIsNotGivenToABodyThatMustWaitUnread() {
		FunctionApp.runner(BulkFunctions.class, BUDGET, "max-connections=2").run(FunctionApp.test((app) -> {
			app.invokeLater("holdText", LARGE);
			FunctionApp.await(app.bean(BulkFunctions.class).entered);
			app.invoke("length", LARGE).isError(503, "Other batches hold the memory");
			assertThat(app.get("/status").status()).isEqualTo(200);
			app.bean(BulkFunctions.class).open.countDown();
		}));
	}

	@Test
	void callerThatStallsGivesUpItsMemoryToOneThatWaits() {
		String request = FunctionApp.jsonRequest("length", "[[1,\"" + LARGE_TEXT + "\"]]", "");
		FunctionApp.runner(BulkFunctions.class, BUDGET).run(FunctionApp.test((app) -> {
			try (Socket stalled = app.connect(request.substring(0, 30_000))) {
				while (stalled.getInputStream().available() == 0) {
					assertThat(app.invoke("length", LARGE).status()).isEqualTo(200);
				}
				assertThat(FunctionApp.readAll(stalled)).startsWith("HTTP/1.1 503").contains("arrives too slowly");
			}
		}));
	}

	@Test
	void memoryOfAFunctionThatIgnoresItsInterruptionStaysCounted() {
		FunctionApp.runner(Deaf.class, BUDGET).run(FunctionApp.test((app) -> {
			Deaf bean = app.bean(Deaf.class);
			try (Socket caller = app
				.connect(FunctionApp.jsonRequest("linger", "[[1,\"" + "x".repeat(100_000) + "\"]]", ""))) {
				FunctionApp.await(bean.entered);
				assertCancelled(caller);
			}
			app.invoke("hastyLength", LARGE).isError(503, "busy", "max-memory");
			bean.release.release();
			assertThat(app.invoke("length", LARGE).status()).isEqualTo(200);
		}));
	}

	@Test
	void batchesThatWaitForEachOthersMemoryAreParted() {
		FunctionApp.runner(Deaf.class, BUDGET).run(FunctionApp.test((app) -> {
			byte[] batch = Rowdat.of(1, "x".repeat(100_000));
			CompletableFuture<Answer> first = app.invokeLater("meet", batch);
			CompletableFuture<Answer> second = app.invokeLater("meet", batch);
			assertThat(new int[] { first.join().status(), second.join().status() }).containsExactlyInAnyOrder(200, 503);
		}));
	}

	@ParameterizedTest
	@ValueSource(strings = { "application/json", "application/vnd.apache.arrow.file" })
	void limitHoldsForTheAnswerAsItIsSent(String format) {
		FunctionApp.runner(BulkFunctions.class, "max-batch-size=1MB").run(FunctionApp.test((app) -> {
			assertThat(app.invoke("repeat", Rowdat.of(1, "\1", 100_000), "accepts", format).status()).isEqualTo(200);
			app.invoke("repeat", Rowdat.of(1, "\1", 1_048_500), "accepts", format)
				.isError(500, "The answer is larger than 1048576 bytes");
		}));
	}

	@Test
	void errorThatQuotesAnArgumentIsCutShort() {
		FunctionApp.runner(BulkFunctions.class).run(FunctionApp.test((app) -> {
			Answer answer = app.invoke("parse", Rowdat.of(1, "x".repeat(20_000)));
			answer.isError(500, "NumberFormatException");
			assertThat(answer.text()).hasSizeLessThan(17_000).endsWith("x...");
		}));
	}

	@Test
	void compressedBodyIsRefused() {
		FunctionApp.runner(GatedFunctions.class).run(FunctionApp.test((app) -> {
			app.invoke("twice", Rowdat.of(1, 1), "Content-Encoding", "gzip").isError(415, "gzip", "uncompressed");
			assertThat(app.invoke("twice", Rowdat.of(1, 1), "Content-Encoding", "identity").status()).isEqualTo(200);
		}));
	}

	private static void assertCancelled(Socket caller) throws IOException {
		try (caller) {
			caller.shutdownOutput();
			assertThat(FunctionApp.readAll(caller)).startsWith("HTTP/1.1 503").endsWith("cancelled");
		}
	}

	static class Deaf extends BulkFunctions {

		final Semaphore release = new Semaphore(0);

		private final CountDownLatch both = new CountDownLatch(2);

		@ExternalFunction
		long linger(String text) {
			this.entered.countDown();
			this.release.acquireUninterruptibly();
			return 0;
		}

		/**
		 * Needs nearly all of the budget, once another batch holds a part.
		 */
		@ExternalFunction
		byte[] meet(byte[] value) throws InterruptedException {
			this.both.countDown();
			FunctionApp.await(this.both);
			return new byte[700_000];
		}

	}

}
