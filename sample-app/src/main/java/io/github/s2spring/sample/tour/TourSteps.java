package io.github.s2spring.sample.tour;

import java.io.IOException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

import org.springframework.util.Assert;

/**
 * Lets another thread stop the tour between two steps, so that no table or file is
 * created after the clean-up at Ctrl-C has run.
 */
final class TourSteps {

	// A fair lock, or the next step could overtake a stop that is waiting
	private final Lock lock = new ReentrantLock(true);

	private boolean begun;

	private boolean stopped;

	void take(Step step) throws IOException {
		this.lock.lock();
		try {
			Assert.state(!this.stopped, "The tour has been stopped.");
			this.begun = true;
			step.run();
		}
		finally {
			this.lock.unlock();
		}
	}

	/**
	 * Waits for the current step, refuses further ones, and undoes those that were begun.
	 */
	void stop(Runnable undo) {
		this.lock.lock();
		try {
			this.stopped = true;
			if (this.begun) {
				undo.run();
				this.begun = false;
			}
		}
		finally {
			this.lock.unlock();
		}
	}

	interface Step {

		void run() throws IOException;

	}

}
