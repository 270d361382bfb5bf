package io.github.s2spring.test.internal.front;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPInputStream;

/**
 * The file that a client sends for {@code LOAD DATA LOCAL}: packets up to an empty one.
 */
final class FileUpload extends InputStream {

	private static final int PACKET_SIZE = 1 << 16;

	private final PacketChannel client;

	private final PacketChannel engine;

	private ByteArrayInputStream packet = new ByteArrayInputStream(new byte[0]);

	private boolean ended;

	private FileUpload(PacketChannel client, PacketChannel engine) {
		this.client = client;
		this.engine = engine;
	}

	/**
	 * Ask the client for the file, and pass it to the engine. A damaged archive ends both
	 * connections, since the protocol has no other way to keep the engine from committing
	 * the part that it has.
	 */
	static void relay(byte[] request, PacketChannel client, PacketChannel engine, boolean gzipped) throws IOException {
		client.send(request);
		FileUpload file = new FileUpload(client, engine);
		// A client that refuses to send the file sends an empty one
		InputStream content = (gzipped && file.available() > 0) ? new GZIPInputStream(file) : file;
		byte[] data;
		do {
			data = content.readNBytes(PACKET_SIZE);
			engine.write(data);
		}
		while (data.length > 0);
		engine.flush();
		file.transferTo(OutputStream.nullOutputStream());
	}

	/**
	 * Wait for the next packet if need be, so that 0 means the end. That is how
	 * {@link GZIPInputStream} tells whether another archive follows.
	 */
	@Override
	public int available() throws IOException {
		if (this.packet.available() == 0 && !this.ended) {
			this.packet = new ByteArrayInputStream(this.client.readFor(this.engine));
			this.ended = this.packet.available() == 0;
		}
		return this.packet.available();
	}

	@Override
	public int read() throws IOException {
		return (available() > 0) ? this.packet.read() : -1;
	}

	@Override
	public int read(byte[] target, int offset, int length) throws IOException {
		return (available() > 0) ? this.packet.read(target, offset, length) : -1;
	}

}
