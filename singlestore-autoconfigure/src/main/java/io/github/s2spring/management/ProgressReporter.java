package io.github.s2spring.management;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongConsumer;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * Reports one operation: to the listener ten times a second at most, to the log every
 * half minute.
 */
final class ProgressReporter {

	private static final Log logger = LogFactory.getLog(ManagementClient.class);

	private static final long REPORT_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

	private static final long LOG_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(30);

	private final Lock lock = new ReentrantLock();

	private final ProgressListener listener;

	private final String activity;

	private final long total;

	private long completed;

	private long lastLogNanos = System.nanoTime();

	private long lastReportNanos = this.lastLogNanos - REPORT_INTERVAL_NANOS;

	ProgressReporter(ProgressListener listener, String activity, long total) {
		this.listener = listener;
		this.activity = activity;
		this.total = total;
	}

	void waiting(String state) {
		report(new Progress(this.activity + " (now " + state + ")", 0, -1));
	}

	/**
	 * Start counting one file. The consumer takes the position in the file. A retry
	 * counts only from where the earlier attempt stopped, so progress never decreases.
	 */
	LongConsumer newFile() {
		AtomicLong furthest = new AtomicLong();
		return (position) -> advance(Math.max(0, position - furthest.getAndAccumulate(position, Math::max)));
	}

	void finish() {
		locked(() -> this.listener.onProgress(new Progress(this.activity, this.completed, this.completed)));
	}

	private void advance(long bytes) {
		locked(() -> {
			this.completed += bytes;
			if (System.nanoTime() - this.lastReportNanos >= REPORT_INTERVAL_NANOS) {
				report(new Progress(this.activity, this.completed, this.total));
			}
		});
	}

	private void report(Progress progress) {
		this.lastReportNanos = System.nanoTime();
		this.listener.onProgress(progress);
		if (this.lastReportNanos - this.lastLogNanos >= LOG_INTERVAL_NANOS) {
			this.lastLogNanos = this.lastReportNanos;
			logger
				.info(progress.message() + ((progress.completed() > 0) ? ": " + progress.completed() + " bytes" : ""));
		}
	}

	private void locked(Runnable action) {
		this.lock.lock();
		try {
			action.run();
		}
		finally {
			this.lock.unlock();
		}
	}

}
