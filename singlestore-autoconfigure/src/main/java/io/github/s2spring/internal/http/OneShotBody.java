package io.github.s2spring.internal.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A request body that can be sent once. The JDK's client can be set, for a whole JVM, to
 * repeat a POST whose connection was lost; with this body it cannot make the server act
 * twice.
 */
final class OneShotBody implements HttpRequest.BodyPublisher {

	private final AtomicBoolean sent = new AtomicBoolean();

	private final HttpRequest.BodyPublisher content;

	OneShotBody(HttpRequest.BodyPublisher content) {
		this.content = content;
	}

	boolean wasSent() {
		return this.sent.get();
	}

	@Override
	public long contentLength() {
		return this.content.contentLength();
	}

	@Override
	public void subscribe(Flow.Subscriber<? super ByteBuffer> subscriber) {
		if (this.sent.compareAndSet(false, true)) {
			this.content.subscribe(subscriber);
			return;
		}
		HttpRequest.BodyPublishers.ofInputStream(() -> {
			throw new UncheckedIOException(new IOException("the connection was lost, and a request is never resent"));
		}).subscribe(subscriber);
	}

}
