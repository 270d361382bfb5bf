package io.github.s2spring.functions;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import io.github.s2spring.ForkedJvm;
import io.github.s2spring.functions.FunctionApp.Answer;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Calls a server that has the default limits and 128 MB of heap. Its JVM ends at the
 * first {@link OutOfMemoryError}, even one that would be caught.
 */
@DisabledOnOs(OS.WINDOWS)
@TestInstance(Lifecycle.PER_CLASS)
class SmallHeapFunctionTests {

	private static final int MB = 1_000_000;

	private static final String JSON = "application/json";

	private static final String ROWDAT = "application/octet-stream";

	private static final String ARROW = "application/vnd.apache.arrow.file";

	private Path directory;

	private FutureTask<String> jvm;

	private FunctionApp app;

	@BeforeAll
	void start(@TempDir Path directory) throws Exception {
		this.directory = directory;
		this.jvm = new FutureTask<>(new ForkedJvm(Server.class, directory.toString()).options("-Xmx128m",
				"-XX:+ExitOnOutOfMemoryError", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC",
				"--add-opens=java.base/java.nio=ALL-UNNAMED")::run);
		new Thread(this.jvm).start();
		while (!Files.exists(directory.resolve("port"))) {
			assertThat(this.jvm.isDone() ? this.jvm.get() : "").as("output of a JVM that has ended").isEmpty();
			Thread.sleep(50);
		}
		this.app = new FunctionApp(Integer.parseInt(Files.readString(directory.resolve("port"))));
	}

	@AfterEach
	void serverStillAnswers() {
		assertThat(this.app.invoke("twice", Rowdat.of(1, 21)).body()).isEqualTo(Rowdat.of(1, 42));
	}

	@AfterAll
	void stop() throws Exception {
		Files.deleteIfExists(this.directory.resolve("port"));
		assertThat(this.jvm.get()).doesNotContain("OutOfMemoryError", "Memory was leaked");
	}

	@Test
	void manyLargeBatchesWaitTheirTurn() {
		byte[] batch = rows(8 * MB, "x".repeat(983));
		assertAllEcho(32, batch, () -> this.app.invokeLater("echo", batch));
	}

	@Test
	void soDoChunkedOnes() {
		byte[] batch = rows(8 * MB, "x".repeat(983));
		assertAllEcho(16, batch, () -> this.app.invokeLater("echo", chunked(batch)));
	}

	@Test
	void soDoJsonOnesThatTripleWhenDecoded() {
		byte[] batch = json("[0,0],".repeat(MB) + "[0,0]");
		assertAllEcho(4, batch, () -> this.app.invokeLater("twice", batch, "Content-Type", JSON));
	}

	@Test
	void soDoArrowOnes() {
		byte[] batch = this.app.invoke("echo", rows(8 * MB, "x".repeat(983)), "accepts", ARROW).body();
		assertAllEcho(8, batch, () -> this.app.invokeLater("echo", batch, "Content-Type", ARROW));
	}

	@Test
	void soDoThoseOfAnArrayFunction() {
		byte[] batch = rows(6 * MB, "0123456789abcdef");
		assertAllEcho(8, batch, () -> this.app.invokeLater("echoAll", batch));
	}

	@Test
	void soDoThoseOfOneLongText() {
		byte[] batch = Rowdat.of(1, "€" + "x".repeat(8 * MB));
		assertAllEcho(8, batch, () -> this.app.invokeLater("echo", batch));
	}

	@Test
	void soDoSmallBatchesWithLargeAnswers() {
		assertAllEcho(32, rows(8 * MB, "x".repeat(983)), () -> this.app.invokeLater("lines", Rowdat.of(1, 8000)));
	}

	@Test
	void soDoCollocatedOnes() throws IOException {
		byte[] batch = rows(8 * MB, "x".repeat(983));
		List<Future<Boolean>> calls = Stream.<Future<Boolean>>generate(() -> CompletableFuture.supplyAsync(() -> {
			try (CollocatedClient client = collocated()) {
				return Arrays.equals(client.call(batch), batch);
			}
			catch (IOException ex) {
				throw new UncheckedIOException(ex);
			}
		}, (call) -> new Thread(call).start())).limit(16).toList();
		assertThat(calls).allSatisfy((call) -> assertThat(call).succeedsWithin(FunctionApp.TIMEOUT).isEqualTo(true));
		try (CollocatedClient client = collocated()) {
			client.announce(60 * MB);
			assertThat(client.failure()).contains("max-memory");
		}
	}

	@Test
	void batchThatCanNeverFitIsRefused() {
		byte[] batch = rows(60 * MB, "x".repeat(983));
		this.app.invoke("echo", batch).isError(413, "max-memory");
		this.app.invokeLater("echo", chunked(batch)).join().isError(413, "max-memory");
	}

	@Test
	void batchThatWouldDecodeToTooMuchIsRefused() {
		this.app.invoke("echoAll", rows(30 * MB, "x")).isError(413, "max-memory");
		this.app.invoke("length", Rowdat.of(1, "€" + "x".repeat(25 * MB))).isError(413, "max-memory");
		for (String rows : List.of("[1,\"" + "x".repeat(25 * MB) + "\"]", "[0,\"\"],".repeat(3 * MB) + "[0,\"\"]")) {
			this.app.invoke("length", json(rows), "Content-Type", JSON).isError(413, "max-memory");
		}
		String names = IntStream.range(0, 800)
			.mapToObj((i) -> "\"" + i + "x".repeat(40_000) + "\":0")
			.collect(Collectors.joining(","));
		this.app.invokeJson("length", "[]," + names).isError(413, "max-memory");
	}

	@Test
	void largeBatchThatFitsAloneIsServed() {
		assertThat(this.app.invoke("length", Rowdat.of(1, "x".repeat(18 * MB))).body())
			.isEqualTo(Rowdat.of(1, 18 * MB));
		byte[] batch = rows(28 * MB, "x".repeat(983));
		assertAllEcho(1, batch, () -> this.app.invokeLater("echo", batch));
	}

	@ParameterizedTest
	@ValueSource(strings = { ROWDAT, JSON, ARROW })
	void answersThatOutgrowTheHeapEachGetAStatus(String format) {
		List<CompletableFuture<Answer>> answers = IntStream.range(0, 8)
			.mapToObj((i) -> this.app.invokeLater("lines", Rowdat.of(1, (i % 2 == 0) ? Long.MAX_VALUE : 45_000),
					"accepts", format))
			.toList();
		assertThat(answers).map((answer) -> answer.join().status()).isSubsetOf(200, 413, 503).containsAnyOf(413, 503);
	}

	@Test
	void answerThatGrowsWhenEncodedIsRefused() {
		this.app.invoke("repeat", Rowdat.of(1, "\1", 12 * MB), "accepts", JSON).isError(413, "max-memory");
	}

	@Test
	void callersThatStallWithLargeHeadsAndBodiesTakeLittle() throws IOException {
		String head = "POST /invoke HTTP/1.1\ns2-ef-name: echo\ns2-ef-version: 1.0\nExpect: 100-continue\n"
				+ IntStream.range(0, 1800).mapToObj((i) -> i + ":a\n").collect(Collectors.joining())
				+ "Content-Length: 8000000\n\n";
		List<Socket> callers = new ArrayList<>();
		try {
			for (int i = 0; i < 800; i++) {
				callers.add(this.app.connect(head));
				assertThat(callers.get(i).getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 100");
			}
			byte[] batch = rows(8 * MB, "x".repeat(983));
			assertAllEcho(2, batch, () -> this.app.invokeLater("echo", batch));
		}
		finally {
			for (Socket caller : callers) {
				caller.close();
			}
		}
	}

	private CollocatedClient collocated() throws IOException {
		return new CollocatedClient(this.directory.resolve("socket"), 1, "echo", true);
	}

	private static void assertAllEcho(int callers, byte[] expected, Supplier<CompletableFuture<Answer>> call) {
		List<CompletableFuture<String>> outcomes = Stream.generate(call)
			.limit(callers)
			.map((future) -> future.thenApply((answer) -> (answer.status() != 200) ? answer.text()
					: "same: " + Arrays.equals(answer.body(), expected)))
			.toList();
		assertThat(outcomes).map(CompletableFuture::join).containsOnly("same: true");
	}

	private static byte[] rows(int size, String text) {
		byte[] row = Rowdat.of(1, text);
		byte[] batch = new byte[size - size % row.length];
		for (int at = 0; at < batch.length; at += row.length) {
			System.arraycopy(row, 0, batch, at, row.length);
		}
		return batch;
	}

	private static byte[] json(String rows) {
		return ("{\"data\":[" + rows + "]}").getBytes(StandardCharsets.UTF_8);
	}

	private static BodyPublisher chunked(byte[] body) {
		return BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body));
	}

	/**
	 * Serves on both transports for as long as the file with its port exists.
	 */
	public static final class Server {

		private Server() {
		}

		public static void main(String[] arguments) {
			Path directory = Path.of(arguments[0]);
			FunctionApp.runner(BulkFunctions.class, "app-mode=collocated", "socket-path=" + directory.resolve("socket"))
				.run((collocated) -> FunctionApp.runner(BulkFunctions.class).run(FunctionApp.test((app) -> {
					Path port = Files.move(Files.writeString(directory.resolve("new"), "" + app.server().port()),
							directory.resolve("port"));
					while (Files.exists(port)) {
						Thread.sleep(50);
					}
				})));
		}

	}

}
