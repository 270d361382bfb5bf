package io.github.s2spring.ingest;

import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.util.ReflectionUtils;

import io.github.s2spring.ingest.LoadConnection.TransactionOwner;

/**
 * Sends the batches of a load, and owns its connections. Each connection sends on a
 * thread of its own, so that the next batch is filled while the server works. Only the
 * loading thread calls this class, and only that thread calls the caller's listeners.
 */
final class BatchSender implements AutoCloseable {

	private static final long CANCEL_INTERVAL_MILLIS = 250;

	private static final int CANCELS_BEFORE_ABORT = 20;

	private final List<LoadConnection> connections = new ArrayList<>();

	private final Deque<PendingBatch> pending = new ArrayDeque<>();

	private final LoaderSettings settings;

	private final LoadOptions options;

	private @Nullable ExecutorService threads;

	private boolean staged;

	private int nextConnection;

	private long processed;

	private long accepted;

	private long committed;

	BatchSender(LoaderSettings settings, LoadOptions options) {
		this.settings = settings;
		this.options = options;
	}

	/**
	 * Borrows the connections, and returns the first.
	 */
	LoadConnection open() throws SQLException {
		while (this.connections.size() < this.options.connections) {
			LoadConnection connection = new LoadConnection(this.settings);
			this.connections.add(connection);
			connection.begin();
			if ((this.options.commitEarly() && connection.owner() == TransactionOwner.CALLER)
					|| (this.options.connections > 1 && connection.isShared())) {
				throw new InvalidDataAccessApiUsageException(
						"A load with commitEvery(...) or connections(...) commits by"
								+ " itself, so it cannot join the caller's transaction or session. Load outside it, or remove the option");
			}
		}
		return this.connections.get(0);
	}

	/**
	 * Says that batches go to a staging table, so that sending one commits nothing.
	 */
	void markStaged() {
		this.staged = true;
	}

	/**
	 * Starts sending a batch, once a connection is free.
	 */
	void send(RowBatch batch) {
		if (this.pending.size() == this.connections.size()) {
			awaitOldest();
		}
		LoadConnection connection = this.connections.get(this.nextConnection);
		this.nextConnection = (this.nextConnection + 1) % this.connections.size();
		// Open transactions on several connections could wait for each other's locks
		boolean commits = this.options.connections > 1 || (this.options.commitInterval > 0
				&& (batch.firstRow + batch.size - 1) % this.options.commitInterval == 0);
		FutureTask<Boolean> task = new FutureTask<>(() -> {
			batch.send(connection);
			if (commits) {
				connection.commit();
			}
			return commits;
		});
		if (connection.isShared()) {
			// The source may use this connection for its next row
			task.run();
			this.pending.add(new PendingBatch(batch, connection, task));
			awaitAll();
		}
		else {
			threads().execute(task);
			this.pending.add(new PendingBatch(batch, connection, task));
		}
	}

	void awaitAll() {
		while (!this.pending.isEmpty()) {
			awaitOldest();
		}
	}

	private void awaitOldest() {
		PendingBatch oldest = this.pending.element();
		RowBatch batch = oldest.batch();
		try {
			count(batch, oldest.task().get());
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw interrupted(this.options);
		}
		catch (ExecutionException ex) {
			count(batch, false);
			if (ex.getCause() instanceof SQLException failure) {
				throw this.settings
					.translate("Loading rows " + batch.firstRow + " to " + (batch.firstRow + batch.size - 1) + " into "
							+ this.options.table + " (the server calls the first of them row 1)", failure);
			}
			ReflectionUtils.rethrowRuntimeException(Objects.requireNonNull(ex.getCause()));
		}
		if (this.options.badRows != null) {
			batch.rejected.forEach(this.options.badRows);
		}
		this.options.progress.accept(new LoadProgress(this.processed, this.committed));
	}

	private void count(RowBatch batch, boolean committed) {
		PendingBatch done = this.pending.remove();
		this.processed += batch.processed;
		this.accepted += batch.accepted;
		if (committed && this.options.connections == 1) {
			this.committed = this.processed;
		}
		else if (committed || (done.connection().owner() == TransactionOwner.NONE && !this.staged)) {
			this.committed += batch.processed;
		}
	}

	/**
	 * Commits what the load has sent, unless that is the caller's to do.
	 */
	LoadResult commit(LoadMethod method) throws SQLException {
		for (LoadConnection connection : this.connections) {
			connection.commit();
		}
		if (this.connections.get(0).owner() != TransactionOwner.CALLER && this.committed != this.processed) {
			this.committed = this.processed;
			this.options.progress.accept(new LoadProgress(this.processed, this.committed));
		}
		return new LoadResult(this.accepted, this.processed - this.accepted, method);
	}

	/**
	 * Stops the statements that are running and rolls back.
	 * @return how many rows of the source stay committed
	 */
	long abandon(Throwable failure) {
		while (!this.pending.isEmpty()) {
			count(this.pending.element().batch(), stop(this.pending.element()));
		}
		this.connections.forEach((connection) -> connection.rollBack(failure));
		return this.committed;
	}

	/**
	 * Cancels repeatedly, because a cancel that reaches the server before its statement
	 * has no effect.
	 * @return whether the batch was committed after all
	 */
	private static boolean stop(PendingBatch running) {
		boolean interrupted = false;
		try {
			for (int round = 0;; round++) {
				try {
					return running.task().get(CANCEL_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
				}
				catch (ExecutionException ex) {
					return false;
				}
				catch (InterruptedException | TimeoutException ex) {
					interrupted |= ex instanceof InterruptedException;
					if (round < CANCELS_BEFORE_ABORT) {
						running.connection().cancel();
					}
					else {
						running.connection().abort();
					}
				}
			}
		}
		finally {
			if (interrupted) {
				Thread.currentThread().interrupt();
			}
		}
	}

	static DataAccessException interrupted(LoadOptions options) {
		return new DataAccessResourceFailureException(
				"The load into " + options.table + " was cancelled, because its thread was interrupted");
	}

	private ExecutorService threads() {
		if (this.threads == null) {
			CustomizableThreadFactory factory = new CustomizableThreadFactory("singlestore-load-");
			factory.setDaemon(true);
			this.threads = Executors.newFixedThreadPool(this.connections.size(), factory);
		}
		return this.threads;
	}

	@Override
	public void close() {
		if (this.threads != null) {
			this.threads.shutdown();
		}
		this.connections.forEach(LoadConnection::close);
	}

	/**
	 * A batch that is being sent.
	 *
	 * @param task gives whether it was committed
	 */
	private record PendingBatch(RowBatch batch, LoadConnection connection, Future<Boolean> task) {
	}

}
