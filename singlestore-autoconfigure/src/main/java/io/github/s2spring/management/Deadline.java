package io.github.s2spring.management;

import java.math.BigDecimal;
import java.time.Duration;

/**
 * The end of a time limit, on the monotonic clock.
 */
final class Deadline {

	/** Stands for no limit, but does not overflow when added in nanoseconds. */
	static final Duration FOREVER = Duration.ofDays(36_500);

	private final long end;

	Deadline(Duration limit) {
		this.end = System.nanoTime() + shorter(limit, FOREVER).toNanos();
	}

	Duration remaining() {
		return Duration.ofNanos(Math.max(0, this.end - System.nanoTime()));
	}

	boolean hasPassed() {
		return remaining().isZero();
	}

	Duration cap(Duration duration) {
		return shorter(duration, remaining());
	}

	static Duration shorter(Duration one, Duration other) {
		return (one.compareTo(other) <= 0) ? one : other;
	}

	static void pause(Duration duration, Object activity) {
		try {
			Thread.sleep(duration.plusNanos(999_999).toMillis());
		}
		catch (InterruptedException ex) {
			throw ManagementException.interrupted(activity);
		}
	}

	static String describe(Duration duration) {
		return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
	}

}
