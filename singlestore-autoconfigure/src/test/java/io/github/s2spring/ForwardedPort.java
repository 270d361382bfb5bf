package io.github.s2spring;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * A second address of a server on loopback, which counts connections and can fail as a
 * network does. It copies bytes without reading them.
 */
public final class ForwardedPort implements AutoCloseable {

	private static final String HOST = "127.0.0.1";

	private final ExecutorService threads = Executors.newCachedThreadPool();

	private final List<Socket> clients = new CopyOnWriteArrayList<>();

	private final Queue<Integer> diversions = new ConcurrentLinkedQueue<>();

	private final ServerSocket listener;

	private volatile boolean silent;

	public ForwardedPort(int serverPort) {
		try {
			this.listener = new ServerSocket(0, 50, InetAddress.getByName(HOST));
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		this.threads.submit(() -> accept(serverPort));
	}

	public int port() {
		return this.listener.getLocalPort();
	}

	public int connections() {
		return this.clients.size();
	}

	/**
	 * Send one more of the coming connections to another server.
	 */
	public void divertNextTo(int port) {
		this.diversions.add(port);
	}

	/**
	 * Lose all traffic from now on, but keep the connections open.
	 */
	public void goSilent() {
		this.silent = true;
	}

	private Void accept(int serverPort) throws IOException {
		while (true) {
			Socket client = this.listener.accept();
			this.clients.add(client);
			Socket server = new Socket(HOST, Objects.requireNonNullElse(this.diversions.poll(), serverPort));
			this.threads.submit(() -> copy(client, server));
			this.threads.submit(() -> copy(server, client));
		}
	}

	private Void copy(Socket from, Socket to) throws IOException {
		try (from; to) {
			to.setTcpNoDelay(true);
			InputStream input = from.getInputStream();
			byte[] buffer = new byte[8192];
			for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) {
				to.getOutputStream().write(buffer, 0, this.silent ? 0 : count);
			}
		}
		return null;
	}

	@Override
	public void close() {
		try {
			this.listener.close();
			for (Socket client : this.clients) {
				client.close();
			}
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		this.threads.shutdown();
	}

}
