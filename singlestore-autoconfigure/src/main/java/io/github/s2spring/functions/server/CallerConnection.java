package io.github.s2spring.functions.server;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import io.github.s2spring.functions.wire.ByteSink;
import io.github.s2spring.functions.wire.MemoryBudget;
import io.github.s2spring.functions.wire.SegmentedBytes;

/**
 * A connection that was accepted from a caller of the functions. Its own thread reads and
 * writes it. Other threads may close it, and a worker may check whether the caller has
 * disconnected.
 */
final class CallerConnection implements Closeable {

	private static final Log logger = LogFactory.getLog(CallerConnection.class);

	private static final int BUFFER_SIZE = 8 * 1024;

	private final AtomicReference<State> state = new AtomicReference<>(State.IDLE);

	private final Socket accepted;

	private final ScheduledThreadPoolExecutor timer;

	private final Duration ioTimeout;

	private Socket socket;

	private MinimumRateInputStream rateChecked = new MinimumRateInputStream(InputStream.nullInputStream());

	private InputStream in = InputStream.nullInputStream();

	private OutputStream out = OutputStream.nullOutputStream();

	private @Nullable Future<?> deadline;

	CallerConnection(Socket accepted, ScheduledThreadPoolExecutor timer, Duration ioTimeout) {
		this.accepted = accepted;
		this.socket = accepted;
		this.timer = timer;
		this.ioTimeout = ioTimeout;
	}

	Socket accepted() {
		return this.accepted;
	}

	/**
	 * Opens the streams of the accepted socket, or of a TLS socket that is layered over
	 * it.
	 */
	void open(Socket socket) throws IOException {
		this.socket = socket;
		this.rateChecked = new MinimumRateInputStream(socket.getInputStream());
		this.in = new BufferedInputStream(this.rateChecked, BUFFER_SIZE);
		this.out = socket.getOutputStream();
	}

	InputStream in() {
		return this.in;
	}

	/**
	 * Sends a message, in one packet if it is small. A buffered stream would do that too,
	 * but every idle connection would then hold a buffer.
	 */
	void send(byte[] head, SegmentedBytes body) throws IOException {
		int sent = Math.min(body.length(), BUFFER_SIZE);
		ByteBuffer first = ByteBuffer.allocate(head.length + sent);
		first.put(head).put(body.copy(0, sent));
		this.out.write(first.array());
		while (sent < body.length()) {
			SegmentedBytes.Slice slice = body.slice(sent, ByteSink.TRANSFER_SIZE);
			this.out.write(slice.array(), slice.start(), slice.length());
			sent += slice.length();
		}
		this.out.flush();
	}

	/**
	 * Makes reads fail if the caller sends too slowly while other batches wait for
	 * memory.
	 * @param othersAreWaiting tells whether any batch waits, or is {@code null} to lift
	 * the requirement
	 */
	void requireMinimumRate(@Nullable BooleanSupplier othersAreWaiting) throws IOException {
		this.rateChecked.requireMinimumRate(othersAreWaiting);
		this.socket.setSoTimeout((othersAreWaiting != null) ? (int) MemoryBudget.CHECK_INTERVAL_MILLIS : 0);
	}

	/**
	 * Closes the connection unless the next step is done in time. A socket timeout would
	 * stop neither a caller that trickles bytes nor one that does not read.
	 */
	void startDeadline() {
		clearDeadline();
		this.deadline = this.timer.schedule(this::close, this.ioTimeout.toMillis(), TimeUnit.MILLISECONDS);
	}

	void clearDeadline() {
		if (this.deadline != null) {
			this.deadline.cancel(false);
		}
	}

	/**
	 * Waits for the first byte of a request; {@code false} means that none will come.
	 */
	boolean awaitRequest() throws IOException {
		this.state.compareAndSet(State.BUSY, State.IDLE);
		return !isRetiring() && peek() && this.state.compareAndSet(State.IDLE, State.BUSY);
	}

	boolean hasHungUp() {
		try {
			this.socket.setSoTimeout(1);
			try {
				return !peek();
			}
			finally {
				this.socket.setSoTimeout(0);
			}
		}
		catch (SocketTimeoutException ex) {
			return false;
		}
		catch (IOException ex) {
			return true;
		}
	}

	private boolean peek() throws IOException {
		this.in.mark(1);
		boolean open = this.in.read() >= 0;
		this.in.reset();
		return open;
	}

	/**
	 * Shuts down the output and discards what the caller is still sending. Closing with
	 * unread input would reset the connection, and the caller might never see the answer.
	 */
	void drain() throws IOException {
		this.socket.shutdownOutput();
		this.state.compareAndSet(State.BUSY, State.IDLE);
		if (!isRetiring()) {
			this.in.transferTo(OutputStream.nullOutputStream());
		}
	}

	/**
	 * Closes the connection now if it is idle, and otherwise after its current request.
	 */
	void retire() {
		if (this.state.getAndSet(State.RETIRING) == State.IDLE) {
			close();
		}
	}

	boolean isRetiring() {
		return this.state.get() == State.RETIRING;
	}

	@Override
	public void close() {
		try {
			// Close the plain socket, because closing the TLS socket would wait for a
			// blocked write
			this.accepted.close();
		}
		catch (IOException ex) {
			logger.debug("Cannot close a caller's connection", ex);
		}
	}

	private enum State {

		IDLE, BUSY, RETIRING

	}

}
