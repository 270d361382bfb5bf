package io.github.s2spring.functions;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The used start of an array, so that a batch is not copied only to trim it.
 */
final class Bytes {

	private byte[] array;

	private int length;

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

	/**
	 * Lets go of the array, which the variables of calling methods would keep in the heap.
	 */
	void discard() {
		this.array = new byte[0];
		this.length = 0;
	}

	byte[] toArray() {
		return (this.length != this.array.length) ? Arrays.copyOf(this.array, this.length) : this.array;
	}

}
