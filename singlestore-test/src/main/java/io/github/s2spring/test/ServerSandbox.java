package io.github.s2spring.test;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.net.BindException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;

/**
 * A temporary directory and the server process that runs in it. Neither outlives the JVM.
 */
final class ServerSandbox implements AutoCloseable {

	private static final Duration START_TIMEOUT = Duration.ofMinutes(3);

	private static final Duration HOLD_TIMEOUT = Duration.ofSeconds(10);

	/**
	 * A shell script that cleans up after a JVM that was killed, and so ran no shutdown
	 * hook. Its input ends when the JVM does. The last line of input is the running
	 * server's process ID, or empty if there is none.
	 */
	private static final String WATCHDOG = """
			trap '' HUP INT TERM
			while read -r line; do server=$line; done
			if [ -n "$server" ]; then kill -9 "$server"; sleep 1; fi
			rm -rf "$1"
			""";

	private final Path directory = Files.createTempDirectory("singlestore-embedded-");

	private final Thread shutdownHook = new Thread(this::destroyAtExit, "singlestore-embedded-shutdown");

	private final Semaphore holds = new Semaphore(Integer.MAX_VALUE);

	private final OutputStream watchdog;

	private volatile @Nullable Process server;

	ServerSandbox() throws IOException {
		this.watchdog = OperatingSystem.isWindows() ? OutputStream.nullOutputStream()
				: new ProcessBuilder("/bin/sh", "-c", WATCHDOG, "singlestore-watchdog", this.directory.toString())
					.redirectOutput(Redirect.DISCARD)
					.redirectError(Redirect.DISCARD)
					.start()
					.getOutputStream();
		Runtime.getRuntime().addShutdownHook(this.shutdownHook);
	}

	Path resolve(String name) {
		return this.directory.resolve(name);
	}

	/**
	 * Start the server and wait until it accepts connections.
	 * @throws BindException if its port is taken
	 */
	@SuppressWarnings("FutureReturnValueIgnored")
	void launch(ProcessBuilder command) throws IOException {
		Path log = resolve("server.log");
		Process process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
		this.server = process;
		tellWatchdog(Long.toString(process.pid()));
		process.onExit().thenRun(() -> forget(process));
		try {
			awaitReady(process, log);
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new InterruptedIOException("interrupted while waiting for the server");
		}
	}

	AutoCloseable holdAtExit() {
		// No permit is left once the shutdown hook has stopped waiting
		AtomicBoolean held = new AtomicBoolean(this.holds.tryAcquire());
		return () -> {
			if (held.getAndSet(false)) {
				this.holds.release();
			}
		};
	}

	boolean isRunning() {
		Process process = this.server;
		return process != null && process.isAlive();
	}

	void kill() {
		Process process = this.server;
		if (process != null) {
			process.destroyForcibly().onExit().join();
			forget(process);
		}
	}

	@Override
	public void close() {
		destroy();
		try {
			Runtime.getRuntime().removeShutdownHook(this.shutdownHook);
			this.watchdog.close();
		}
		catch (IllegalStateException | IOException ex) {
			// The JVM is exiting or the watchdog is gone; a second clean-up is harmless
		}
	}

	private void awaitReady(Process process, Path log) throws IOException, InterruptedException {
		long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
		while (!process.waitFor(25, TimeUnit.MILLISECONDS)) {
			if (MariaDb.read(log).contains("ready for connections")) {
				return;
			}
			if (System.nanoTime() - deadline > 0) {
				throw new IOException("the server was not ready in " + START_TIMEOUT + ":\n" + MariaDb.read(log));
			}
		}
		String message = "the server exited with status " + process.exitValue() + ":\n" + MariaDb.read(log);
		throw message.contains("Bind on TCP/IP port") ? new BindException(message) : new IOException(message);
	}

	// The watchdog must not kill by a stale ID, which may now belong to another process
	private void forget(Process process) {
		if (process.equals(this.server)) {
			tellWatchdog("");
		}
	}

	private void tellWatchdog(String line) {
		try {
			this.watchdog.write((line + "\n").getBytes(StandardCharsets.US_ASCII));
			this.watchdog.flush();
		}
		catch (IOException ex) {
			// Without a watchdog, the shutdown hook still covers every orderly exit
		}
	}

	// Leaves the watchdog running, as another thread may still be starting the server
	private void destroyAtExit() {
		try {
			if (!this.holds.tryAcquire(Integer.MAX_VALUE, HOLD_TIMEOUT.toSeconds(), TimeUnit.SECONDS)) {
				LogFactory.getLog(EmbeddedServer.class)
					.debug("Stopping under an application context that is still open");
			}
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
		destroy();
	}

	private void destroy() {
		kill();
		try {
			FileSystemUtils.deleteRecursively(this.directory);
		}
		catch (IOException ex) {
			LogFactory.getLog(EmbeddedServer.class).debug("Could not clean up " + this.directory, ex);
		}
	}

}
