package io.github.s2spring.test.internal.front;

import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;

import javax.net.ssl.SSLSocket;

import org.jspecify.annotations.Nullable;

/**
 * A connection that has signed in. The engine checks the password; the front only changes
 * which features each side is told about, and ends TLS.
 *
 * @param client the client's end
 * @param engine the engine's end
 * @param connectionId the engine's ID for the connection
 * @param login what the client asked for
 * @param status the engine's status flags
 */
record SignedInConnection(PacketChannel client, PacketChannel engine, int connectionId, LoginRequest login,
		int status) {

	/** MariaDB clears this flag to say that it has flags of its own. */
	private static final int PLAIN_MYSQL = 0x1;

	private static final int TLS = 0x800;

	private static final int COMPRESSION = 0x20;

	/** SingleStore always ends a result with an EOF packet, so this is not offered. */
	private static final int NO_EOF = 0x1000000;

	/** The flag of MariaDB's own that makes it label JSON columns. */
	private static final int EXTENDED_METADATA = 0x8;

	private static final int TIMEOUT_MILLIS = 30_000;

	static SignedInConnection relay(Socket clientSocket, Socket engineSocket, @Nullable TlsTermination tls)
			throws IOException {
		PacketChannel client = PacketChannel.forSignIn(clientSocket);
		PacketChannel engine = PacketChannel.forSignIn(engineSocket);
		clientSocket.setSoTimeout(TIMEOUT_MILLIS);
		int connectionId = greet(client, engine.read());
		byte[] request = client.read();
		if (tls != null && (new PacketReader(request, 0).integer(4) & TLS) != 0) {
			engine.send(forEngine(request));
			SSLSocket secured = tls.accept(clientSocket);
			client = client.continuedOn(secured);
			engine = engine.continuedOn(tls.connect(engineSocket, secured.getSession()));
			request = client.read();
		}
		else {
			// Some clients set the flag although TLS was not offered, and then do without
			PacketWriter.overwrite(request, 0, new PacketReader(request, 0).integer(4) & ~TLS, 4);
			client = client.continuedOn(clientSocket);
			engine = engine.continuedOn(engineSocket);
		}
		LoginRequest login = LoginRequest.ofHandshake(request);
		engine.send(forEngine(request));
		byte[] verdict = authenticate(client, engine);
		if (!StatusPackets.isOk(verdict)) {
			throw new EOFException("The engine refused the sign-in");
		}
		clientSocket.setSoTimeout(0);
		if ((login.capabilities() & COMPRESSION) != 0) {
			client.startCompression();
		}
		return new SignedInConnection(client, engine, connectionId, login, StatusPackets.status(verdict));
	}

	/**
	 * Relay challenges and answers until the engine decides.
	 * @return the OK or error packet, which the client has been sent
	 */
	static byte[] authenticate(PacketChannel client, PacketChannel engine) throws IOException {
		while (true) {
			byte[] answer = engine.read();
			client.send(answer);
			if (StatusPackets.isOk(answer) || StatusPackets.isError(answer)) {
				return answer;
			}
			engine.send(client.read());
		}
	}

	private static int greet(PacketChannel client, byte[] greeting) throws IOException {
		if (StatusPackets.isError(greeting)) {
			client.send(greeting);
			throw new EOFException("The engine refused the connection");
		}
		PacketReader reader = new PacketReader(greeting, 1);
		reader.terminatedText();
		int connectionId = reader.integer(4);
		reader.bytes(9);
		// The two halves of the flags lie either side of the collation and the status
		int flags = reader.position();
		int capabilities = reader.integer(2);
		reader.bytes(3);
		capabilities = ((capabilities | reader.integer(2) << 16) | PLAIN_MYSQL) & ~NO_EOF;
		PacketWriter.overwrite(greeting, flags, capabilities, 2);
		PacketWriter.overwrite(greeting, flags + 5, capabilities >>> 16, 2);
		PacketWriter.overwrite(greeting, flags + 14, 0, 4);
		client.send(greeting);
		return connectionId;
	}

	private static byte[] forEngine(byte[] request) {
		int capabilities = new PacketReader(request, 0).integer(4);
		PacketWriter.overwrite(request, 0, capabilities & ~(PLAIN_MYSQL | NO_EOF | COMPRESSION), 4);
		PacketWriter.overwrite(request, 28, EXTENDED_METADATA, 4);
		return request;
	}

}
