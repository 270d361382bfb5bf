package io.github.s2spring.dataapi;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;

import org.jspecify.annotations.Nullable;

/**
 * One request, and its reply as a stream that holds a few buffers at a time. Unlike the
 * JDK's own body stream it has timeouts, heeds interrupts, and can be cancelled by
 * another thread. A failed read throws an {@link IOException} whose cause is the
 * {@link SQLException} to report.
 */
final class DataApiExchange extends InputStream {

	private static final List<ByteBuffer> END = Collections.unmodifiableList(new ArrayList<>());

	private final BlockingQueue<List<ByteBuffer>> arrivals = new LinkedBlockingQueue<>();

	private final AtomicReference<@Nullable SQLException> failure = new AtomicReference<>();

	private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();

	private final Deque<ByteBuffer> buffers = new ArrayDeque<>();

	private final URI server;

	private final long silenceNanos;

	private long patienceNanos;

	private volatile @Nullable Future<?> response;

	private volatile int status;

	private volatile boolean complete;

	private volatile boolean abandoned;

	private boolean ended;

	/**
	 * Creates an exchange that may wait for the server so long at a stretch, and so long
	 * in all; 0 is no limit. Time that the caller spends between reads is not counted.
	 */
	DataApiExchange(URI server, long silenceMillis, long patienceMillis) {
		this.server = server;
		this.silenceNanos = nanos(silenceMillis);
		this.patienceNanos = nanos(patienceMillis);
	}

	private static long nanos(long millis) {
		return (millis > 0) ? TimeUnit.MILLISECONDS.toNanos(millis) : Long.MAX_VALUE;
	}

	/**
	 * Posts the body, and returns the status once the reply has begun.
	 */
	int send(HttpClient client, HttpRequest.Builder request, byte[] bytes) throws IOException {
		checkNotFailed();
		OneShotBody body = new OneShotBody(bytes);
		CompletableFuture<HttpResponse<Void>> response = client.sendAsync(request.POST(body).build(), (info) -> {
			this.status = info.statusCode();
			this.arrivals.add(List.of());
			return HttpResponse.BodySubscribers.fromSubscriber(new Receiver());
		});
		this.response = response;
		response.exceptionally((ex) -> {
			fail(body.wasSent() ? DataApiErrors.lost(this.server, ex) : DataApiErrors.unreachable(this.server, ex));
			return null;
		});
		if (this.failure.get() != null) {
			response.cancel(true);
		}
		await();
		return this.status;
	}

	@Override
	public int read() throws IOException {
		byte[] one = new byte[1];
		return (read(one, 0, 1) > 0) ? one[0] & 0xFF : -1;
	}

	@Override
	public int read(byte[] target, int offset, int length) throws IOException {
		while (this.buffers.isEmpty()) {
			if (this.ended) {
				return -1;
			}
			receive();
		}
		ByteBuffer buffer = this.buffers.element();
		int count = Math.min(length, buffer.remaining());
		buffer.get(target, offset, count);
		if (!buffer.hasRemaining()) {
			this.buffers.remove();
		}
		return count;
	}

	@SuppressWarnings("ReferenceEquality")
	private void receive() throws IOException {
		List<ByteBuffer> arrival = await();
		if (arrival == END) {
			this.ended = true;
			return;
		}
		arrival.stream().filter(ByteBuffer::hasRemaining).forEach(this.buffers::add);
		this.subscription.join().request(1);
	}

	private List<ByteBuffer> await() throws IOException {
		checkNotFailed();
		long start = System.nanoTime();
		List<ByteBuffer> arrival = null;
		try {
			arrival = this.arrivals.poll(Math.min(this.silenceNanos, this.patienceNanos), TimeUnit.NANOSECONDS);
			if (arrival == null) {
				fail(DataApiErrors.timedOut(this.server,
						(this.patienceNanos < this.silenceNanos) ? "query" : "socket"));
			}
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			fail(DataApiErrors.cancelled());
		}
		this.patienceNanos -= System.nanoTime() - start;
		checkNotFailed();
		return Objects.requireNonNull(arrival);
	}

	private void checkNotFailed() throws IOException {
		SQLException failure = this.failure.get();
		if (failure != null) {
			throw new IOException(failure);
		}
	}

	/**
	 * Ends the exchange, from any thread: the reader gets this failure.
	 */
	void fail(SQLException failure) {
		if (this.failure.compareAndSet(null, failure)) {
			this.arrivals.add(END);
			close();
		}
	}

	/**
	 * Drops the socket, unless the whole reply has come and it can serve again.
	 */
	@Override
	@SuppressWarnings("FutureReturnValueIgnored")
	public void close() {
		Future<?> response = this.response;
		if (!this.complete && response != null) {
			this.abandoned = true;
			response.cancel(true);
			// A paused body only notices once it may flow again, and until then Java 17
			// counts it as in progress and keeps the client's thread
			this.subscription.thenAccept((paused) -> paused.request(Long.MAX_VALUE));
		}
	}

	private final class Receiver implements Flow.Subscriber<List<ByteBuffer>> {

		@Override
		public void onSubscribe(Flow.Subscription subscription) {
			DataApiExchange.this.subscription.complete(subscription);
			subscription.request(4);
		}

		@Override
		public void onNext(List<ByteBuffer> buffers) {
			if (!DataApiExchange.this.abandoned) {
				DataApiExchange.this.arrivals.add(buffers);
			}
		}

		@Override
		public void onError(Throwable ex) {
			fail(DataApiErrors.lost(DataApiExchange.this.server, ex));
		}

		@Override
		public void onComplete() {
			if (DataApiExchange.this.abandoned) {
				fail(DataApiErrors.cancelled());
				return;
			}
			DataApiExchange.this.complete = true;
			DataApiExchange.this.arrivals.add(END);
		}

	}

}
