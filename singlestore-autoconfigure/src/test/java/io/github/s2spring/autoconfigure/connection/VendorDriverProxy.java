package io.github.s2spring.autoconfigure.connection;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;

import io.github.s2spring.test.TestDatabase;

/**
 * Lets SingleStore's own JDBC driver connect to the embedded database, by answering for
 * the system variables that only SingleStore has. Everything else passes through, so the
 * SQL is still MariaDB's.
 */
public final class VendorDriverProxy implements AutoCloseable {

	/**
	 * The SingleStore version that the driver is told.
	 */
	public static final String VERSION = "8.9.3";

	private static final int CLIENT_SSL = 0x08;

	private static final byte COM_QUERY = 3;

	private final int serverPort;

	private final SSLContext tls;

	private final ServerSocket listener;

	private final ExecutorService threads = Executors.newCachedThreadPool();

	private final List<Socket> sockets = new CopyOnWriteArrayList<>();

	private final List<String> queries = new CopyOnWriteArrayList<>();

	private final List<Login> logins = new CopyOnWriteArrayList<>();

	private final AtomicInteger expiredLogins = new AtomicInteger();

	private volatile String pattern = "(?!)";

	private volatile String replacement;

	private VendorDriverProxy(int serverPort, SSLContext tls) {
		this.serverPort = serverPort;
		this.tls = tls;
		try {
			this.listener = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		this.threads.execute(this::accept);
	}

	/**
	 * Starts a proxy that offers no TLS.
	 */
	public static VendorDriverProxy to(TestDatabase database) {
		return new VendorDriverProxy(database.port(), null);
	}

	/**
	 * Starts a proxy that offers TLS, and ends it itself.
	 */
	public static VendorDriverProxy to(TestDatabase database, SSLContext tls) {
		return new VendorDriverProxy(database.port(), tls);
	}

	public int port() {
		return this.listener.getLocalPort();
	}

	/**
	 * A {@code jdbc:singlestore:} URL, without credentials.
	 */
	public String jdbcUrl(TestDatabase database) {
		return "jdbc:singlestore://127.0.0.1:" + port() + "/" + database.name();
	}

	/**
	 * The properties that connect an application through the proxy with the vendor's
	 * driver.
	 */
	public String[] properties(TestDatabase database) {
		return new String[] { "singlestoredb.url=" + jdbcUrl(database), "singlestoredb.user=" + database.user(),
				"singlestoredb.password=" + database.password() };
	}

	/**
	 * The statements that clients have sent, as they sent them.
	 */
	public List<String> queries() {
		return this.queries;
	}

	/**
	 * The sign-in requests that clients have sent.
	 */
	public List<Login> logins() {
		return this.logins;
	}

	/**
	 * Answers the next sign-ins with SingleStore's error for an expired token.
	 */
	void expireLogins(int count) {
		this.expiredLogins.set(count);
	}

	/**
	 * Sends other SQL in place of the statements that match a pattern.
	 */
	public void replace(String pattern, String replacement) {
		this.replacement = replacement;
		this.pattern = pattern;
	}

	private void accept() {
		while (!this.listener.isClosed()) {
			try {
				Socket client = this.listener.accept();
				this.sockets.add(client);
				this.threads.submit(() -> serve(client));
			}
			catch (IOException ex) {
				return;
			}
		}
	}

	private Void serve(Socket plainClient) throws IOException {
		try (plainClient; Socket server = new Socket("127.0.0.1", this.serverPort)) {
			plainClient.setTcpNoDelay(true);
			server.setTcpNoDelay(true);
			Socket client = signIn(plainClient, server);
			this.threads.submit(() -> {
				try (plainClient) {
					return server.getInputStream().transferTo(client.getOutputStream());
				}
			});
			while (true) {
				rewrite(Packet.read(client)).write(server, 0);
			}
		}
	}

	private Socket signIn(Socket plainClient, Socket server) throws IOException {
		offerTls(Packet.read(server)).write(plainClient, 0);
		Socket client = plainClient;
		Packet request = Packet.read(client);
		// The server never sees the request for TLS, so it counts one packet fewer
		int shift = 0;
		if ((request.body()[1] & CLIENT_SSL) != 0) {
			client = secure(plainClient);
			request = Packet.read(client);
			request.body()[1] &= (byte) ~CLIENT_SSL;
			shift = 1;
		}
		this.logins.add(Login.of(request, client));
		if (this.expiredLogins.getAndDecrement() > 0) {
			// 0x0a44 is error 2628
			new Packet(request.sequence(), "\377\104\012#28000Token expired".getBytes(StandardCharsets.ISO_8859_1))
				.write(client, 1);
			throw new EOFException();
		}
		while (true) {
			request.write(server, -shift);
			Packet answer = Packet.read(server);
			answer.write(client, shift);
			if (answer.body()[0] == 0 || answer.body()[0] == -1) {
				return client;
			}
			request = Packet.read(client);
		}
	}

	private Packet offerTls(Packet greeting) {
		byte[] body = greeting.body();
		// After the version come its NUL, the connection's id, eight bytes of seed, a
		// filler and the flags
		int flags = greeting.text().indexOf('\0') + 15;
		body[flags] = (byte) ((this.tls != null) ? (body[flags] | CLIENT_SSL) : (body[flags] & ~CLIENT_SSL));
		return greeting;
	}

	private Socket secure(Socket client) throws IOException {
		SSLSocket secured = (SSLSocket) this.tls.getSocketFactory().createSocket(client, null, true);
		secured.setWantClientAuth(true);
		return secured;
	}

	private Packet rewrite(Packet packet) {
		if (packet.sequence() != 0 || packet.body()[0] != COM_QUERY) {
			return packet;
		}
		String sql = packet.text().substring(1);
		this.queries.add(sql);
		String rewritten = sql.matches(this.pattern) ? this.replacement : sql.replace("@@aggregator_id", "1")
			.replace("@@memsql_version", "'" + VERSION + "'")
			.replaceFirst(
					"(?i)^SET (@@SESSION\\.|SESSION )?(enable_extended_types_metadata|vector_type_project_format)=\\w+$",
					"DO 0");
		return new Packet(0, ((char) COM_QUERY + rewritten).getBytes(StandardCharsets.ISO_8859_1));
	}

	@Override
	public void close() {
		try {
			this.listener.close();
			for (Socket socket : this.sockets) {
				socket.close();
			}
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		this.threads.shutdownNow();
	}

	/**
	 * A sign-in request. All but the text is null without TLS.
	 */
	public record Login(String text, String cipher, String serverName, String client) {

		static Login of(Packet request, Socket socket) {
			if (!(socket instanceof SSLSocket secured)) {
				return new Login(request.text(), null, null, null);
			}
			ExtendedSSLSession session = (ExtendedSSLSession) secured.getSession();
			List<SNIServerName> names = session.getRequestedServerNames();
			return new Login(request.text(), session.getCipherSuite(),
					names.isEmpty() ? null : ((SNIHostName) names.get(0)).getAsciiName(), clientOf(session));
		}

		private static String clientOf(ExtendedSSLSession session) {
			try {
				return session.getPeerPrincipal().getName();
			}
			catch (SSLException ex) {
				return null;
			}
		}

	}

	private record Packet(int sequence, byte[] body) {

		static Packet read(Socket socket) throws IOException {
			DataInputStream in = new DataInputStream(socket.getInputStream());
			int header = Integer.reverseBytes(in.readInt());
			byte[] body = new byte[header & 0xffffff];
			in.readFully(body);
			return new Packet(header >>> 24, body);
		}

		void write(Socket socket, int shift) throws IOException {
			int header = this.body.length | (this.sequence + shift) << 24;
			socket.getOutputStream()
				.write(ByteBuffer.allocate(4 + this.body.length)
					.putInt(Integer.reverseBytes(header))
					.put(this.body)
					.array());
		}

		String text() {
			return new String(this.body, StandardCharsets.ISO_8859_1);
		}

	}

}
