package io.github.s2spring.test.management;

import java.time.Duration;
import java.time.Instant;

import org.jspecify.annotations.Nullable;

/**
 * How long changes take, and whether the next one fails.
 */
final class ChangeTiming {

	private int reads;

	private Duration time = Duration.ZERO;

	private int firewallReads;

	private boolean failNext;

	void reads(int reads) {
		this.reads = reads;
	}

	void time(Duration time) {
		this.time = time;
	}

	void firewallReads(int reads) {
		this.firewallReads = reads;
	}

	int firewallReads() {
		return this.firewallReads;
	}

	void failNext() {
		this.failNext = true;
	}

	Change begin(Runnable success, Runnable failure) {
		Change change = new Change(this.reads, Instant.now().plus(this.time), this.failNext ? failure : success);
		this.failNext = false;
		return change;
	}

	/**
	 * Something that the service has accepted and not yet done.
	 */
	static final class Change {

		private final Instant due;

		private int readsLeft;

		private @Nullable Runnable outcome;

		private Change(int reads, Instant due, Runnable outcome) {
			this.readsLeft = reads;
			this.due = due;
			this.outcome = outcome;
		}

		void finishIfDue() {
			if (this.readsLeft == 0 && !Instant.now().isBefore(this.due)) {
				finish();
			}
		}

		void countRead() {
			this.readsLeft = Math.max(0, this.readsLeft - 1);
		}

		void finish() {
			Runnable outcome = this.outcome;
			this.outcome = null;
			if (outcome != null) {
				outcome.run();
			}
		}

	}

}
