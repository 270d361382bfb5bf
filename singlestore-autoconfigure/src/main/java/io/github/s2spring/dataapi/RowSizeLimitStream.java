package io.github.s2spring.dataapi;

import java.io.IOException;
import java.io.InputStream;

/**
 * Fails once the parser has read too many bytes for one row. The parser holds a whole
 * value in memory, and has no limit of its own for binary values, for JSON columns, or
 * for the values of a row together.
 */
final class RowSizeLimitStream extends InputStream {

	/** What the parser has read ahead is not counted, so it gets little at a time. */
	private static final int MAX_READ = 1024;

	private final InputStream body;

	private final int maxRowSize;

	private long rowSize;

	RowSizeLimitStream(InputStream body, int maxRowSize) {
		this.body = body;
		this.maxRowSize = maxRowSize;
	}

	void beginRow() {
		this.rowSize = 0;
	}

	@Override
	public int read() throws IOException {
		byte[] one = new byte[1];
		return (read(one, 0, 1) > 0) ? one[0] & 0xFF : -1;
	}

	@Override
	public int read(byte[] target, int offset, int length) throws IOException {
		if (this.rowSize > this.maxRowSize) {
			throw new IOException(DataApiErrors.rowTooLarge(this.maxRowSize));
		}
		int count = this.body.read(target, offset, Math.min(length, MAX_READ));
		this.rowSize += Math.max(count, 0);
		return count;
	}

	@Override
	public void close() throws IOException {
		this.body.close();
	}

}
