package io.github.s2spring.management;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * One wait: polls a resource until it reaches a goal.
 */
final class StatePoller<T> {

	/** A poll gets at least this long for its reply, even just before the deadline. */
	private static final Duration MIN_POLL_TIMEOUT = Duration.ofSeconds(5);

	/** Reads lag behind writes, so something new may be missing this many times. */
	private static final int MISSES_OF_NEW_RESOURCE = 5;

	private static final Duration PAUSE_AFTER_MISS = Duration.ofSeconds(2);

	private final ApiCall call;

	private final Class<T> type;

	private final String subject;

	private final Function<T, String> state;

	private String lastState = "none";

	private int missesAllowed;

	private boolean failureAllowed;

	StatePoller(ApiCall call, Class<T> type, String subject, Function<T, String> state) {
		this.call = call;
		this.type = type;
		this.subject = subject;
		this.state = state;
	}

	T until(TargetState goal, Duration timeout) {
		return until(goal, "", timeout, (resource) -> true);
	}

	T until(TargetState goal, String detail, Duration timeout, Predicate<T> condition) {
		this.missesAllowed = (goal != TargetState.ACTIVE) ? 0 : MISSES_OF_NEW_RESOURCE;
		this.failureAllowed = goal == TargetState.TERMINATED;
		return poll("be " + goal + detail, goal.pollInterval(), timeout,
				(resource) -> goal.isMetBy(this.lastState) && condition.test(resource));
	}

	T untilUpdated(Duration timeout, Predicate<T> applied) {
		return poll("show the update", TargetState.ACTIVE.pollInterval(), timeout, applied);
	}

	T poll(String goal, Duration defaultInterval, Duration timeout, Predicate<T> done) {
		Assert.isTrue(!timeout.isNegative(), "The timeout must not be negative");
		Duration interval = Objects.requireNonNullElse(this.call.api.settings().pollInterval, defaultInterval);
		String activity = this.subject + " to " + goal;
		ProgressReporter reporter = new ProgressReporter(this.call.api.listener(), "Waiting for " + activity, -1);
		Deadline deadline = new Deadline(timeout);
		while (true) {
			T resource = fetch(deadline, activity);
			if (resource != null && isDone(resource, done, reporter, activity)) {
				return resource;
			}
			if (deadline.hasPassed()) {
				throw timedOut(activity + " after " + Deadline.describe(timeout), null);
			}
			Duration pause = (resource != null) ? interval : Deadline.shorter(interval, PAUSE_AFTER_MISS);
			Deadline.pause(deadline.cap(pause), "waiting for " + activity);
		}
	}

	private boolean isDone(T resource, Predicate<T> done, ProgressReporter reporter, String activity) {
		this.lastState = this.state.apply(resource);
		reporter.waiting(this.lastState);
		boolean failed = "FAILED".equalsIgnoreCase(this.lastState) && !this.failureAllowed;
		if (!failed && done.test(resource)) {
			return true;
		}
		if (failed || TargetState.TERMINATED.isMetBy(this.lastState)) {
			throw new ManagementException("Stopped waiting for " + activity + ": it is " + this.lastState);
		}
		return false;
	}

	private @Nullable T fetch(Deadline deadline, String activity) {
		Duration remaining = deadline.remaining();
		try {
			return this.call.within((remaining.compareTo(MIN_POLL_TIMEOUT) > 0) ? remaining : MIN_POLL_TIMEOUT)
				.as(this.type);
		}
		catch (ManagementTimeoutException ex) {
			throw timedOut(activity + " (" + ex.getMessage() + ")", ex);
		}
		catch (ResourceNotFoundException ex) {
			if (this.missesAllowed == 0 || deadline.hasPassed()) {
				throw ex;
			}
			this.missesAllowed--;
			return null;
		}
	}

	private ManagementTimeoutException timedOut(String activity, @Nullable Throwable cause) {
		return new ManagementTimeoutException(
				"Timed out waiting for " + activity + ". Last state seen: " + this.lastState, cause);
	}

	/**
	 * Return the state, or TERMINATED as soon as the resource has a time of termination.
	 */
	static String stateOf(@Nullable String state, @Nullable Instant terminatedAt) {
		return (terminatedAt != null) ? "TERMINATED" : Objects.requireNonNullElse(state, "unknown");
	}

	/**
	 * Tell whether no change is under way. A suspended deployment can be updated too.
	 */
	static boolean isSettled(String state) {
		return TargetState.ACTIVE.isMetBy(state) || TargetState.SUSPENDED.isMetBy(state);
	}

}
