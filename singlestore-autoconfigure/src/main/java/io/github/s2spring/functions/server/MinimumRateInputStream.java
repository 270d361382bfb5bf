package io.github.s2spring.functions.server;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.function.BooleanSupplier;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

import io.github.s2spring.functions.wire.RequestException;

/**
 * A connection's input, which can fail the request if the caller sends too slowly. A slow
 * caller would otherwise hold its memory reservation while other batches wait.
 */
final class MinimumRateInputStream extends FilterInputStream {

	private static final int BYTES_PER_WINDOW = 64 * 1024;

	private static final Duration WINDOW = Duration.ofSeconds(5);

	private @Nullable BooleanSupplier othersAreWaiting;

	private int received;

	private long blockedNanos;

	MinimumRateInputStream(InputStream in) {
		super(in);
	}

	/**
	 * Starts or stops requiring the minimum rate. While it is required, the socket needs
	 * a read timeout, or a caller that sends nothing would never be noticed.
	 * @param othersAreWaiting tells whether any batch waits for memory, or is
	 * {@code null} to stop
	 */
	void requireMinimumRate(@Nullable BooleanSupplier othersAreWaiting) {
		this.othersAreWaiting = othersAreWaiting;
		this.received = 0;
		this.blockedNanos = 0;
	}

	@Override
	public int read(byte[] bytes, int offset, int length) throws IOException {
		BooleanSupplier othersAreWaiting = this.othersAreWaiting;
		if (othersAreWaiting == null) {
			return this.in.read(bytes, offset, length);
		}
		int count;
		do {
			long start = System.nanoTime();
			count = readUntilTimeout(bytes, offset, length);
			this.blockedNanos += System.nanoTime() - start;
			this.received += Math.max(count, 0);
			if (this.received >= BYTES_PER_WINDOW) {
				requireMinimumRate(othersAreWaiting);
			}
			else if (this.blockedNanos > WINDOW.toNanos() && othersAreWaiting.getAsBoolean()) {
				throw new RequestException(HttpStatus.SERVICE_UNAVAILABLE, "The batch arrives too slowly while others "
						+ "wait for its memory; send it faster, or raise singlestoredb.ext-func.max-memory");
			}
		}
		while (count == 0 && length > 0);
		return count;
	}

	private int readUntilTimeout(byte[] bytes, int offset, int length) throws IOException {
		try {
			return this.in.read(bytes, offset, length);
		}
		catch (SocketTimeoutException ex) {
			return 0;
		}
	}

}
