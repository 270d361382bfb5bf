package io.github.s2spring.functions.wire;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Collects bytes, up to a limit, into {@link SegmentedBytes}. A single array would need
 * up to three times the memory while it grows. It would also need contiguous space in the
 * heap, and since G1 does not move large arrays, it can fail to find any with half of the
 * heap free.
 */
public class ByteSink extends OutputStream {

	/**
	 * The most bytes that are read or written at once. The JDK copies through a direct
	 * buffer as large as the transfer, and keeps it for as long as the thread lives.
	 */
	public static final int TRANSFER_SIZE = 64 * 1024;

	/**
	 * Four arrays of this size, with their object headers, fill G1's smallest region.
	 */
	public static final int SEGMENT_SIZE = 256 * 1024 - 64;

	private static final int FIRST_SIZE = 512;

	private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

	private final List<byte[]> fullSegments = new ArrayList<>();

	private final int limit;

	private final IntFunction<RequestException> overflow;

	private final IntConsumer beforeGrowth;

	private byte[] segment = new byte[0];

	private int position;

	/**
	 * Creates a sink for which the caller has already reserved the memory.
	 */
	public ByteSink(int limit, IntFunction<RequestException> overflow) {
		this(limit, overflow, (more) -> {
		});
	}

	/**
	 * Creates a sink that reports each allocation before making it.
	 * @param overflow given the limit, creates the exception for exceeding it
	 * @param beforeGrowth is told how many more bytes are about to be allocated
	 */
	ByteSink(int limit, IntFunction<RequestException> overflow, IntConsumer beforeGrowth) {
		this.limit = limit;
		this.overflow = overflow;
		this.beforeGrowth = beforeGrowth;
	}

	public final int length() {
		return this.fullSegments.size() * SEGMENT_SIZE + this.position;
	}

	public final void requireRoom(long count) {
		if (count > this.limit - length()) {
			throw this.overflow.apply(this.limit);
		}
	}

	@Override
	public final void write(int value) {
		if (this.position == this.segment.length) {
			grow();
		}
		this.segment[this.position++] = (byte) value;
	}

	/**
	 * Writes eight bytes in little-endian order.
	 */
	public final void writeLong(long value) {
		int start = this.position;
		if (this.segment.length - start < Long.BYTES) {
			writeLongAcross(value);
			return;
		}
		this.position = start + Long.BYTES;
		LONG.set(this.segment, start, value);
	}

	private void writeLongAcross(long value) {
		for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
			write((int) (value >>> shift));
		}
	}

	@Override
	public final void write(byte[] source, int offset, int length) {
		if (this.segment.length - this.position < length) {
			writeAcross(source, offset, length);
			return;
		}
		System.arraycopy(source, offset, this.segment, this.position, length);
		this.position += length;
	}

	private void writeAcross(byte[] source, int offset, int length) {
		requireRoom(length);
		for (int done = 0; done < length;) {
			int count = Math.min(length - done, room());
			System.arraycopy(source, offset + done, this.segment, this.position, count);
			this.position += count;
			done += count;
		}
	}

	/**
	 * Reads the given number of bytes from a source, and returns {@code false} if the
	 * source ended first.
	 */
	public final boolean readFrom(ByteSource in, int length) throws IOException {
		for (int done = 0; done < length;) {
			int maxCount = Math.min(Math.min(length - done, room()), TRANSFER_SIZE);
			int count = in.read(this.segment, this.position, maxCount);
			if (count < 0) {
				return false;
			}
			this.position += count;
			done += count;
		}
		return true;
	}

	/**
	 * Returns how many more bytes fit in the current segment, growing first if it is
	 * full.
	 */
	private int room() {
		if (this.position == this.segment.length) {
			grow();
		}
		return this.segment.length - this.position;
	}

	private void grow() {
		requireRoom(1);
		if (this.position == SEGMENT_SIZE) {
			this.fullSegments.add(this.segment);
			this.segment = new byte[0];
			this.position = 0;
		}
		// Only the first segment starts small
		int preferred = this.fullSegments.isEmpty() ? Math.max(FIRST_SIZE, 4 * this.position) : SEGMENT_SIZE;
		int size = Math.min(Math.min(preferred, SEGMENT_SIZE), this.limit - this.fullSegments.size() * SEGMENT_SIZE);
		this.beforeGrowth.accept(size - this.position);
		try {
			this.segment = Arrays.copyOf(this.segment, size);
		}
		catch (OutOfMemoryError ex) {
			// The rest of the application has filled the heap
			throw RequestException.heapFull();
		}
	}

	public final SegmentedBytes toBytes() {
		List<byte[]> segments = new ArrayList<>(this.fullSegments);
		segments.add(this.segment);
		return new SegmentedBytes(segments, length());
	}

	/**
	 * A source of bytes, with the contract of {@code InputStream.read(byte[], int, int)}.
	 */
	public interface ByteSource {

		int read(byte[] target, int offset, int length) throws IOException;

	}

}
