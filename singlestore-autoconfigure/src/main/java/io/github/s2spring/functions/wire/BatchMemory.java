package io.github.s2spring.functions.wire;

import io.github.s2spring.functions.wire.MemoryBudget.BudgetShare;

/**
 * Counts the memory of one batch against its share of the budget, before that memory is
 * allocated. Taking more than the share holds waits for other batches, or fails the
 * request. One thread uses it at a time.
 */
public final class BatchMemory {

	/**
	 * A value of up to this many bytes or characters is copied without being counted.
	 */
	static final int SMALL_VALUE = 16 * 1024;

	private final BudgetShare share;

	private final long capacity;

	private final int maxBatchSize;

	private final Runnable waitCheck;

	private long inUse;

	private long scratch;

	/**
	 * Creates an account that has nothing in use.
	 * @param waitCheck runs now and then during a wait, and throws to end it
	 */
	public BatchMemory(BudgetShare share, long capacity, int maxBatchSize, Runnable waitCheck) {
		this.share = share;
		this.capacity = capacity;
		this.maxBatchSize = maxBatchSize;
		this.waitCheck = waitCheck;
	}

	int maxBatchSize() {
		return this.maxBatchSize;
	}

	public void take(long bytes) {
		if (bytes > this.capacity - this.inUse) {
			throw RequestException.overBudget(this.capacity);
		}
		if (this.inUse + bytes > this.share.held()) {
			this.share.grow(this.inUse, this.inUse + bytes, this.waitCheck);
		}
		this.inUse += bytes;
	}

	void release(long bytes) {
		this.inUse -= bytes;
	}

	/**
	 * Counts the copies made of a value on its way. Those of one value are garbage before
	 * the next is read, so only the largest amount counts.
	 */
	void takeScratch(long bytes) {
		if (bytes > this.scratch) {
			take(bytes - this.scratch);
			this.scratch = bytes;
		}
	}

	/**
	 * Ends a step of the batch, after which only its output is in use.
	 */
	public SegmentedBytes endStep(SegmentedBytes input, SegmentedBytes output) {
		if (input != output) {
			input.discard();
		}
		this.inUse = output.capacity();
		this.scratch = 0;
		return output;
	}

}
