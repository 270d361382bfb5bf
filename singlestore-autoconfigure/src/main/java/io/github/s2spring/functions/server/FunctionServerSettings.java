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
 * What auto-configuration tells the external function server.
 *
 * @param endpoint where to listen
 * @param limits how much to take on
 * @param naming what functions are called in the database
 * @param format the format in the functions' declarations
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
	 * Listen for HTTP.
	 *
	 * @param address the address to bind
	 * @param url the URL by which the database knows it, if that is another
	 * @param token the bearer token to demand
	 * @param tls secures each connection
	 */
	public record HttpEndpoint(InetSocketAddress address, @Nullable URI url, @Nullable String token,
			@Nullable TlsLayer tls) implements ListenEndpoint {

		@Override
		public String toString() {
			return this.address.toString();
		}

	}

	/**
	 * Listen on a Unix socket.
	 *
	 * @param path the socket's file
	 * @param permissions who may connect
	 */
	public record UnixSocketEndpoint(Path path, Set<PosixFilePermission> permissions) implements ListenEndpoint {

	}

	/**
	 * Puts the server's side of TLS over an accepted socket.
	 */
	@FunctionalInterface
	public interface TlsLayer {

		Socket secure(Socket accepted) throws IOException;

	}

	/**
	 * How much to take on.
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
		 * Returns the part of this JVM's heap that batches may use by default. Only one
		 * large batch can take more than half of it.
		 */
		public static long defaultMaxMemory() {
			long quarter = Runtime.getRuntime().maxMemory() / 4;
			return Math.max(3 * quarter - HEAP_FOR_A_SMALL_APPLICATION, quarter);
		}

	}

	/**
	 * What functions are called in the database.
	 *
	 * @param database their database, if not the connection's
	 * @param prefix goes before each name
	 * @param suffix goes after each name
	 */
	public record FunctionNaming(@Nullable String database, String prefix, String suffix) {

	}

}
