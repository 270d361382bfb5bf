package io.github.s2spring.test.internal.front;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;

import org.jspecify.annotations.Nullable;

/**
 * One end of a connection, as packets. It joins and splits those over 16 MB and numbers
 * them itself, as the two ends do not see the same number of packets.
 */
final class PacketChannel {

	private static final int MAX_CHUNK = 0xFFFFFF;

	private static final int BUFFER_SIZE = 16 * 1024;

	static final int WATCH_INTERVAL_MILLIS = 250;

	private final Socket socket;

	private final InputStream input;

	private OutputStream output;

	private @Nullable CompressedFrames compression;

	private int sequence;

	private PacketChannel(Socket socket, InputStream input, int sequence) throws IOException {
		this.socket = socket;
		this.input = input;
		this.output = new BufferedOutputStream(socket.getOutputStream(), BUFFER_SIZE);
		this.sequence = sequence;
	}

	/**
	 * Open a channel that never reads ahead, as a TLS handshake may follow a packet.
	 */
	static PacketChannel forSignIn(Socket socket) throws IOException {
		socket.setTcpNoDelay(true);
		return new PacketChannel(socket, socket.getInputStream(), 0);
	}

	/**
	 * Go on over a socket, which is this channel's own or TLS on top of it.
	 */
	PacketChannel continuedOn(Socket next) throws IOException {
		return new PacketChannel(next, new BufferedInputStream(next.getInputStream(), BUFFER_SIZE), this.sequence);
	}

	void startCompression() throws IOException {
		this.compression = new CompressedFrames(this.input);
		this.output = new BufferedOutputStream(this.compression.framing(this.socket.getOutputStream()), BUFFER_SIZE);
	}

	byte[] read() throws IOException {
		byte[] chunk = readChunk();
		if (chunk.length < MAX_CHUNK) {
			return chunk;
		}
		PacketWriter whole = new PacketWriter().bytes(chunk);
		while (chunk.length == MAX_CHUNK) {
			chunk = readChunk();
			whole.bytes(chunk);
		}
		return whole.toPacket();
	}

	/**
	 * Read a packet, first flushing the other end if this one has nothing ready. The wait
	 * ends if the other end hangs up, so that neither side outlives the other.
	 */
	byte[] readFor(PacketChannel other) throws IOException {
		if (this.input.available() == 0) {
			other.flush();
			while (!awaitInput(WATCH_INTERVAL_MILLIS)) {
				other.checkOpen();
			}
		}
		return read();
	}

	/**
	 * Throw an exception if the peer has hung up.
	 */
	void checkOpen() throws IOException {
		awaitInput(1);
	}

	void write(byte[] packet) throws IOException {
		int size = MAX_CHUNK;
		for (int offset = 0; size == MAX_CHUNK; offset += size) {
			size = Math.min(MAX_CHUNK, packet.length - offset);
			byte[] header = { 0, 0, 0, (byte) this.sequence++ };
			PacketWriter.overwrite(header, 0, size, 3);
			this.output.write(header);
			this.output.write(packet, offset, size);
		}
	}

	void send(byte[] packet) throws IOException {
		write(packet);
		flush();
	}

	void sendCommand(byte[] command) throws IOException {
		this.sequence = 0;
		send(command);
	}

	void close() throws IOException {
		this.socket.close();
	}

	void flush() throws IOException {
		this.output.flush();
	}

	/**
	 * Wait for a byte without taking it.
	 * @return whether there is one
	 * @throws EOFException if the peer has hung up
	 */
	boolean awaitInput(int timeoutMillis) throws IOException {
		if (this.compression != null && this.compression.hasInput()) {
			return true;
		}
		this.socket.setSoTimeout(timeoutMillis);
		try {
			this.input.mark(1);
			if (this.input.read() < 0) {
				throw new EOFException();
			}
			this.input.reset();
			return true;
		}
		catch (SocketTimeoutException ex) {
			return false;
		}
		finally {
			this.socket.setSoTimeout(0);
		}
	}

	private byte[] readChunk() throws IOException {
		PacketReader header = new PacketReader(readBytes(4), 0);
		int size = header.integer(3);
		this.sequence = header.integer(1) + 1;
		return readBytes(size);
	}

	private byte[] readBytes(int size) throws IOException {
		return (this.compression != null) ? this.compression.read(size) : readFully(this.input, size);
	}

	static byte[] readFully(InputStream input, int size) throws IOException {
		byte[] bytes = input.readNBytes(size);
		if (bytes.length < size) {
			throw new EOFException();
		}
		return bytes;
	}

}
