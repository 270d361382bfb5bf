package io.github.s2spring.test.internal.front;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;

/**
 * The frames of the compressed protocol, on the client's side only. Nothing is gained by
 * compressing on loopback, so the front's own frames hold plain bytes, as the protocol
 * allows.
 */
final class CompressedFrames {

	private static final int HEADER_SIZE = 7;

	private final InputStream source;

	private InputStream frame = InputStream.nullInputStream();

	private int sequence;

	CompressedFrames(InputStream source) {
		this.source = source;
	}

	boolean hasInput() throws IOException {
		return this.frame.available() > 0;
	}

	byte[] read(int size) throws IOException {
		ByteArrayOutputStream bytes = new ByteArrayOutputStream();
		while (bytes.size() < size) {
			if (!hasInput()) {
				readFrame();
			}
			bytes.writeBytes(this.frame.readNBytes(size - bytes.size()));
		}
		return bytes.toByteArray();
	}

	/**
	 * Return a stream that makes a frame of each write.
	 */
	OutputStream framing(OutputStream target) {
		return new OutputStream() {

			@Override
			public void write(int value) throws IOException {
				write(new byte[] { (byte) value }, 0, 1);
			}

			@Override
			public void write(byte[] bytes, int offset, int length) throws IOException {
				target.write(new PacketWriter().integer(length, 3)
					.integer(CompressedFrames.this.sequence++, 1)
					.integer(0, 3)
					.bytes(Arrays.copyOfRange(bytes, offset, offset + length))
					.toPacket());
			}

		};
	}

	private void readFrame() throws IOException {
		PacketReader header = new PacketReader(PacketChannel.readFully(this.source, HEADER_SIZE), 0);
		this.frame = new ByteArrayInputStream(PacketChannel.readFully(this.source, header.integer(3)));
		this.sequence = header.integer(1) + 1;
		if (header.integer(3) != 0) {
			try (InputStream inflating = new InflaterInputStream(this.frame)) {
				this.frame = new ByteArrayInputStream(inflating.readAllBytes());
			}
		}
	}

}
