package io.github.s2spring.dataapi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A request body that can be sent once. The JDK's client can be set, for a whole JVM, to
 * repeat a POST whose connection was lost; with this body it cannot run a statement
 * twice.
 */
final class OneShotBody implements HttpRequest.BodyPublisher {

	private final AtomicBoolean sent = new AtomicBoolean();

	private final HttpRequest.BodyPublisher bytes;

	OneShotBody(byte[] bytes) {
		this.bytes = HttpRequest.BodyPublishers.ofByteArray(bytes);
	}

	boolean wasSent() {
		return this.sent.get();
	}

	@Override
	public long contentLength() {
		return this.bytes.contentLength();
	}

	@Override
	public void subscribe(Flow.Subscriber<? super ByteBuffer> subscriber) {
		if (this.sent.compareAndSet(false, true)) {
			this.bytes.subscribe(subscriber);
			return;
		}
		HttpRequest.BodyPublishers.ofInputStream(() -> {
			throw new UncheckedIOException(new IOException("The connection was lost, and a statement is never resent"));
		}).subscribe(subscriber);
	}

}
