package io.github.s2spring.internal.http;

import java.net.http.HttpClient;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

import org.jspecify.annotations.Nullable;

/**
 * Sets up the JDK's HTTP client for use with a {@link StreamingExchange}.
 */
public final class HttpClients {

	private HttpClients() {
	}

	/**
	 * Returns a builder for an HTTP/1.1 client. With that version, giving up on a request
	 * closes its socket, which the server notices.
	 * @param connectTimeout the time allowed for opening a connection, or null for no
	 * limit
	 */
	public static HttpClient.Builder newBuilder(String threadName, @Nullable Duration connectTimeout) {
		HttpClient.Builder builder = HttpClient.newBuilder()
			.version(HttpClient.Version.HTTP_1_1)
			.executor(newThreadPool(threadName));
		return (connectTimeout != null) ? builder.connectTimeout(connectTimeout) : builder;
	}

	/**
	 * Returns a pool of daemon threads that end after two idle seconds. It needs no
	 * shutdown, which matters because a client cannot be closed on Java 17.
	 * <p>
	 * Running the client's tasks on its I/O thread instead would be faster, but the
	 * client then requests more from the socket than it delivers. When the reader pauses,
	 * hundreds of megabytes pile up inside it.
	 */
	private static Executor newThreadPool(String threadName) {
		return new ThreadPoolExecutor(0, Integer.MAX_VALUE, 2, TimeUnit.SECONDS, new SynchronousQueue<>(), (task) -> {
			Thread thread = new Thread(null, task, threadName, 0, false);
			thread.setDaemon(true);
			return thread;
		});
	}

}
