package io.github.s2spring.test.internal.front;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/**
 * Builds a packet. Text is encoded as {@link PacketReader} decodes it.
 */
final class PacketWriter {

	private final ByteArrayOutputStream packet = new ByteArrayOutputStream();

	PacketWriter integer(long value, int size) {
		for (int i = 0; i < size; i++) {
			this.packet.write((int) (value >>> (8 * i)));
		}
		return this;
	}

	PacketWriter bytes(byte[] bytes) {
		this.packet.writeBytes(bytes);
		return this;
	}

	PacketWriter text(String text) {
		return bytes(text.getBytes(StandardCharsets.ISO_8859_1));
	}

	PacketWriter counted(byte[] bytes) {
		if (bytes.length < PacketReader.NULL_VALUE) {
			integer(bytes.length, 1);
		}
		else if (bytes.length < 1 << 16) {
			integer(0xFC, 1).integer(bytes.length, 2);
		}
		else if (bytes.length < 1 << 24) {
			integer(0xFD, 1).integer(bytes.length, 3);
		}
		else {
			integer(0xFE, 1).integer(bytes.length, 8);
		}
		return bytes(bytes);
	}

	byte[] toPacket() {
		return this.packet.toByteArray();
	}

	/**
	 * Overwrite an integer in a packet that is otherwise passed on as it is.
	 */
	static void overwrite(byte[] packet, int position, int value, int size) {
		for (int i = 0; i < size; i++) {
			packet[position + i] = (byte) (value >>> (8 * i));
		}
	}

}
