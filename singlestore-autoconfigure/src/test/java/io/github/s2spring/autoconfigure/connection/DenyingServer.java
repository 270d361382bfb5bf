package io.github.s2spring.autoconfigure.connection;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/**
 * Switches each sign-in to {@code mysql_clear_password}, as SingleStore does for a token,
 * notes what the client sent, and denies access.
 */
final class DenyingServer implements AutoCloseable {

	private static final int CLIENT_SSL = 0x08;

	final AtomicInteger switches = new AtomicInteger();

	final List<String> answers = new CopyOnWriteArrayList<>();

	final List<SNIServerName> serverNames = new CopyOnWriteArrayList<>();

	private volatile String denial = "\025\004#28000Access denied";

	private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));

	private final SSLContext tls;

	/**
	 * Starts a server, which offers no TLS if the context is null.
	 */
	DenyingServer(SSLContext tls) throws IOException {
		this.tls = tls;
		Thread thread = new Thread(this::accept);
		thread.setDaemon(true);
		thread.start();
	}

	int port() {
		return this.listener.getLocalPort();
	}

	/**
	 * Denies with SingleStore's error 2628 from now on.
	 */
	void expireTokens() {
		this.denial = "\104\012#28000Token expired";
	}

	private void accept() {
		while (!this.listener.isClosed()) {
			try (Socket client = this.listener.accept()) {
				signIn(client);
			}
			catch (IOException ex) {
				// A client that refuses hangs up
			}
		}
	}

	private void signIn(Socket plain) throws IOException {
		char flags = (char) (0xf7 | ((this.tls != null) ? CLIENT_SSL : 0));
		// Protocol, version, id, seed, flags, charset, status, more flags, more seed
		write(plain, 0, "\n5.7.32\0\1\0\0\0seedseed\0\377" + flags + "\55\2\0\77\0\25" + "\0".repeat(10)
				+ "seedseedseed\0mysql_native_password\0");
		Socket client = plain;
		int sequence = 2;
		if ((read(plain).charAt(1) & CLIENT_SSL) != 0) {
			SSLSocket secured = (SSLSocket) this.tls.getSocketFactory().createSocket(plain, null, true);
			read(secured);
			this.serverNames.addAll(((ExtendedSSLSession) secured.getSession()).getRequestedServerNames());
			client = secured;
			sequence++;
		}
		this.switches.incrementAndGet();
		write(client, sequence, "\376mysql_clear_password\0");
		this.answers.add(read(client));
		write(client, sequence + 2, "\377" + this.denial);
	}

	private static String read(Socket socket) throws IOException {
		DataInputStream in = new DataInputStream(socket.getInputStream());
		byte[] body = new byte[Integer.reverseBytes(in.readInt()) & 0xffffff];
		in.readFully(body);
		return new String(body, StandardCharsets.ISO_8859_1);
	}

	private static void write(Socket socket, int sequence, String body) throws IOException {
		socket.getOutputStream()
			.write(ByteBuffer.allocate(4 + body.length())
				.putInt(Integer.reverseBytes(body.length() | sequence << 24))
				.put(body.getBytes(StandardCharsets.ISO_8859_1))
				.array());
	}

	@Override
	public void close() throws IOException {
		this.listener.close();
	}

}
