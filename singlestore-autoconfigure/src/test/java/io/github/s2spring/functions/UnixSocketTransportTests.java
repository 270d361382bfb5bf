package io.github.s2spring.functions;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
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
		runner().run(FunctionApp.test((app) -> {
			assertThat(app.statement("echo")).endsWith("AS COLLOCATED SERVICE '" + path() + "' FORMAT ROWDAT_1");
			assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path()))).isEqualTo("rw-------");
			try (CollocatedClient client = new CollocatedClient(path(), 1, "echo", true)) {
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
		runner("max-batch-size=1KB").run(FunctionApp.test((app) -> {
			assertThat(failure("fail", Rowdat.of(1, 5), 17)).endsWith("no such größe: 5");
			assertThat(failure("hasty", Rowdat.of(1, 5), 17)).contains("TimeoutError");
			assertThat(failure("twice", Rowdat.of(1, 5), 12)).contains("truncated");
			assertThat(failure("twice", Rowdat.of(1, 5), 34)).contains("input file has 17 of 34 bytes");
			assertThat(failure("twice", Rowdat.of(1, 5), -1)).contains("larger than 1024");
			try (CollocatedClient unknown = new CollocatedClient(path(), 1, "other", true);
					CollocatedClient version = new CollocatedClient(path(), 2, "twice", true);
					CollocatedClient noFiles = new CollocatedClient(path(), 1, "twice", false)) {
				assertThat(unknown.failure()).contains("no function named 'other'");
				assertThat(version.failure()).contains("not version 2");
				assertThat(noFiles.failure()).contains("two file descriptors");
			}
			try (CollocatedClient client = new CollocatedClient(path(), 1, "twice", true)) {
				assertThat(client.call(Rowdat.of(1, 5))).isEqualTo(Rowdat.of(1, 10));
			}
		}));
	}

	@Test
	void hangingUpCancelsTheBatch() {
		runner().run(FunctionApp.test((app) -> {
			try (CollocatedClient client = new CollocatedClient(path(), 1, "hold", true)) {
				client.send(Rowdat.of(1, 5), 17);
				FunctionApp.await(app.bean(GatedFunctions.class).entered);
			}
			FunctionApp.await(app.bean(GatedFunctions.class).interrupted);
		}));
	}

	@Test
	void hangingUpWhileWaitingCancelsTheBatch() {
		runner("single-thread=true").run(FunctionApp.test((app) -> {
			try (CollocatedClient first = new CollocatedClient(path(), 1, "hold", true);
					CollocatedClient second = new CollocatedClient(path(), 1, "twice", true)) {
				first.send(Rowdat.of(1, 5), 17);
				FunctionApp.await(app.bean(GatedFunctions.class).entered);
				second.send(Rowdat.of(1, 5), 17);
				second.socket.shutdownOutput();
				assertThat(second.failure()).contains("cancelled");
			}
		}));
	}

	@Test
	void slowBatchIsNotTakenForAHangUp() {
		runner().withPropertyValues("hasty.timeout=700ms")
			.run(FunctionApp.test((app) -> assertThat(failure("hasty", Rowdat.of(1, 5), 17)).contains("TimeoutError")));
	}

	@Test
	@EnabledOnOs(OS.LINUX)
	void descriptorsAreClosedOnEveryPath() {
		runner().run(FunctionApp.test((app) -> {
			failure("fail", Rowdat.of(1, 5), 17);
			try (CollocatedClient unknown = new CollocatedClient(path(), 1, "other", true);
					CollocatedClient version = new CollocatedClient(path(), 2, "twice", true)) {
				unknown.failure();
				version.failure();
			}
			try (CollocatedClient idle = new CollocatedClient(path(), 1, "twice", true)) {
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
		runner("socket-permissions=rw-rw----").run(FunctionApp.test((app) -> {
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
		FunctionApp.runner(GatedFunctions.class, "app-mode=collocated").run(FunctionApp.test((app) -> {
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
		try (CollocatedClient client = new CollocatedClient(path(), 1, function, true)) {
			client.send(batch, length);
			return client.failure();
		}
	}

	private ApplicationContextRunner runner(String... properties) {
		return FunctionApp.runner(GatedFunctions.class, properties)
			.withPropertyValues("singlestoredb.ext-func.app-mode=collocated",
					"singlestoredb.ext-func.socket-path=" + path());
	}

	private Path path() {
		return this.directory.resolve("f.sock");
	}

}
