package io.github.s2spring.management;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.util.Assert;
import org.springframework.util.FileSystemUtils;

import io.github.s2spring.benchmark.PairedTimes;

/**
 * A stage upload and download on loopback, alternating with curl as the bare way. The
 * server does next to no work, so that it does not hide the difference.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx64m")
@Warmup(iterations = 3)
@Measurement(iterations = 12)
public class TransferBenchmark {

	@Param("1024")
	public int megabytes;

	private Path source;

	private Path target;

	private Path curlTarget;

	private ServerSocketChannel server;

	private FileSpace stage;

	private String url;

	@Setup
	public void start() throws IOException {
		this.source = Files.createTempDirectory("transfer").resolve("source");
		this.target = this.source.resolveSibling("target");
		this.curlTarget = this.source.resolveSibling("curl");
		LargeTransferTests.fill(this.source, this.megabytes);
		this.server = ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
		Thread thread = new Thread(this::accept);
		thread.setDaemon(true);
		thread.start();
		String base = "http://127.0.0.1:" + this.server.socket().getLocalPort();
		this.stage = ManagementClient.builder().baseUrl(base).token("token").build().workspaceGroups().stage("g");
		this.url = base + "/v1/stage/g/fs/";
	}

	@TearDown(Level.Iteration)
	public void deleteDownload() throws IOException {
		Files.deleteIfExists(this.target);
		Files.deleteIfExists(this.curlTarget);
	}

	@TearDown
	public void stop() throws IOException {
		this.server.close();
		FileSystemUtils.deleteRecursively(this.source.getParent());
	}

	@Benchmark
	public void upload(PairedTimes times) {
		times.<Runnable>measure(
				() -> curl("-X", "PUT", "-H", "Expect:", "-F", "file=@" + this.source, this.url + "new"),
				() -> this.stage.upload(this.source, "new", IfExists.FAIL), Runnable::run);
	}

	@Benchmark
	public void download(PairedTimes times) {
		times.<Runnable>measure(() -> curl("-o", this.curlTarget.toString(), this.url + "old"),
				() -> this.stage.download("old", this.target, IfExists.FAIL), Runnable::run);
	}

	private static void curl(String... arguments) {
		List<String> command = new ArrayList<>(List.of("curl", "-fsS", "--noproxy", "*"));
		command.addAll(List.of(arguments));
		try {
			Assert.state(new ProcessBuilder(command).inheritIO().start().onExit().join().exitValue() == 0,
					"curl failed");
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	private void accept() {
		ByteBuffer sink = ByteBuffer.allocateDirect(1 << 20);
		while (this.server.isOpen()) {
			try (SocketChannel client = this.server.accept()) {
				serve(client, sink);
			}
			catch (IOException ex) {
				Assert.state(!this.server.isOpen(), ex::toString);
			}
		}
	}

	private void serve(SocketChannel client, ByteBuffer sink) throws IOException {
		String head = readHead(client.socket().getInputStream());
		Matcher length = Pattern.compile("(?i)content-length: (\\d+)").matcher(head);
		long unread = length.find() ? Long.parseLong(length.group(1)) : 0;
		while (unread > 0) {
			int count = client.read(sink.clear());
			Assert.state(count > 0, "The upload was cut short");
			unread -= count;
		}
		if (head.contains("/old?")) {
			respond(client, 200, 2, "{}");
		}
		else if (head.contains("/old ")) {
			try (FileChannel file = FileChannel.open(this.source)) {
				respond(client, 200, file.size(), "");
				for (long sent = 0; sent < file.size();) {
					sent += file.transferTo(sent, file.size() - sent, client);
				}
			}
		}
		else {
			respond(client, head.startsWith("PUT") ? 200 : 404, 0, "");
		}
	}

	private static String readHead(InputStream in) throws IOException {
		StringBuilder head = new StringBuilder();
		while (head.indexOf("\r\n\r\n") < 0) {
			int next = in.read();
			Assert.state(next >= 0, "The request was cut short");
			head.append((char) next);
		}
		return head.toString();
	}

	private static void respond(SocketChannel client, int status, long length, String body) throws IOException {
		client.write(StandardCharsets.US_ASCII
			.encode("HTTP/1.1 " + status + " \r\nConnection: close\r\nContent-Length: " + length + "\r\n\r\n" + body));
	}

}
