package io.github.s2spring.functions.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.functions.registration.LinkSettings;

/**
 * The settings of the external function server, as auto-configuration has validated them.
 *
 * @param endpoint where to listen
 * @param limits the limits on time, size and concurrency
 * @param naming how the functions are named in the database
 * @param format the data format in the functions' declarations
 * @param link the link in the functions' declarations
 */
public record FunctionServerSettings(ListenEndpoint endpoint, ServerLimits limits, FunctionNaming naming, String format,
		LinkSettings link) {

	/**
	 * Where to listen.
	 */
	public sealed interface ListenEndpoint {

	}

	/**
	 * An address on which to listen for HTTP.
	 *
	 * @param address the address to bind
	 * @param url the URL at which the database calls the server, or {@code null} to
	 * derive it from the address
	 * @param token the bearer token that callers must send, or {@code null} for none
	 * @param tls secures each connection, or is {@code null} for plain HTTP
	 */
	public record HttpEndpoint(InetSocketAddress address, @Nullable URI url, @Nullable String token,
			@Nullable TlsLayer tls) implements ListenEndpoint {

		@Override
		public String toString() {
			return this.address.toString();
		}

	}

	/**
	 * A Unix socket on which to listen.
	 *
	 * @param path the socket's file
	 * @param permissions who may connect
	 */
	public record UnixSocketEndpoint(Path path, Set<PosixFilePermission> permissions) implements ListenEndpoint {

	}

	/**
	 * Wraps an accepted socket in the server's side of TLS.
	 */
	@FunctionalInterface
	public interface TlsLayer {

		Socket secure(Socket accepted) throws IOException;

	}

	/**
	 * The limits on time, size and concurrency.
	 *
	 * @param timeout the default time limit for one batch
	 * @param ioTimeout how long a caller may take to send or receive
	 * @param shutdownTimeout how long running batches may delay shutdown
	 * @param maxBatchSize the bytes in one request or answer
	 * @param maxConcurrency the batches in progress at once
	 * @param maxConnections the connections open at once
	 * @param maxMemory the bytes that all batches in progress may use
	 */
	public record ServerLimits(Duration timeout, Duration ioTimeout, Duration shutdownTimeout, int maxBatchSize,
			int maxConcurrency, int maxConnections, long maxMemory) {

		private static final long HEAP_FOR_A_SMALL_APPLICATION = 32 << 20;

		/**
		 * Returns the bytes that batches may use by default: three quarters of the heap
		 * less 32 MB for the application, and at least a quarter of the heap.
		 */
		public static long defaultMaxMemory() {
			long quarter = Runtime.getRuntime().maxMemory() / 4;
			return Math.max(3 * quarter - HEAP_FOR_A_SMALL_APPLICATION, quarter);
		}

	}

	/**
	 * How the functions are named in the database.
	 *
	 * @param database their database, if not the connection's
	 * @param prefix goes before each name
	 * @param suffix goes after each name
	 */
	public record FunctionNaming(@Nullable String database, String prefix, String suffix) {

	}

}
