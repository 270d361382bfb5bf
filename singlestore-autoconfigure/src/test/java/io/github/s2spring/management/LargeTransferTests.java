package io.github.s2spring.management;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import io.github.s2spring.test.management.ManagementApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Moves a file several times the heap's size. Set {@code -Dtransfer.megabytes=2048} for a
 * larger one.
 */
class LargeTransferTests {

	@Test
	void fileLargerThanHeapGoesUpAndComesBack(@TempDir Path directory) throws Exception {
		Path source = directory.resolve("source");
		Path copy = directory.resolve("copy");
		Path log = directory.resolve("log");
		fill(source, Integer.getInteger("transfer.megabytes", 200));
		try (ManagementApiEmulator api = ManagementApiEmulator.start()) {
			String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
			ProcessBuilder command = new ProcessBuilder(java, "-Xmx64m", "-XX:+ExitOnOutOfMemoryError",
					RoundTrip.class.getName(), api.baseUrl(), api.token(), api.addCluster("app"), source.toString(),
					copy.toString());
			command.environment().put("CLASSPATH", System.getProperty("java.class.path"));
			Process process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
			try {
				assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
				assertThat(process.exitValue()).as(Files.readString(log)).isZero();
			}
			finally {
				process.destroyForcibly();
			}
		}
		assertThat(Files.mismatch(source, copy)).isEqualTo(-1);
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
