package io.github.s2spring.internal.http;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Flow;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

import org.jspecify.annotations.Nullable;

/**
 * Hands what the calling thread writes to the HTTP client, no faster than the network
 * takes it. A write fails on an interrupt, or after the idle timeout.
 */
public final class RequestBodyStream extends OutputStream implements Flow.Publisher<ByteBuffer>, Flow.Subscription {

	private final Lock lock = new ReentrantLock();

	private final Condition changed = this.lock.newCondition();

	private volatile Flow.@Nullable Subscriber<? super ByteBuffer> subscriber;

	private final Duration idleTimeout;

	private boolean cancelled;

	private long demand;

	RequestBodyStream(Duration idleTimeout) {
		this.idleTimeout = idleTimeout;
	}

	@Override
	public void subscribe(Flow.Subscriber<? super ByteBuffer> subscriber) {
		subscriber.onSubscribe(this);
		change(() -> this.subscriber = subscriber);
	}

	@Override
	public void request(long count) {
		change(() -> this.demand += Math.min(count, Long.MAX_VALUE - this.demand));
	}

	@Override
	public void cancel() {
		change(() -> this.cancelled = true);
	}

	@Override
	public void write(int value) throws IOException {
		write(new byte[] { (byte) value }, 0, 1);
	}

	@Override
	public void write(byte[] bytes, int offset, int length) throws IOException {
		send(ByteBuffer.wrap(Arrays.copyOfRange(bytes, offset, offset + length)));
	}

	/**
	 * Writes a buffer that the caller will not touch again, without a copy where that is
	 * possible.
	 */
	public static void handOver(ByteBuffer buffer, OutputStream out) throws IOException {
		if (out instanceof RequestBodyStream stream) {
			stream.send(buffer);
		}
		else {
			out.write(buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining());
		}
	}

	private void send(ByteBuffer buffer) throws IOException {
		awaitDemand();
		Objects.requireNonNull(this.subscriber).onNext(buffer);
	}

	/**
	 * Ends the body, after its last byte has been written.
	 */
	public void complete() {
		Objects.requireNonNull(this.subscriber).onComplete();
	}

	private void awaitDemand() throws IOException {
		this.lock.lock();
		try {
			long nanos = this.idleTimeout.toNanos();
			while (!this.cancelled && (this.subscriber == null || this.demand == 0)) {
				if (nanos <= 0) {
					throw StreamingExchange.silentFor(this.idleTimeout);
				}
				nanos = this.changed.awaitNanos(nanos);
			}
			if (Thread.currentThread().isInterrupted()) {
				throw StreamingExchange.interrupted();
			}
			if (this.cancelled) {
				throw new BodyCancelledException();
			}
			this.demand--;
		}
		catch (InterruptedException ex) {
			throw StreamingExchange.interrupted();
		}
		finally {
			this.lock.unlock();
		}
	}

	private void change(Runnable change) {
		this.lock.lock();
		try {
			change.run();
			this.changed.signal();
		}
		finally {
			this.lock.unlock();
		}
	}

	/**
	 * The HTTP client wants no more of the body. The response, or its failure, says why.
	 */
	public static final class BodyCancelledException extends IOException {

		private static final long serialVersionUID = 1L;

	}

}
