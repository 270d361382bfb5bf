package io.github.s2spring.sample.launch;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

import org.springframework.boot.SpringApplication;
import org.springframework.util.Assert;
import org.springframework.util.function.ThrowingConsumer;

/**
 * Undoes what a run started, last first, at its end or at Ctrl-C. The JVM halts as soon
 * as its shutdown hook returns, so closing waits for whatever another thread is starting
 * or cleaning up.
 */
final class CleanUps implements AutoCloseable {

	private final Lock lock = new ReentrantLock();

	private final Deque<Runnable> pending = new ArrayDeque<>();

	private boolean closed;

	/**
	 * Starts something. Call this within {@link SpringApplication#run}: before that,
	 * adding a shutdown handler installs no hook.
	 */
	<T> T start(Supplier<T> start, ThrowingConsumer<T> cleanUp) {
		this.lock.lock();
		try {
			Assert.state(!this.closed, "The application has been stopped.");
			if (this.pending.isEmpty()) {
				SpringApplication.getShutdownHandlers().add(this::close);
			}
			T started = start.get();
			this.pending.push(() -> cleanUp.accept(started));
			return started;
		}
		finally {
			this.lock.unlock();
		}
	}

	@Override
	public void close() {
		this.lock.lock();
		try {
			this.closed = true;
			while (!this.pending.isEmpty()) {
				this.pending.pop().run();
			}
		}
		finally {
			this.lock.unlock();
		}
	}

}
