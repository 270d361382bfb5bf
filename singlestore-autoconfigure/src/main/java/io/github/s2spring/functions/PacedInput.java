package io.github.s2spring.functions;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.function.BooleanSupplier;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/**
 * A connection's input, which can refuse a caller that sends slowly while others wait for
 * the memory that is reserved for it.
 */
final class PacedInput extends FilterInputStream {

	private static final int QUOTA = 64 * 1024;

	private static final Duration TIME_FOR_QUOTA = Duration.ofSeconds(5);

	private @Nullable BooleanSupplier othersWait;

	private int received;

	private long blockedNanos;

	PacedInput(InputStream in) {
		super(in);
	}

	/**
	 * Starts to demand the pace, or with {@code null} stops. Meanwhile the socket needs a
	 * timeout, or a caller that sends nothing is never looked at.
	 */
	void demandPace(@Nullable BooleanSupplier othersWait) {
		this.othersWait = othersWait;
		this.received = 0;
		this.blockedNanos = 0;
	}

	@Override
	public int read(byte[] bytes, int offset, int length) throws IOException {
		BooleanSupplier othersWait = this.othersWait;
		if (othersWait == null) {
			return this.in.read(bytes, offset, length);
		}
		int count;
		do {
			long start = System.nanoTime();
			count = readUntilTimeout(bytes, offset, length);
			this.blockedNanos += System.nanoTime() - start;
			this.received += Math.max(count, 0);
			if (this.received >= QUOTA) {
				demandPace(othersWait);
			}
			else if (this.blockedNanos > TIME_FOR_QUOTA.toNanos() && othersWait.getAsBoolean()) {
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
