package io.github.s2spring.management;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

import io.micrometer.observation.Observation;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * The threads of one recursive operation. Closing stops the remaining tasks and waits for
 * them, so none outlives the call.
 */
final class TransferWorkers<T> implements AutoCloseable {

	private final ExecutorService executor;

	private final CompletionService<T> results;

	private final @Nullable Observation parent;

	private final String activity;

	private int pending;

	TransferWorkers(ApiContext api, String activity) {

		this.executor = Executors.newFixedThreadPool(api.settings().concurrency, daemonThreads());
		this.results = new ExecutorCompletionService<>(this.executor);
		this.parent = api.settings().observationRegistry.getCurrentObservation();
		this.activity = activity;
	}

	private static CustomizableThreadFactory daemonThreads() {
		CustomizableThreadFactory threads = new CustomizableThreadFactory("singlestore-management-");
		threads.setDaemon(true);
		return threads;
	}

	/**
	 * Act on each item, starting them in order. After a failure no more start, but those
	 * under way finish: cutting one short could lose the file that it replaces.
	 */
	static <I> void forEach(ApiContext api, String activity, List<I> items, Consumer<I> action) {
		Queue<RuntimeException> failures = new ConcurrentLinkedQueue<>();
		try (TransferWorkers<I> workers = new TransferWorkers<>(api, activity)) {
			items.forEach((item) -> workers.submit(() -> {
				try {
					if (failures.isEmpty()) {
						action.accept(item);
					}
				}
				catch (RuntimeException ex) {
					failures.add(ex);
				}
				return item;
			}));
			items.forEach((item) -> workers.next());
		}
		if (!failures.isEmpty()) {
			throw failures.remove();
		}
	}

	void submit(Supplier<T> task) {
		this.pending++;
		Future<T> unused = this.results.submit(() -> (this.parent != null) ? this.parent.scoped(task) : task.get());
	}

	/**
	 * Return the next result to arrive, or {@code null} when no task is left.
	 */
	@Nullable T next() {
		if (this.pending == 0) {
			return null;
		}
		this.pending--;
		try {
			return this.results.take().get();
		}
		catch (InterruptedException ex) {
			throw ManagementException.interrupted(this.activity);
		}
		catch (ExecutionException ex) {
			if (ex.getCause() instanceof Error error) {
				throw error;
			}
			throw (RuntimeException) Objects.requireNonNull(ex.getCause());
		}
	}

	@Override
	public void close() {
		this.executor.shutdownNow();
		boolean interrupted = Thread.interrupted();
		try {
			// The limit guards against a progress listener that ignores interrupts
			this.executor.awaitTermination(10, TimeUnit.SECONDS);
		}
		catch (InterruptedException ex) {
			interrupted = true;
		}
		if (interrupted) {
			Thread.currentThread().interrupt();
		}
	}

}
