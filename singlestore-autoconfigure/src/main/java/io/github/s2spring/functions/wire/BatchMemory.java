package io.github.s2spring.functions.wire;

import io.github.s2spring.functions.wire.MemoryBudget.BudgetShare;

/**
 * Counts the memory of one batch against its share of the {@link MemoryBudget}, before
 * that memory is allocated. Taking more than the share holds either waits for other
 * batches to release memory or fails the request. It is used by one thread at a time.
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
	 * Creates an instance with no memory in use.
	 * @param waitCheck runs periodically during a wait for memory, and throws to end the
	 * wait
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
	 * Counts the temporary copies that are made while a value is decoded. They are
	 * garbage before the next value is read, so only the largest amount counts.
	 */
	void takeScratch(long bytes) {
		if (bytes > this.scratch) {
			take(bytes - this.scratch);
			this.scratch = bytes;
		}
	}

	/**
	 * Ends one step of the batch: decoding, calling or encoding. The step's input is
	 * discarded, and only its output, which is returned, still counts as in use.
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
