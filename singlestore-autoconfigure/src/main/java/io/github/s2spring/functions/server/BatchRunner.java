package io.github.s2spring.functions.server;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

import io.micrometer.observation.Observation;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.http.HttpStatus;

import io.github.s2spring.functions.binding.FunctionSignature;
import io.github.s2spring.functions.binding.ServedFunction;
import io.github.s2spring.functions.server.FunctionServerSettings.ServerLimits;
import io.github.s2spring.functions.wire.BatchFormat;
import io.github.s2spring.functions.wire.BatchMemory;
import io.github.s2spring.functions.wire.MemoryBudget;
import io.github.s2spring.functions.wire.MemoryBudget.BudgetShare;
import io.github.s2spring.functions.wire.RequestException;
import io.github.s2spring.functions.wire.SegmentedBytes;

/**
 * Runs batches on a bounded pool of workers and within the memory budget. A batch is
 * cancelled when it exceeds its time limit or its caller disconnects.
 */
final class BatchRunner {

	private static final Log logger = LogFactory.getLog(BatchRunner.class);

	private static final int MIN_RESERVATION = 4096;

	private static final int UNKNOWN_LENGTH_RESERVATION = 64 << 20;

	private final int maxBatchSize;

	private final Function<ServedFunction, Observation> observations;

	private final MemoryBudget budget;

	private final ThreadPoolExecutor workers;

	BatchRunner(ServerLimits limits, Function<ServedFunction, Observation> observations) {
		int size = limits.maxConcurrency();
		this.maxBatchSize = limits.maxBatchSize();
		this.observations = observations;
		this.budget = new MemoryBudget(limits.maxMemory(), size, limits.maxConnections());
		this.workers = new ThreadPoolExecutor(size, size, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(),
				ConnectionAcceptor.daemonThreads("singlestore-function-"));
		this.workers.allowCoreThreadTimeOut(true);
	}

	int maxBodySize() {
		return (int) Math.min(this.maxBatchSize, this.budget.maxReservation());
	}

	/**
	 * Refuses a body that is too large ever to be accepted, before any of it is read.
	 */
	int checkLength(long length) {
		if (length < 0 || length > this.maxBatchSize) {
			throw RequestException.tooLarge(this.maxBatchSize);
		}
		if (length > maxBodySize()) {
			throw bodyTooLarge(maxBodySize());
		}
		return (int) length;
	}

	RequestException bodyTooLarge(int limit) {
		return (limit < this.maxBatchSize) ? RequestException.overBudget(this.budget.capacity())
				: RequestException.tooLarge(limit);
	}

	boolean isMemoryAwaited() {
		return this.budget.hasWaiters();
	}

	BatchExecution newExecution(ServedFunction function, BatchFormat from, BatchFormat to, BooleanSupplier abandoned) {
		return new BatchExecution(function, from, to, abandoned);
	}

	void cancelAll() {
		this.workers.shutdownNow();
	}

	/**
	 * The execution of one batch. The batch waits for memory, is read, waits for a worker
	 * and runs. Its answer counts against the budget until this object is closed.
	 */
	final class BatchExecution implements AutoCloseable {

		private final ServedFunction function;

		private final BatchFormat from;

		private final BatchFormat to;

		private final BooleanSupplier abandoned;

		private final BudgetShare share = BatchRunner.this.budget.newShare();

		private final BatchMemory memory;

		private final AtomicBoolean cancelled = new AtomicBoolean();

		/**
		 * How many of the connection's thread and the worker still use the batch. A
		 * function that ignores its interruption keeps the batch in memory after the
		 * request has ended.
		 */
		private final AtomicInteger referenceCount = new AtomicInteger(1);

		/**
		 * Keeps the worker and the connection's thread from using the connection at the
		 * same time, when they check whether the caller has disconnected.
		 */
		private final Lock connectionLock = new ReentrantLock();

		private volatile long phaseStart = System.nanoTime();

		private volatile boolean hasWaited;

		private volatile boolean running;

		private BatchExecution(ServedFunction function, BatchFormat from, BatchFormat to, BooleanSupplier abandoned) {
			this.function = function;
			this.from = from;
			this.to = to;
			this.abandoned = abandoned;
			this.memory = new BatchMemory(this.share, BatchRunner.this.budget.capacity(), BatchRunner.this.maxBatchSize,
					this::checkWaitForMemory);
		}

		/**
		 * Waits for the total memory that a batch of this length is likely to need.
		 * @param bodyUnread whether the body is still to be read from the connection
		 */
		void admit(int length, boolean bodyUnread) {
			reserve(estimate(length), bodyUnread);
		}

		/**
		 * Waits for enough memory to read the longest allowed body. The full estimate for
		 * such a body would block most other batches, so the reservation is capped.
		 */
		void admitUnknownLength() {
			reserve(Math.min(estimate(maxBodySize()), Math.max(maxBodySize(), UNKNOWN_LENGTH_RESERVATION)), true);
		}

		private void reserve(long bytes, boolean bodyUnread) {
			this.phaseStart = System.nanoTime();
			this.share.reserve(bytes, bodyUnread, this::checkWaitForMemory);
		}

		/**
		 * Estimates the memory for the body, copies of its values and a longer answer. A
		 * batch needs more if it is translated from or to another format, or if whole
		 * columns are decoded into arrays.
		 */
		private long estimate(long length) {
			boolean plain = this.from == BatchFormat.ROWDAT_1 && this.to == BatchFormat.ROWDAT_1
					&& this.function.signature().shape() != FunctionSignature.CallShape.BATCH;
			return Math.min(MIN_RESERVATION + length * (plain ? 4 : 6), BatchRunner.this.budget.maxReservation());
		}

		SegmentedBytes run(SegmentedBytes body) {
			if (this.share.held() == 0) {
				admit(body.length(), false);
			}
			this.memory.take(body.capacity());
			// A chunked body was admitted before its length was known
			this.share.shrinkTo(Math.max(estimate(body.length()), body.capacity()));
			this.share.setQueued(true);
			this.phaseStart = System.nanoTime();
			FutureTask<SegmentedBytes> task = new FutureTask<>(() -> work(body));
			try {
				BatchRunner.this.workers.execute(task);
				return await(task);
			}
			catch (ExecutionException ex) {
				throw BatchRunner.this.workers.isShutdown() ? RequestException.cancelled()
						: failure(Objects.requireNonNullElse(ex.getCause(), ex));
			}
			catch (RejectedExecutionException ex) {
				throw RequestException.cancelled();
			}
			catch (InterruptedException ex) {
				Thread.currentThread().interrupt();
				throw RequestException.cancelled();
			}
			finally {
				cancel(task);
			}
		}

		private SegmentedBytes work(SegmentedBytes body) throws Exception {
			if (this.referenceCount.getAndUpdate((count) -> (count > 0) ? count + 1 : 0) == 0) {
				throw RequestException.cancelled();
			}
			try {
				this.phaseStart = System.nanoTime();
				this.running = true;
				this.share.setQueued(false);
				// Checking the connection takes a millisecond, so it is done only if the
				// batch had to wait
				if (this.hasWaited) {
					requireCaller();
				}
				SegmentedBytes answer = BatchRunner.this.observations.apply(this.function)
					.observeChecked(() -> call(body));
				this.share.shrinkTo(answer.capacity());
				return answer;
			}
			finally {
				close();
			}
		}

		private SegmentedBytes call(SegmentedBytes body) throws Exception {
			try {
				return this.function.call(body, this.from, this.to, this.memory, this.cancelled);
			}
			catch (Exception | Error ex) {
				throw ex;
			}
			catch (Throwable ex) {
				throw new IllegalStateException(ex);
			}
		}

		private SegmentedBytes await(Future<SegmentedBytes> task) throws ExecutionException, InterruptedException {
			for (long left = millisLeft(); left > 0; left = millisLeft()) {
				try {
					return task.get(Math.min(left, MemoryBudget.CHECK_INTERVAL_MILLIS), TimeUnit.MILLISECONDS);
				}
				catch (TimeoutException ex) {
					this.hasWaited = true;
					requireCaller();
				}
			}
			if (!this.running) {
				throw serverBusy("max-concurrency");
			}
			logger.warn("External function '" + this.function.name() + "' timed out");
			throw new RequestException(HttpStatus.GATEWAY_TIMEOUT,
					"TimeoutError: Function call timed out after " + seconds() + " seconds");
		}

		private void checkWaitForMemory() {
			if (this.cancelled.get()) {
				throw RequestException.cancelled();
			}
			// Once the batch runs, the connection's thread checks the caller and the
			// time limit
			if (!this.running) {
				this.hasWaited = true;
				requireCaller();
				if (millisLeft() <= 0) {
					throw serverBusy("max-memory");
				}
			}
		}

		private void requireCaller() {
			this.connectionLock.lock();
			try {
				if (this.cancelled.get() || BatchRunner.this.workers.isShutdown() || this.abandoned.getAsBoolean()) {
					throw RequestException.cancelled();
				}
			}
			finally {
				this.connectionLock.unlock();
			}
		}

		private void cancel(FutureTask<SegmentedBytes> task) {
			this.connectionLock.lock();
			try {
				this.cancelled.set(true);
			}
			finally {
				this.connectionLock.unlock();
			}
			if (task.cancel(true)) {
				BatchRunner.this.workers.remove(task);
			}
		}

		private long millisLeft() {
			return this.function.timeout().toMillis()
					- TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - this.phaseStart);
		}

		private RequestException serverBusy(String property) {
			return new RequestException(HttpStatus.SERVICE_UNAVAILABLE, "The server stayed busy with other batches for "
					+ seconds() + " seconds; raise singlestoredb.ext-func." + property);
		}

		private RequestException failure(Throwable cause) {
			String summary = "External function '" + this.function.name() + "' failed";
			if (cause instanceof RequestException known) {
				logger.warn(summary + ": " + known.text());
				return known;
			}
			logger.warn(summary, cause);
			return (cause instanceof OutOfMemoryError) ? RequestException.heapFull()
					: new RequestException(summary + ": " + cause);
		}

		private String seconds() {
			return BigDecimal.valueOf(this.function.timeout().toMillis(), 3).stripTrailingZeros().toPlainString();
		}

		@Override
		public void close() {
			if (this.referenceCount.decrementAndGet() == 0) {
				this.share.shrinkTo(0);
			}
		}

	}

}
