package io.github.s2spring.functions.wire;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Divides a fixed number of bytes among the batches in progress.
 * <p>
 * A batch learns how much it needs only as it runs, so batches that each hold a part of
 * the budget could deadlock waiting for more. To prevent that, all batches but the
 * largest share half of the budget, which leaves the largest enough to finish in. If the
 * largest needs more than is free while all the others are waiting too, it is refused.
 */
public final class MemoryBudget {

	/**
	 * How often a waiting batch checks whether it has been cancelled or has timed out.
	 */
	public static final long CHECK_INTERVAL_MILLIS = 200;

	private final long capacity;

	private final int maxConcurrency;

	private final int maxConnections;

	private final Set<BudgetShare> holders = new HashSet<>();

	/**
	 * The shares that hold memory and wait for more. They are served first, because their
	 * batches free memory by finishing.
	 */
	private final Set<BudgetShare> growing = new LinkedHashSet<>();

	/**
	 * The shares that wait for their first bytes, in order of arrival.
	 */
	private final Set<BudgetShare> arriving = new LinkedHashSet<>();

	private long used;

	private long largest;

	/**
	 * The bytes granted to batches that overtook a waiting one. This amount is limited,
	 * or a steady flow of small batches would starve a large one.
	 */
	private long usedOutOfOrder;

	public MemoryBudget(long capacity, int maxConcurrency, int maxConnections) {
		this.capacity = capacity;
		this.maxConcurrency = maxConcurrency;
		this.maxConnections = maxConnections;
	}

	public long capacity() {
		return this.capacity;
	}

	/**
	 * Returns the most that a batch can reserve before it runs. The rest of the budget is
	 * left for small batches.
	 */
	public long maxReservation() {
		return this.capacity - this.capacity / 4;
	}

	public BudgetShare newShare() {
		return new BudgetShare();
	}

	public synchronized boolean hasWaiters() {
		return !this.growing.isEmpty() || !this.arriving.isEmpty();
	}

	private synchronized void request(BudgetShare share, long kept, long wanted, boolean keepsConnectionFree) {
		hold(share, kept);
		share.wanted = wanted;
		((kept > 0) ? this.growing : this.arriving).add(share);
		dispatch();
		if (keepsConnectionFree && this.holders.size() + this.arriving.size() >= this.maxConnections
				&& this.arriving.remove(share)) {
			share.answer(false);
		}
	}

	private synchronized void withdraw(BudgetShare share) {
		this.growing.remove(share);
		this.arriving.remove(share);
		dispatch();
	}

	private synchronized void shrink(BudgetShare share, long bytes) {
		hold(share, Math.min(bytes, share.held));
		dispatch();
	}

	private synchronized void markQueued(BudgetShare share, boolean queued) {
		share.queued = queued;
		dispatch();
	}

	private void dispatch() {
		if (!hasWaiters()) {
			return;
		}
		this.largest = this.holders.stream().mapToLong(BudgetShare::held).max().orElse(0);
		for (Iterator<BudgetShare> queue = this.growing.iterator(); queue.hasNext();) {
			BudgetShare share = queue.next();
			if (fits(share)) {
				queue.remove();
				grant(share);
			}
		}
		if (isDeadlocked()) {
			endDeadlock();
		}
		admitArrivals();
	}

	private boolean fits(BudgetShare share) {
		long total = this.used - share.held + share.wanted;
		return total <= this.capacity && total - Math.max(this.largest, share.wanted) <= this.capacity / 2;
	}

	private boolean isDeadlocked() {
		boolean noWorkerFree = this.growing.size() >= this.maxConcurrency;
		return !this.growing.isEmpty() && this.holders.stream()
			.allMatch((share) -> this.growing.contains(share) || (share.queued && noWorkerFree));
	}

	private void endDeadlock() {
		BudgetShare share = Collections.max(this.growing, Comparator.comparingLong(BudgetShare::held));
		this.growing.remove(share);
		if (this.used - share.held + share.wanted <= this.capacity) {
			grant(share);
		}
		else {
			share.answer(false);
		}
	}

	private void admitArrivals() {
		boolean inOrder = this.growing.isEmpty();
		for (Iterator<BudgetShare> queue = this.arriving.iterator(); queue.hasNext();) {
			BudgetShare share = queue.next();
			long outOfOrder = inOrder ? 0 : share.wanted;
			if (fits(share) && this.usedOutOfOrder + outOfOrder <= this.capacity / 8) {
				queue.remove();
				share.outOfOrder += outOfOrder;
				this.usedOutOfOrder += outOfOrder;
				grant(share);
			}
			else {
				inOrder = false;
			}
		}
	}

	private void grant(BudgetShare share) {
		hold(share, share.wanted);
		this.largest = Math.max(this.largest, share.wanted);
		share.answer(true);
	}

	private void hold(BudgetShare share, long bytes) {
		this.used += bytes - share.held;
		share.held = bytes;
		if (bytes > 0) {
			this.holders.add(share);
		}
		else {
			this.holders.remove(share);
			this.usedOutOfOrder -= share.outOfOrder;
			share.outOfOrder = 0;
		}
	}

	/**
	 * One batch's part of the budget.
	 */
	public final class BudgetShare {

		private final Semaphore answered = new Semaphore(0);

		private volatile long held;

		private long wanted;

		private long outOfOrder;

		private boolean queued;

		private boolean granted;

		private BudgetShare() {
		}

		public long held() {
			return this.held;
		}

		/**
		 * Waits for the batch's initial reservation.
		 * @param bodyUnread whether the caller is still sending the batch. A disconnect
		 * cannot be detected behind unread bytes, so such a batch is refused if waiting
		 * would occupy the last free connection, which is kept for {@code /status}.
		 * @param waitCheck runs periodically, and throws to end the wait
		 */
		public void reserve(long bytes, boolean bodyUnread, Runnable waitCheck) {
			request(this, 0, bytes, bodyUnread);
			await(waitCheck);
		}

		/**
		 * Waits until the share holds the given number of bytes. While it waits, it keeps
		 * only the bytes that are in use.
		 */
		void grow(long inUse, long bytes, Runnable waitCheck) {
			request(this, inUse, bytes, false);
			await(waitCheck);
		}

		private void await(Runnable waitCheck) {
			try {
				while (!this.answered.tryAcquire(CHECK_INTERVAL_MILLIS, TimeUnit.MILLISECONDS)) {
					waitCheck.run();
				}
			}
			catch (InterruptedException ex) {
				withdraw(this);
				Thread.currentThread().interrupt();
				throw RequestException.cancelled();
			}
			catch (RuntimeException ex) {
				withdraw(this);
				throw ex;
			}
			if (!this.granted) {
				throw RequestException.memoryInUse();
			}
		}

		private void answer(boolean granted) {
			this.granted = granted;
			this.answered.release();
		}

		public void shrinkTo(long bytes) {
			shrink(this, bytes);
		}

		/**
		 * Records whether the batch is waiting for a worker, in which case it cannot free
		 * any memory.
		 */
		public void setQueued(boolean queued) {
			markQueued(this, queued);
		}

	}

}
