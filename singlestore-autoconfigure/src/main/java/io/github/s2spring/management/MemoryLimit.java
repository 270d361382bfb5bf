package io.github.s2spring.management;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.util.StreamUtils;
import org.springframework.util.unit.DataSize;

/**
 * The most bytes to read into memory: what was asked for, or less if the heap could not
 * hold that.
 *
 * @param configured the configured limit
 * @param heapPerByte how many times the body's size the heap must be
 */
record MemoryLimit(DataSize configured, int heapPerByte) {

	private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

	long bytes() {
		long room = Runtime.getRuntime().maxMemory() / this.heapPerByte;
		return Math.min(this.configured.toBytes(), Math.min(room, LONGEST_ARRAY));
	}

	/**
	 * Return the body, or {@code null} as soon as it proves to be over the limit.
	 */
	byte @Nullable [] read(ClientHttpResponse response, Deadline deadline) throws IOException {
		long max = bytes();
		if (response.getHeaders().getContentLength() > max) {
			return null;
		}
		InputStream body = response.getBody();
		// Kept in pieces, since a buffer that doubles needs three times the body's size
		List<byte[]> pieces = new ArrayList<>();
		byte[] buffer = new byte[StreamUtils.BUFFER_SIZE];
		int filled = 0;
		int size = 0;
		for (int count = 0; count != -1; count = body.read(buffer, filled, buffer.length - filled)) {
			if (count > max - size) {
				return null;
			}
			if (count > 0 && deadline.hasPassed()) {
				throw new HttpTimeoutException("the reply did not end in time");
			}
			size += count;
			filled = (filled + count) % buffer.length;
			if (count > 0 && filled == 0) {
				pieces.add(buffer.clone());
			}
		}
		ByteBuffer whole = ByteBuffer.allocate(size);
		pieces.forEach(whole::put);
		return whole.put(buffer, 0, filled).array();
	}

	@Override
	public String toString() {
		return "the limit of " + bytes() + " bytes"
				+ ((bytes() < this.configured.toBytes()) ? " that this JVM's heap allows" : "");
	}

}
