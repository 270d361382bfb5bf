package io.github.s2spring.functions;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The used start of an array, so that a batch is not copied only to trim it.
 */
final class Bytes {

	private final byte[] array;

	private final int length;

	Bytes(byte[] array) {
		this(array, array.length);
	}

	Bytes(byte[] array, int length) {
		this.array = array;
		this.length = length;
	}

	static Bytes of(String text) {
		return new Bytes(text.getBytes(StandardCharsets.UTF_8));
	}

	byte[] array() {
		return this.array;
	}

	int length() {
		return this.length;
	}

	byte[] toArray() {
		return (this.length != this.array.length) ? Arrays.copyOf(this.array, this.length) : this.array;
	}

}
