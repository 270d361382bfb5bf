package io.github.s2spring.functions.wire;

import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

import org.springframework.util.Assert;

/**
 * Lets Arrow read {@link SegmentedBytes} as a file, without a copy of the whole.
 */
final class BytesChannel implements SeekableByteChannel {

	private final SegmentedBytes bytes;

	private int position;

	BytesChannel(SegmentedBytes bytes) {
		this.bytes = bytes;
	}

	@Override
	public int read(ByteBuffer target) {
		if (this.position == this.bytes.length()) {
			return -1;
		}
		ByteBuffer slice = this.bytes.slice(this.position, target.remaining()).asBuffer();
		int count = slice.remaining();
		target.put(slice);
		this.position += count;
		return count;
	}

	@Override
	public long position() {
		return this.position;
	}

	@Override
	public SeekableByteChannel position(long position) {
		Assert.isTrue(position >= 0 && position <= size(), "an offset is outside the file");
		this.position = (int) position;
		return this;
	}

	@Override
	public long size() {
		return this.bytes.length();
	}

	@Override
	public int write(ByteBuffer source) {
		throw new NonWritableChannelException();
	}

	@Override
	public SeekableByteChannel truncate(long size) {
		throw new NonWritableChannelException();
	}

	@Override
	public boolean isOpen() {
		return true;
	}

	@Override
	public void close() {
	}

}
