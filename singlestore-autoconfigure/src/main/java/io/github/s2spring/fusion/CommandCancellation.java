package io.github.s2spring.fusion;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Stops one execution, on request or at its deadline, by interrupting its thread. The
 * interrupt never outlives the execution.
 */
final class CommandCancellation {

	private final @Nullable FusionCaller caller;

	private final Duration timeout;

	private @Nullable CommandCancellation outer;

	private @Nullable Instant deadline;

	private @Nullable CompletableFuture<@Nullable Void> timer;

	private @Nullable Thread thread;

	private boolean finished;

	private volatile @Nullable Reason reason;

	CommandCancellation(@Nullable FusionCaller caller, Duration timeout) {
		this.caller = caller;
		this.timeout = timeout;
	}

	/**
	 * Starts on the current thread, inside the given execution if a handler is the
	 * caller.
	 */
	void start(@Nullable CommandCancellation outer) {
		this.outer = outer;
		this.deadline = (outer != null) ? outer.deadline : null;
		synchronized (this) {
			this.thread = Thread.currentThread();
		}
		if (!this.timeout.isZero()) {
			Instant own = Instant.now().plus(this.timeout);
			this.deadline = (this.deadline != null && this.deadline.isBefore(own)) ? this.deadline : own;
			this.timer = startTimer();
		}
	}

	void finish() {
		synchronized (this) {
			this.finished = true;
		}
		if (this.timer != null) {
			this.timer.complete(null);
		}
		if (this.reason != null) {
			Thread.interrupted();
			if (this.outer != null && this.outer.isStopped()) {
				Thread.currentThread().interrupt();
			}
		}
	}

	void cancel() {
		stop(Reason.CANCELLED);
	}

	boolean isCancelled() {
		return isStopped() || (this.thread != null && this.thread.isInterrupted());
	}

	Optional<Instant> deadline() {
		return Optional.ofNullable(this.deadline);
	}

	int depth() {
		return (this.outer != null) ? this.outer.depth() + 1 : 1;
	}

	/**
	 * Fails if this execution was stopped, even if its handler ignored the interrupt.
	 * @param failure what the handler threw, if anything
	 */
	void throwIfStopped(FusionCommand command, @Nullable Exception failure) throws SQLException {
		Reason reason = this.reason;
		if (reason == null) {
			return;
		}
		String outcome = command.readOnly() ? "." : ". What it had already changed is not undone.";
		// The handler may know more, such as that a resource may have been created.
		String detail = (failure != null && !(failure instanceof InterruptedException) && failure.getMessage() != null)
				? " " + failure.getMessage() : "";
		throw (reason != Reason.TIMED_OUT)
				? SqlExceptions.interrupted(command + " was cancelled" + outcome + detail, failure)
				: SqlExceptions.timedOut(
						command + " passed its query timeout of " + this.timeout.toSeconds() + " s" + outcome + detail,
						failure);
	}

	private boolean isStopped() {
		return this.reason != null || (this.outer != null && this.outer.isStopped());
	}

	private void stop(Reason reason) {
		synchronized (this) {
			if (this.finished || this.reason != null) {
				return;
			}
			this.reason = reason;
			if (this.thread != null) {
				this.thread.interrupt();
			}
		}
		if (this.caller != null) {
			this.caller.cancelHandlerSql();
		}
	}

	@SuppressWarnings("FutureReturnValueIgnored")
	private CompletableFuture<@Nullable Void> startTimer() {
		CompletableFuture<@Nullable Void> timer = new CompletableFuture<>();
		timer.orTimeout(this.timeout.toNanos(), TimeUnit.NANOSECONDS).exceptionally((timedOut) -> {
			// Cancelling SQL does I/O, which must not hold up the JDK's one timer thread.
			Thread canceller = new Thread(() -> stop(Reason.TIMED_OUT), "fusion-timeout");
			canceller.setDaemon(true);
			canceller.start();
			return null;
		});
		return timer;
	}

	private enum Reason {

		CANCELLED, TIMED_OUT

	}

}
