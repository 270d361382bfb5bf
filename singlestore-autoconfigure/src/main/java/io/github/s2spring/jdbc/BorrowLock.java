package io.github.s2spring.jdbc;

import java.util.concurrent.locks.AbstractQueuedSynchronizer;

/**
 * A reentrant lock that a connection holds while it gets or changes its real connection,
 * and the mark that it is closed. Closing never waits for the lock. The lock and the mark
 * are bits of one atomic integer. So if one thread closes while another holds the lock,
 * exactly one of them learns that it must close the real connection, and an ordinary
 * query needs no second atomic operation.
 */
@SuppressWarnings("serial")
final class BorrowLock extends AbstractQueuedSynchronizer {

	private static final int HELD = 1;

	private static final int CLOSED = 2;

	private static final int CLOSE_PENDING = 4;

	/**
	 * Takes the lock, unless this thread has it.
	 * @return whether it was taken, and so is to be released
	 */
	boolean lock() {
		if (Thread.currentThread().equals(getExclusiveOwnerThread())) {
			return false;
		}
		acquire(HELD);
		return true;
	}

	/**
	 * Releases the lock and returns true, unless another thread closed the connection
	 * while it was held. The holder must then close the real connection, and call
	 * {@link #unlock}.
	 */
	boolean unlockUnlessClosePending() {
		return release(CLOSE_PENDING);
	}

	void unlock() {
		release(0);
	}

	/**
	 * Marks the connection closed.
	 * @return whether the lock was free; if not, its holder will close the real
	 * connection
	 */
	boolean markClosed() {
		int state;
		do {
			state = getState();
		}
		while (!compareAndSetState(state, state | CLOSED | (((state & HELD) != 0) ? CLOSE_PENDING : 0)));
		return (state & HELD) == 0;
	}

	boolean isClosed() {
		return (getState() & CLOSED) != 0;
	}

	@Override
	protected boolean tryAcquire(int ignored) {
		int state;
		do {
			state = getState();
			if ((state & HELD) != 0) {
				return false;
			}
		}
		while (!compareAndSetState(state, state | HELD));
		setExclusiveOwnerThread(Thread.currentThread());
		return true;
	}

	@Override
	protected boolean tryRelease(int unless) {
		setExclusiveOwnerThread(null);
		int state;
		do {
			state = getState();
			if ((state & unless) != 0) {
				return false;
			}
		}
		while (!compareAndSetState(state, state & CLOSED));
		return true;
	}

}
