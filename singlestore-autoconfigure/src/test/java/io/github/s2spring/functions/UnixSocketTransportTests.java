package io.github.s2spring.functions;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.newsclub.net.unix.AFUNIXSocket;
import org.newsclub.net.unix.AFUNIXSocketAddress;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The collocated mode, with a client that passes real descriptors over a real socket.
 */
@DisabledOnOs(OS.WINDOWS)
class UnixSocketTransportTests {

	@TempDir
	Path directory;

	@Test
	void oneConnectionServesManyBatches() {
		runner().run(App.test((app) -> {
			assertThat(app.statement("echo")).endsWith("AS COLLOCATED SERVICE '" + path() + "' FORMAT ROWDAT_1");
			assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path()))).isEqualTo("rw-------");
			try (Client client = new Client(1, "echo", true)) {
				assertThat(client.call(Rowdat.of(7, "a"))).isEqualTo(Rowdat.of(7, "a"));
				assertThat(client.output.length()).isEqualTo(128 * 1024);
				byte[] large = Rowdat.of(8, "0123456789".repeat(70_001));
				assertThat(client.call(large)).isEqualTo(large);
				assertThat(client.call(Rowdat.of(9, "b"))).isEqualTo(Rowdat.of(9, "b"));
				client.announce(0);
				assertThat(client.socket.getInputStream().read()).isEqualTo(-1);
			}
		}));
		assertThat(path()).doesNotExist();
	}

	@Test
	void failuresAreReportedOnTheSocket() {
		runner("max-batch-size=1KB").run(App.test((app) -> {
			assertThat(failure("fail", Rowdat.of(1, 5), 17)).endsWith("no such größe: 5");
			assertThat(failure("hasty", Rowdat.of(1, 5), 17)).contains("TimeoutError");
			assertThat(failure("twice", Rowdat.of(1, 5), 12)).contains("truncated");
			assertThat(failure("twice", Rowdat.of(1, 5), 34)).contains("input file has 17 of 34 bytes");
			assertThat(failure("twice", Rowdat.of(1, 5), -1)).contains("larger than 1024");
			try (Client unknown = new Client(1, "other", true);
					Client version = new Client(2, "twice", true);
					Client noFiles = new Client(1, "twice", false)) {
				assertThat(unknown.failure()).contains("no function named 'other'");
				assertThat(version.failure()).contains("not version 2");
				assertThat(noFiles.failure()).contains("two file descriptors");
			}
			try (Client client = new Client(1, "twice", true)) {
				assertThat(client.call(Rowdat.of(1, 5))).isEqualTo(Rowdat.of(1, 10));
			}
		}));
	}

	@Test
	void hangingUpCancelsTheBatch() {
		runner().run(App.test((app) -> {
			try (Client client = new Client(1, "hold", true)) {
				client.send(Rowdat.of(1, 5), 17);
				App.await(app.bean(Gate.class).entered);
			}
			App.await(app.bean(Gate.class).interrupted);
		}));
	}

	@Test
	void slowBatchIsNotTakenForAHangUp() {
		runner().withPropertyValues("hasty.timeout=700ms")
			.run(App.test((app) -> assertThat(failure("hasty", Rowdat.of(1, 5), 17)).contains("TimeoutError")));
	}

	@Test
	@EnabledOnOs(OS.LINUX)
	void descriptorsAreClosedOnEveryPath() {
		runner().run(App.test((app) -> {
			failure("fail", Rowdat.of(1, 5), 17);
			try (Client unknown = new Client(1, "other", true); Client version = new Client(2, "twice", true)) {
				unknown.failure();
				version.failure();
			}
			try (Client idle = new Client(1, "twice", true)) {
				idle.call(Rowdat.of(1, 5));
				assertThat(openFiles()).hasSizeGreaterThanOrEqualTo(4);
				app.server().stop();
			}
			assertThat(openFiles()).isEmpty();
		}));
	}

	@Test
	void abandonedSocketIsReplacedButNothingElse() throws IOException {
		ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(path())).close();
		runner("socket-permissions=rw-rw----").run(App.test((app) -> {
			assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path()))).isEqualTo("rw-rw----");
			runner().run((second) -> assertThat(second).getFailure().hasStackTraceContaining("another server"));
			assertThat(failure("fail", Rowdat.of(1, 5), 17)).contains("größe");
		}));
		Files.writeString(path(), "precious");
		runner().run((context) -> assertThat(context).getFailure().hasStackTraceContaining("a file of that name"));
		assertThat(path()).hasContent("precious");
	}

	@Test
	void socketIsTemporaryByDefault() {
		App.runner(Gate.class, "app-mode=collocated").run(App.test((app) -> {
			assertThat(Path.of(app.server().address())).exists();
			assertThat(app.server().port()).isEqualTo(-1);
		}));
	}

	@Test
	void missingLibraryIsNamed() {
		runner().withClassLoader(new FilteredClassLoader("org.newsclub"))
			.run((context) -> assertThat(context).getFailure().rootCause().hasMessageContaining("junixsocket-common"));
	}

	private List<Path> openFiles() throws IOException {
		List<Path> open = new ArrayList<>();
		try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
			for (Path descriptor : descriptors.toList()) {
				open.add(descriptor.toFile().getCanonicalFile().toPath());
			}
		}
		Path ours = this.directory.toRealPath();
		return open.stream().filter((file) -> file.startsWith(ours)).toList();
	}

	private String failure(String function, byte[] batch, long length) throws IOException {
		try (Client client = new Client(1, function, true)) {
			client.send(batch, length);
			return client.failure();
		}
	}

	private ApplicationContextRunner runner(String... properties) {
		return App.runner(Gate.class, properties)
			.withPropertyValues("singlestoredb.ext-func.app-mode=collocated",
					"singlestoredb.ext-func.socket-path=" + path());
	}

	private Path path() {
		return this.directory.resolve("f.sock");
	}

	private final class Client implements Closeable {

		private final RandomAccessFile input = newFile();

		private final RandomAccessFile output = newFile();

		private final AFUNIXSocket socket = AFUNIXSocket.connectTo(AFUNIXSocketAddress.of(path()));

		Client(long version, String function, boolean withFiles) throws IOException {
			this.socket.setSoTimeout((int) App.PATIENCE.toMillis());
			announce(version);
			announce(function.length());
			if (version == 1) {
				if (withFiles) {
					this.socket.setOutboundFileDescriptors(this.input.getFD(), this.output.getFD());
				}
				this.socket.getOutputStream().write(function.getBytes(StandardCharsets.UTF_8));
			}
		}

		private RandomAccessFile newFile() throws IOException {
			return new RandomAccessFile(Files.createTempFile(UnixSocketTransportTests.this.directory, "", "").toFile(),
					"rw");
		}

		void announce(long number) throws IOException {
			this.socket.getOutputStream().write(Rowdat.int64(number));
		}

		void send(byte[] batch, long length) throws IOException {
			this.input.seek(0);
			this.input.write(batch);
			announce(length);
		}

		byte[] call(byte[] batch) throws IOException {
			send(batch, batch.length);
			assertThat(readLong()).isEqualTo(200);
			byte[] answer = new byte[(int) readLong()];
			this.output.seek(0);
			this.output.readFully(answer);
			return answer;
		}

		String failure() throws IOException {
			assertThat(readLong()).isEqualTo(500);
			byte[] message = this.socket.getInputStream().readNBytes((int) readLong());
			assertThat(this.socket.getInputStream().read()).isEqualTo(-1);
			return new String(message, StandardCharsets.UTF_8);
		}

		private long readLong() throws IOException {
			return ByteBuffer.wrap(this.socket.getInputStream().readNBytes(8)).order(ByteOrder.LITTLE_ENDIAN).getLong();
		}

		@Override
		public void close() throws IOException {
			this.socket.close();
			this.input.close();
			this.output.close();
		}

	}

}
