package io.github.s2spring.management;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * Polls one resource until it reaches a goal.
 */
final class Wait<T> {

	/** A look made at the last moment still gets this long to be answered. */
	private static final Duration LAST_LOOK = Duration.ofSeconds(5);

	private final Call read;

	private final Class<T> type;

	private final String subject;

	private final Function<T, String> state;

	private String lastState = "none";

	Wait(Call read, Class<T> type, String subject, Function<T, String> state) {
		this.read = read;
		this.type = type;
		this.subject = subject;
		this.state = state;
	}

	T until(TargetState goal, Duration timeout) {
		return until("be " + goal, goal.pollInterval(), timeout,
				(resource) -> goal.isMetBy(this.state.apply(resource)));
	}

	T untilShown(String change, Duration timeout, Predicate<T> shown) {
		return until("show " + change, TargetState.ACTIVE.pollInterval(), timeout, shown);
	}

	T until(String goal, Duration defaultInterval, Duration timeout, Predicate<T> done) {
		Assert.isTrue(!timeout.isNegative(), "The timeout must not be negative");
		Duration interval = Objects.requireNonNullElse(this.read.api.settings().pollInterval, defaultInterval);
		String activity = this.subject + " to " + goal;
		ProgressReporter reporter = new ProgressReporter(this.read.api.listener(), "Waiting for " + activity, -1);
		Deadline deadline = new Deadline(timeout);
		while (true) {
			T resource = look(deadline, activity);
			this.lastState = this.state.apply(resource);
			reporter.waiting(this.lastState);
			boolean dead = "FAILED".equalsIgnoreCase(this.lastState) && !goal.equals("be " + TargetState.TERMINATED);
			if (!dead && done.test(resource)) {
				return resource;
			}
			if (dead || TargetState.TERMINATED.isMetBy(this.lastState)) {
				throw new ManagementException("Stopped waiting for " + activity + ": it is " + this.lastState);
			}
			if (deadline.hasPassed()) {
				throw timedOut(activity + " after " + Deadline.describe(timeout), null);
			}
			Deadline.pause(deadline.cap(interval), "waiting for " + activity);
		}
	}

	private T look(Deadline deadline, String activity) {
		Duration remaining = deadline.remaining();
		try {
			return this.read.within((remaining.compareTo(LAST_LOOK) > 0) ? remaining : LAST_LOOK).as(this.type);
		}
		catch (ManagementTimeoutException ex) {
			throw timedOut(activity + " (" + ex.getMessage() + ")", ex);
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
