package io.github.s2spring.management;

import java.time.Duration;

/**
 * A state to wait for.
 */
public enum TargetState {

	/** Ready for connections, after creation. */
	ACTIVE,

	/** Suspended. */
	SUSPENDED,

	/** Ready for connections again, after a suspension. */
	RESUMED,

	/** Gone for good. */
	TERMINATED;

	Duration pollInterval() {
		return Duration.ofSeconds((this != SUSPENDED && this != RESUMED) ? 10 : 20);
	}

	boolean isMetBy(String state) {
		return name().equalsIgnoreCase(state) || (this == RESUMED && ACTIVE.isMetBy(state));
	}

}
