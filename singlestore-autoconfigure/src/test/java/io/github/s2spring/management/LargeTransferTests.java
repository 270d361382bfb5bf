package io.github.s2spring.management;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

import com.sun.net.httpserver.HttpHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.unit.DataSize;

import io.github.s2spring.ForkedJvm;
import io.github.s2spring.test.management.ManagementApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Moves files and reads replies that are large for the heap. Set
 * {@code -Dtransfer.megabytes=2048} for a larger file.
 */
class LargeTransferTests {

	@Test
	void fileLargerThanHeapGoesUpAndComesBack(@TempDir Path directory) throws Exception {
		Path source = directory.resolve("source");
		Path copy = directory.resolve("copy");
		fill(source, Integer.getInteger("transfer.megabytes", 200));
		try (ManagementApiEmulator api = ManagementApiEmulator.start()) {
			fork("-Xmx64m", RoundTrip.class, api.baseUrl(), api.token(), api.addCluster("app"), source.toString(),
					copy.toString());
		}
		assertThat(Files.mismatch(source, copy)).isEqualTo(-1);
	}

	@Test
	void aDownloadWaitsForAReaderThatPauses() throws Exception {
		try (StubManagementApi api = new StubManagementApi()) {
			api.answer(StubManagementApi.json("{'type':'file'}"), repeated(200, "", "x", 600, ""));
			assertThat(fork("-Xmx48m", PausingReader.class, api.url())).contains("read 600000000");
		}
	}

	@Test
	void noReplyFillsASmallHeap() throws Exception {
		String secret = "{'secretID':'0123456789','name':'name','value':'value','createdBy':'someone'},";
		HttpHandler file = StubManagementApi.json("{'type':'file'}");
		try (StubManagementApi api = new StubManagementApi()) {
			api.answer(repeated(200, "[", "{},", 16, "{}]"), repeated(200, "{'secrets':[", secret, 16, "null]}"),
					repeated(200, "{", "'unknown':{'a':{}},", 16, "'identity':'found'}"),
					repeated(200, "{'orgID':'€", "x", 7, "'}"), repeated(200, "{'orgID':'€", "x", 16, "'}"),
					repeated(200, "", " ", 300, ""), repeated(400, "", "x", 300, ""), file,
					repeated(200, "", "x", 36, ""), file, repeated(200, "", "x", 300, ""));
			assertThat(fork("-Xmx128m", LargeReplies.class, api.url())).containsSubsequence(
					"lists more than 262144 items", "gave " + 16 * (1_000_000 / secret.length()), "gave found",
					"gave 7000001", "has a value that is too long", "larger than the limit of 16777216 bytes",
					"failed with status 400", "gave 36000000", "that this JVM's heap allows for reading into memory");
		}
	}

	/**
	 * Answer with about so many million bytes, without announcing their number.
	 */
	private static HttpHandler repeated(int status, String head, String part, int millions, String tail) {
		return (exchange) -> {
			exchange.sendResponseHeaders(status, 0);
			OutputStream out = exchange.getResponseBody();
			byte[] block = EmulatedApi.bytes(part.replace('\'', '"').repeat(1_000_000 / part.length()));
			out.write(EmulatedApi.bytes(head.replace('\'', '"')));
			for (int i = 0; i < millions; i++) {
				out.write(block);
			}
			out.write(EmulatedApi.bytes(tail.replace('\'', '"')));
		};
	}

	private static String fork(String heap, Class<?> main, String... args) throws Exception {
		return new ForkedJvm(main, args).options(heap, "-XX:+ExitOnOutOfMemoryError").run();
	}

	static void fill(Path file, int megabytes) throws IOException {
		byte[] block = new byte[1 << 20];
		new Random(1).nextBytes(block);
		try (OutputStream out = Files.newOutputStream(file)) {
			for (int i = 0; i < megabytes; i++) {
				ByteBuffer.wrap(block).putInt(i);
				out.write(block);
			}
		}
	}

	public static final class LargeReplies {

		private LargeReplies() {
		}

		public static void main(String[] args) {
			ManagementClient client = StubManagementApi.quickClient(args[0], StubManagementApi.TOKEN).build();
			Supplier<Object> organization = () -> client.organization().id().length();
			Supplier<Object> file = () -> client.sharedFiles().read("a", DataSize.ofGigabytes(1)).length;
			for (Supplier<?> call : List.<Supplier<?>>of(() -> client.regions().list(),
					() -> client.secrets().list().size(),
					() -> client.clusters().exports("c").createIdentity(Map.of(), Map.of()), organization, organization,
					organization, organization, file, file)) {
				try {
					System.out.println("gave " + call.get());
				}
				catch (ManagementException ex) {
					System.out.println(ex.getMessage());
				}
			}
		}

	}

	public static final class PausingReader extends OutputStream {

		private long count;

		public static void main(String[] args) {
			PausingReader reader = new PausingReader();
			StubManagementApi.quickClient(args[0], StubManagementApi.TOKEN).build().sharedFiles().download("a", reader);
			System.out.println("read " + reader.count);
		}

		@Override
		public void write(int value) {
			this.count++;
		}

		@Override
		public void write(byte[] bytes, int offset, int length) {
			if (this.count < 400_000_000 && this.count + length >= 400_000_000) {
				LockSupport.parkNanos(1_000_000_000);
			}
			this.count += length;
		}

	}

	public static final class RoundTrip {

		private RoundTrip() {
		}

		public static void main(String[] args) {
			FileSpace stage = ManagementClient.builder()
				.baseUrl(args[0])
				.token(args[1])
				.build()
				.clusters()
				.stage(args[2]);
			stage.upload(Path.of(args[3]), "big.bin", IfExists.FAIL);
			stage.download("big.bin", Path.of(args[4]), IfExists.FAIL);
		}

	}

}
