package io.github.s2spring.functions;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.http.HttpStatus;

import io.github.s2spring.functions.ServerSettings.Limits;

/**
 * Runs batches, a bounded number at once, each within its time limit and only while its
 * caller is there.
 */
final class BatchRunner {

	private static final Log logger = LogFactory.getLog(BatchRunner.class);

	private static final long WATCH_INTERVAL_MILLIS = 200;

	private final Limits limits;

	private final ObservationRegistry observations;

	/**
	 * Bounds the batches in memory. The pool separately bounds the calls, because one
	 * that ignores its interruption outlives its request.
	 */
	private final Semaphore admissions;

	private final ThreadPoolExecutor workers;

	BatchRunner(Limits limits, ObservationRegistry observations) {
		int size = limits.maxConcurrency();
		this.limits = limits;
		this.observations = observations;
		this.admissions = new Semaphore(size, true);
		this.workers = new ThreadPoolExecutor(size, size, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(),
				Listener.daemons("singlestore-function-"));
		this.workers.allowCoreThreadTimeOut(true);
	}

	int maxBatchSize() {
		return this.limits.maxBatchSize();
	}

	Turn turnFor(ServedFunction function) {
		return new Turn(function);
	}

	private void admit(ServedFunction function) {
		try {
			if (!this.admissions.tryAcquire(function.timeout().toMillis(), TimeUnit.MILLISECONDS)) {
				throw new RequestException(HttpStatus.SERVICE_UNAVAILABLE,
						"The server stayed busy with other batches for " + seconds(function.timeout())
								+ " seconds; raise singlestoredb.ext-func.max-concurrency");
			}

		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw RequestException.cancelled();
		}
	}

	Bytes run(ServedFunction function, Bytes body, BatchFormat from, BatchFormat to, BooleanSupplier abandoned) {
		AtomicBoolean cancelled = new AtomicBoolean();
		FutureTask<Bytes> task = new FutureTask<>(
				() -> Observation.createNotStarted("singlestore.function", this.observations)
					.lowCardinalityKeyValue("function", function.name())
					.observeChecked(() -> call(function, body, from, to, cancelled)));
		try {
			this.workers.execute(task);
			return await(task, function, abandoned);
		}
		catch (ExecutionException ex) {
			throw this.workers.isShutdown() ? RequestException.cancelled()
					: failure(function, Objects.requireNonNullElse(ex.getCause(), ex));
		}
		catch (RejectedExecutionException ex) {
			throw RequestException.cancelled();
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw RequestException.cancelled();
		}
		finally {
			cancelled.set(true);
			if (task.cancel(true)) {
				this.workers.remove(task);
			}
		}
	}

	private Bytes call(ServedFunction function, Bytes body, BatchFormat from, BatchFormat to, AtomicBoolean cancelled)
			throws Exception {
		try {
			return function.call(body, from, to, maxBatchSize(), cancelled);
		}
		catch (Exception | Error ex) {
			throw ex;
		}
		catch (Throwable ex) {
			throw new IllegalStateException(ex);
		}
	}

	private Bytes await(Future<Bytes> task, ServedFunction function, BooleanSupplier abandoned)
			throws ExecutionException, InterruptedException {
		long start = System.nanoTime();
		long limit = function.timeout().toMillis();
		for (long left = limit; left > 0; left = limit - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start)) {
			try {
				return task.get(Math.min(left, WATCH_INTERVAL_MILLIS), TimeUnit.MILLISECONDS);
			}
			catch (TimeoutException ex) {
				if (this.workers.isShutdown() || abandoned.getAsBoolean()) {
					throw RequestException.cancelled();
				}
			}
		}
		logger.warn("External function '" + function.name() + "' timed out");
		throw new RequestException(HttpStatus.GATEWAY_TIMEOUT,
				"TimeoutError: Function call timed out after " + seconds(function.timeout()) + " seconds");
	}

	private static RequestException failure(ServedFunction function, Throwable cause) {
		String summary = "External function '" + function.name() + "' failed";
		if (cause instanceof RequestException known) {
			logger.warn(summary + ": " + known.text());
			return known;
		}
		logger.warn(summary, cause);
		return new RequestException(summary + ": " + cause);
	}

	private static String seconds(Duration duration) {
		return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString();
	}

	void cancelAll() {
		this.workers.shutdownNow();
	}

	/**
	 * The right to hold one batch, from when it is awaited until it is closed.
	 */
	final class Turn implements AutoCloseable {

		private final ServedFunction function;

		private boolean held;

		private Turn(ServedFunction function) {
			this.function = function;
		}

		void await() {
			if (!this.held) {
				admit(this.function);
				this.held = true;
			}
		}

		@Override
		public void close() {
			if (this.held) {
				BatchRunner.this.admissions.release();
			}
		}

	}

}
