package io.github.s2spring.test;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import com.fasterxml.jackson.annotation.JsonValue;
import com.mysql.cj.jdbc.MysqlDataSource;
import org.apache.commons.logging.Log;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.Assert;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.test.management.ManagementApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Runs programs with a small heap and none of the optional dependencies.
 */
@DisabledOnOs(OS.WINDOWS)
class OwnJvmTests {

	@ParameterizedTest
	@ValueSource(booleans = { false, true })
	void serverAndDataGoWithTheJvmEvenIfItIsKilled(boolean killed) throws Exception {
		// Fills the cache, as the program has no binaries on its classpath
		EmbeddedServer.shared();
		Process jvm = start(UsesDatabase.class);
		try {
			Path data = Path.of(answer(jvm));
			List<ProcessHandle> children = jvm.children().toList();
			assertThat(data).isDirectory();
			assertThat(children).isNotEmpty();
			if (killed) {
				jvm.toHandle().destroyForcibly();
			}
			else {
				jvm.getOutputStream().close();
			}
			// An orphan that nobody reaps stays listed, but has no command
			Awaitility.await()
				.atMost(Duration.ofMinutes(1))
				.until(() -> !Files.exists(data.getParent())
						&& children.stream().allMatch((child) -> child.info().command().isEmpty()));
		}
		finally {
			jvm.destroyForcibly();
		}
	}

	@Test
	void heldServerOutlastsOtherShutdownHooks() throws Exception {
		EmbeddedServer.shared();
		Process jvm = start(WorksDuringExit.class);
		assertThat(answer(jvm)).startsWith("test_");
		assertThat(jvm.waitFor()).isZero();
	}

	@Test
	void holdThatComesTooLateDoesNotStopTheExit() throws Exception {
		EmbeddedServer.shared();
		Process jvm = start(HoldsDuringExit.class);
		try {
			assertThat(jvm.waitFor(2, TimeUnit.MINUTES)).isTrue();
			assertThat(answer(jvm)).isEqualTo("released");
		}
		finally {
			jvm.destroyForcibly();
		}
	}

	@Test
	void emulatorStreamsAFileLargerThanTheHeap() throws Exception {
		Process jvm = start(TransfersFile.class, "100000000");
		assertThat(answer(jvm)).isEqualTo("100000000");
		assertThat(jvm.waitFor()).isZero();
	}

	private static String answer(Process jvm) throws IOException {
		String line = jvm.inputReader().readLine();
		assertThat(line).as(() -> jvm.errorReader().lines().collect(Collectors.joining("\n"))).isNotNull();
		return line;
	}

	private static Process start(Class<?> program, String... arguments) throws IOException {
		String classpath = Stream
			.of(program, EmbeddedServer.class, Assert.class, Log.class, MysqlDataSource.class, JsonMapper.class,
					JacksonException.class, JsonValue.class)
			.map((type) -> Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()))
				.toString())
			.collect(Collectors.joining(File.pathSeparator));
		List<String> command = new ArrayList<>(
				List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx32m",
						"-XX:TieredStopAtLevel=1", "-Dsinglestoredb.test.cache=" + MariaDb.defaultCache(), "-cp",
						classpath, program.getName()));
		command.addAll(List.of(arguments));
		ProcessBuilder builder = new ProcessBuilder(command);
		builder.environment().keySet().removeIf((name) -> name.startsWith("SINGLESTOREDB"));
		return builder.start();
	}

	public static final class UsesDatabase {

		public static void main(String[] args) throws Exception {
			try (Connection connection = TestServer.AUTO.createDatabase().dataSource().getConnection();
					ResultSet row = connection.createStatement().executeQuery("SELECT @@datadir")) {
				row.next();
				System.out.println(row.getString(1));
			}
			System.in.read();
		}

	}

	public static final class WorksDuringExit {

		public static void main(String[] args) {
			AutoCloseable hold = EmbeddedServer.shared().holdAtExit();
			EmbeddedServer.shared().createDatabase();
			Runtime.getRuntime().addShutdownHook(new Thread(() -> {
				try (hold) {
					// Time for the server's own hook to do harm, if it is going to
					Thread.sleep(200);
					System.out.println(EmbeddedServer.shared().createDatabase().name());
				}
				catch (Exception ex) {
					throw new IllegalStateException(ex);
				}
			}));
		}

	}

	public static final class HoldsDuringExit {

		public static void main(String[] args) {
			EmbeddedServer server = EmbeddedServer.shared();
			ProcessHandle process = ProcessHandle.current()
				.children()
				.filter((child) -> child.info().command().orElse("").endsWith("mariadbd"))
				.findFirst()
				.orElseThrow();
			Runtime.getRuntime().addShutdownHook(new Thread(() -> {
				process.onExit().join();
				try {
					server.holdAtExit().close();
					System.out.println("released");
				}
				catch (Exception ex) {
					throw new IllegalStateException(ex);
				}
			}));
		}

	}

	public static final class TransfersFile {

		public static void main(String[] args) throws Exception {
			try (ManagementApiEmulator emulator = ManagementApiEmulator.start()) {
				URL url = URI.create(emulator.baseUrl() + "/v1/files/fs/shared/big").toURL();
				HttpURLConnection upload = open(url, emulator);
				upload.setRequestMethod("PUT");
				upload.setRequestProperty("Content-Type", "multipart/form-data; boundary=frontier");
				upload.setChunkedStreamingMode(1 << 16);
				upload.setDoOutput(true);
				try (PrintStream body = new PrintStream(upload.getOutputStream())) {
					body.print("--frontier\r\nContent-Disposition: form-data; name=file; filename=big\r\n\r\n");
					byte[] block = new byte[100_000];
					for (long left = Long.parseLong(args[0]); left > 0; left -= block.length) {
						body.write(block);
					}
					body.print("\r\n--frontier--\r\n");
				}
				upload.getInputStream().close();
				URL link = URI.create(open(url, emulator).getHeaderField("Location")).toURL();
				System.out.println(link.openStream().transferTo(OutputStream.nullOutputStream()));
			}
		}

		private static HttpURLConnection open(URL url, ManagementApiEmulator emulator) throws IOException {
			HttpURLConnection connection = (HttpURLConnection) url.openConnection();
			connection.setInstanceFollowRedirects(false);
			connection.setRequestProperty("Authorization", "Bearer " + emulator.token());
			return connection;
		}

	}

}
