package io.github.s2spring.management;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

import org.jspecify.annotations.Nullable;

/**
 * A reply's body, read with bounded read-ahead. A read ends on interruption or silence,
 * and closing never drains.
 */
final class ResponseBodyStream extends InputStream implements HttpResponse.BodySubscriber<InputStream> {

	/** Deliveries of up to 48 KB each. */
	private static final int READ_AHEAD = 32;

	private final BlockingQueue<Delivery> deliveries = new LinkedBlockingQueue<>();

	private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();

	private final Deque<ByteBuffer> buffers = new ArrayDeque<>();

	private final Duration idleTimeout;

	private volatile boolean received;

	private boolean ended;

	private int taken;

	ResponseBodyStream(Duration idleTimeout) {
		this.idleTimeout = idleTimeout;
	}

	@Override
	public CompletionStage<InputStream> getBody() {
		return CompletableFuture.completedStage(this);
	}

	@Override
	public void onSubscribe(Flow.Subscription subscription) {
		this.subscription.complete(subscription);
		subscription.request(READ_AHEAD);
	}

	@Override
	public void onNext(List<ByteBuffer> item) {
		this.deliveries.add(new Delivery(item, false, null));
	}

	@Override
	public void onError(Throwable failure) {
		this.deliveries.add(new Delivery(List.of(), true, failure));
	}

	@Override
	public void onComplete() {
		this.received = true;
		this.deliveries.add(new Delivery(List.of(), true, null));
	}

	@Override
	public int read() throws IOException {
		byte[] one = new byte[1];
		return (read(one, 0, 1) != -1) ? one[0] & 0xFF : -1;
	}

	@Override
	public int read(byte[] target, int offset, int length) throws IOException {
		int count = 0;
		while (count < length) {
			ByteBuffer buffer = this.buffers.peek();
			if (buffer != null) {
				int step = Math.min(buffer.remaining(), length - count);
				buffer.get(target, offset + count, step);
				count += step;
				if (!buffer.hasRemaining()) {
					this.buffers.remove();
				}
			}
			else if (this.ended || (count > 0 && this.deliveries.isEmpty())) {
				return (count > 0) ? count : -1;
			}
			else {
				accept(take());
			}
		}
		return count;
	}

	private Delivery take() throws IOException {
		try {
			Delivery delivery = this.deliveries.poll(this.idleTimeout.toNanos(), TimeUnit.NANOSECONDS);
			if (delivery == null) {
				throw StreamingRequest.silentFor(this.idleTimeout);
			}
			return delivery;
		}
		catch (InterruptedException ex) {
			throw StreamingRequest.interrupted();
		}
	}

	private void accept(Delivery delivery) throws IOException {
		if (delivery.failure() != null) {
			throw new IOException("the reply was cut short", delivery.failure());
		}
		this.ended = delivery.last();
		this.buffers.addAll(delivery.buffers());
		this.taken++;
		if (this.taken == READ_AHEAD / 2 && !this.ended) {
			this.taken = 0;
			this.subscription.join().request(READ_AHEAD / 2);
		}
	}

	@Override
	@SuppressWarnings("FutureReturnValueIgnored") // Cancelling cannot fail
	public void close() {
		if (!this.received) {
			this.subscription.thenAccept(Flow.Subscription::cancel);
		}
	}

	private record Delivery(List<ByteBuffer> buffers, boolean last, @Nullable Throwable failure) {
	}

}
