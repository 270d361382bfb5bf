package io.github.s2spring.management;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

import org.jspecify.annotations.Nullable;

/**
 * Hands what the calling thread writes to the HTTP client, no faster than the network
 * takes it.
 */
final class RequestBodyStream extends OutputStream implements Flow.Publisher<ByteBuffer>, Flow.Subscription {

	private final Lock lock = new ReentrantLock();

	private final Condition changed = this.lock.newCondition();

	private final AtomicReference<Flow.@Nullable Subscriber<? super ByteBuffer>> subscriber = new AtomicReference<>();

	private final Duration idleTimeout;

	private boolean subscribed;

	private boolean cancelled;

	private long demand;

	RequestBodyStream(Duration idleTimeout) {
		this.idleTimeout = idleTimeout;
	}

	@Override
	public void subscribe(Flow.Subscriber<? super ByteBuffer> subscriber) {
		boolean first = this.subscriber.compareAndSet(null, subscriber);
		subscriber.onSubscribe(this);
		if (first) {
			change(() -> this.subscribed = true);
		}
		else {
			subscriber.onError(new IOException("the connection was lost while sending"));
		}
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
	static void handOver(ByteBuffer buffer, OutputStream out) throws IOException {
		if (out instanceof RequestBodyStream stream) {
			stream.send(buffer);
		}
		else {
			out.write(buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining());
		}
	}

	private void send(ByteBuffer buffer) throws IOException {
		awaitDemand();
		Objects.requireNonNull(this.subscriber.get()).onNext(buffer);
	}

	void complete() {
		Objects.requireNonNull(this.subscriber.get()).onComplete();
	}

	private void awaitDemand() throws IOException {
		this.lock.lock();
		try {
			long nanos = this.idleTimeout.toNanos();
			while (!this.cancelled && (!this.subscribed || this.demand == 0)) {
				if (nanos <= 0) {
					throw StreamingRequest.silentFor(this.idleTimeout);
				}
				nanos = this.changed.awaitNanos(nanos);
			}
			if (Thread.currentThread().isInterrupted()) {
				throw StreamingRequest.interrupted();
			}
			if (this.cancelled) {
				throw new CancelledException();
			}
			this.demand--;
		}
		catch (InterruptedException ex) {
			throw StreamingRequest.interrupted();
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
	 * The HTTP client wants no more of the body.
	 */
	static final class CancelledException extends IOException {

		private static final long serialVersionUID = 1L;

	}

}
