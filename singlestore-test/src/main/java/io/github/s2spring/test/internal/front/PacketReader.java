package io.github.s2spring.test.internal.front;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of a packet. Text is decoded as one character for each byte, so that
 * it can be written back unchanged whatever its character set is.
 */
final class PacketReader {

	static final int NULL_VALUE = 0xFB;

	private final byte[] packet;

	private int position;

	PacketReader(byte[] packet, int position) {
		this.packet = packet;
		this.position = position;
	}

	int position() {
		return this.position;
	}

	boolean hasMore() {
		return this.position < this.packet.length;
	}

	int integer(int size) {
		int value = 0;
		for (int i = 0; i < size; i++) {
			value |= (i < 4) ? (this.packet[this.position + i] & 0xFF) << (8 * i) : 0;
		}
		this.position += size;
		return value;
	}

	int length() {
		int first = integer(1);
		return switch (first) {
			case 0xFC -> integer(2);
			case 0xFD -> integer(3);
			case 0xFE -> integer(8);
			default -> first;
		};
	}

	byte[] bytes(int count) {
		if (count < 0 || count > this.packet.length - this.position) {
			throw new IndexOutOfBoundsException("The packet ends inside a field");
		}
		this.position += count;
		return Arrays.copyOfRange(this.packet, this.position - count, this.position);
	}

	byte[] rest() {
		return bytes(this.packet.length - this.position);
	}

	String restAsText() {
		return text(rest());
	}

	/**
	 * Read a value of a text row, which is null for SQL's NULL.
	 */
	byte @Nullable [] value() {
		if ((this.packet[this.position] & 0xFF) == NULL_VALUE) {
			this.position++;
			return null;
		}
		return bytes(length());
	}

	String countedText() {
		return text(bytes(length()));
	}

	String terminatedText() {
		int end = this.position;
		while (end < this.packet.length && this.packet[end] != 0) {
			end++;
		}
		String text = text(bytes(end - this.position));
		this.position = Math.min(end + 1, this.packet.length);
		return text;
	}

	static String text(byte[] bytes) {
		return new String(bytes, StandardCharsets.ISO_8859_1);
	}

}
