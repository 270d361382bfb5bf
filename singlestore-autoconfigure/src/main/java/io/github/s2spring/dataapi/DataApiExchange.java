package io.github.s2spring.dataapi;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpTimeoutException;
import java.sql.SQLException;
import java.time.Duration;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.http.StreamingExchange;

/**
 * One request to the Data API, and its reply as a stream. A failure is thrown as an
 * {@link IOException} whose cause is the {@link SQLException} to report.
 */
final class DataApiExchange extends InputStream {

	/** Small, because an application may hold many results open. */
	private static final int READ_AHEAD = 4;

	private final URI server;

	private final StreamingExchange exchange;

	/**
	 * Creates an exchange with the timeouts of a {@link StreamingExchange}, where 0 means
	 * no limit.
	 */
	DataApiExchange(URI server, long idleTimeoutMillis, long totalTimeoutMillis) {
		this.server = server;
		this.exchange = new StreamingExchange(timeout(idleTimeoutMillis), timeout(totalTimeoutMillis), READ_AHEAD);
	}

	private static @Nullable Duration timeout(long millis) {
		return (millis > 0) ? Duration.ofMillis(millis) : null;
	}

	/**
	 * Posts the body, and returns the status once the reply has begun.
	 */
	int send(HttpClient client, HttpRequest.Builder request, byte[] body) throws IOException {
		try {
			this.exchange.start(client, request, "POST", HttpRequest.BodyPublishers.ofByteArray(body));
			return this.exchange.awaitResponse().statusCode();
		}
		catch (IOException ex) {
			throw new IOException(translate(ex));
		}
	}

	@Override
	public int read() throws IOException {
		byte[] one = new byte[1];
		return (read(one, 0, 1) > 0) ? one[0] & 0xFF : -1;
	}

	@Override
	public int read(byte[] target, int offset, int length) throws IOException {
		try {
			return this.exchange.read(target, offset, length);
		}
		catch (IOException ex) {
			throw new IOException(translate(ex));
		}
	}

	private SQLException translate(IOException ex) {
		if (ex instanceof InterruptedIOException) {
			return DataApiErrors.cancelled();
		}
		if (ex instanceof HttpTimeoutException && !(ex instanceof HttpConnectTimeoutException)) {
			return DataApiErrors.timedOut(this.server, this.exchange.hasReachedTotalTimeout() ? "query" : "socket");
		}
		return this.exchange.wasBodySent() ? DataApiErrors.lost(this.server, ex)
				: DataApiErrors.unreachable(this.server, ex);
	}

	void cancel() {
		this.exchange.cancel();
	}

	@Override
	public void close() {
		this.exchange.close();
	}

}
