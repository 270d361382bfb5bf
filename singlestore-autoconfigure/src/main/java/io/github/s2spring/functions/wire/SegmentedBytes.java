package io.github.s2spring.functions.wire;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The bytes of a batch or an answer, held in the arrays (segments) that a
 * {@link ByteSink} filled. All segments but the last are full and have the same size.
 */
public final class SegmentedBytes {

	private List<byte[]> segments;

	private int length;

	SegmentedBytes(byte[] array) {
		this(List.of(array), array.length);
	}

	SegmentedBytes(List<byte[]> segments, int length) {
		this.segments = segments;
		this.length = length;
	}

	public static SegmentedBytes of(String text) {
		return new SegmentedBytes(text.getBytes(StandardCharsets.UTF_8));
	}

	public int length() {
		return this.length;
	}

	/**
	 * The memory that the segments take, used or not.
	 */
	public int capacity() {
		int last = this.segments.size() - 1;
		return last * this.segments.get(0).length + this.segments.get(last).length;
	}

	/**
	 * Returns a view of the bytes from an offset to the end of that offset's segment, cut
	 * to the given length.
	 */
	public Slice slice(int offset, int maxLength) {
		int size = this.segments.get(0).length;
		int start = offset % size;
		int count = Math.min(maxLength, Math.min(size - start, this.length - offset));
		return new Slice(this.segments.get(offset / size), start, count);
	}

	public byte[] copy(int offset, int count) {
		ByteBuffer copy = ByteBuffer.allocate(count);
		while (copy.hasRemaining()) {
			copy.put(slice(offset + copy.position(), copy.remaining()).asBuffer());
		}
		return copy.array();
	}

	byte[] toArray() {
		return copy(0, this.length);
	}

	InputStream asStream() {
		int size = this.segments.get(0).length;
		return new SequenceInputStream(Collections.enumeration(IntStream.range(0, this.segments.size())
			.mapToObj((i) -> new ByteArrayInputStream(this.segments.get(i), 0, Math.min(size, this.length - i * size)))
			.toList()));
	}

	/**
	 * Drops the segments so that they can be collected, even though the calling methods
	 * still refer to this object.
	 */
	void discard() {
		this.segments = List.of(new byte[0]);
		this.length = 0;
	}

	/**
	 * A part of one segment.
	 */
	@SuppressWarnings("ArrayRecordComponent") // A view, which is never compared
	public record Slice(byte[] array, int start, int length) {

		public ByteBuffer asBuffer() {
			return ByteBuffer.wrap(this.array, this.start, this.length);
		}

	}

}
