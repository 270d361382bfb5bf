package io.github.s2spring.test.internal.front;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.dialect.ServerState;

/**
 * Listens for clients and gives each a thread and a connection to the engine.
 */
public final class ProtocolFront implements AutoCloseable {

	private static final int BACKLOG = 500;

	private static final Log logger = LogFactory.getLog(ProtocolFront.class);

	private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();

	private final ServerSocket listener = new ServerSocket();

	private final InetSocketAddress engine;

	private final ServerState cluster;

	private final @Nullable TlsTermination tls;

	private final Thread acceptor = daemon(this::accept);

	private ProtocolFront(InetSocketAddress engine, ServerState cluster, @Nullable Identity identity)
			throws IOException {
		this.engine = engine;
		this.cluster = cluster;
		this.tls = (identity != null) ? TlsTermination.of(identity.certificate(), identity.key(), identity.authority())
				: null;
	}

	/**
	 * Start listening.
	 * @param identity the engine's certificate, or null if it has no TLS
	 */
	public static ProtocolFront open(InetSocketAddress address, InetSocketAddress engine, ServerState cluster,
			@Nullable Identity identity) throws IOException {
		ProtocolFront front = new ProtocolFront(engine, cluster, identity);
		try {
			front.listener.bind(address, BACKLOG);
		}
		catch (IOException ex) {
			front.listener.close();
			throw ex;
		}
		front.acceptor.start();
		return front;
	}

	public int port() {
		return this.listener.getLocalPort();
	}

	/**
	 * Stop listening and cut every connection.
	 */
	@Override
	public void close() {
		closeQuietly(this.listener);
		try {
			// The port stays open until the thread has left accept()
			this.acceptor.join();
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
		this.sockets.forEach(ProtocolFront::closeQuietly);
	}

	private void accept() {
		while (!this.listener.isClosed()) {
			try {
				Socket client = this.listener.accept();
				this.sockets.add(client);
				daemon(() -> serve(client)).start();
			}
			catch (IOException ex) {
				logger.trace("Accepting a connection failed", ex);
			}
		}
	}

	private void serve(Socket client) {
		try (client;
				Socket toEngine = new Socket(this.engine.getAddress(), this.engine.getPort());
				ClientConversation conversation = new ClientConversation(
						SignedInConnection.relay(client, toEngine, this.tls), this.cluster)) {
			conversation.serve();
		}
		catch (IOException | UncheckedIOException ex) {
			logger.trace("A connection ended", ex);
		}
		catch (RuntimeException ex) {
			logger.warn("The embedded server closed a connection that it could not follow", ex);
		}
		finally {
			this.sockets.remove(client);
		}
	}

	private static Thread daemon(Runnable task) {
		Thread thread = new Thread(task, "singlestore-embedded-front");
		thread.setDaemon(true);
		return thread;
	}

	private static void closeQuietly(Closeable socket) {
		try {
			socket.close();
		}
		catch (IOException ex) {
			logger.trace("Closing a socket failed", ex);
		}
	}

	/**
	 * The PEM files that TLS needs.
	 *
	 * @param certificate the server's certificate and its chain
	 * @param key the server's private key
	 * @param authority who signs clients' certificates, or null if they are not checked
	 */
	public record Identity(Path certificate, Path key, @Nullable Path authority) {

	}

}
