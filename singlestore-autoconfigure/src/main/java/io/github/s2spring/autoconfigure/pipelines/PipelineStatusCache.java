package io.github.s2spring.autoconfigure.pipelines;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import io.github.s2spring.ingest.pipelines.PipelineStatus;

/**
 * Reads the pipelines when asked, at most once in each period. A failure is kept too, so
 * that a scrape waits once for a database that is down, and not once for each gauge.
 */
final class PipelineStatusCache {

	private static final Log logger = LogFactory.getLog(PipelineStatusCache.class);

	private final Supplier<List<PipelineStatus>> source;

	private final Duration duration;

	private final LongSupplier nanoTime;

	private final Lock lock = new ReentrantLock();

	private @Nullable Reading last;

	private long readAtNanos;

	PipelineStatusCache(Supplier<List<PipelineStatus>> source, Duration duration, LongSupplier nanoTime) {
		this.source = source;
		this.duration = duration;
		this.nanoTime = nanoTime;
	}

	Reading get() {
		this.lock.lock();
		try {
			if (this.last == null
					|| Duration.ofNanos(this.nanoTime.getAsLong() - this.readAtNanos).compareTo(this.duration) >= 0) {
				this.last = read();
				this.readAtNanos = this.nanoTime.getAsLong();
			}
			return this.last;
		}
		finally {
			this.lock.unlock();
		}
	}

	private Reading read() {
		try {
			return new Reading(this.source.get(), null);
		}
		catch (RuntimeException ex) {
			// Logs once for each outage
			if (this.last == null || this.last.failure() == null) {
				logger.warn("The status of the pipelines could not be read", ex);
			}
			return new Reading(List.of(), ex.getClass().getName());
		}
	}

	/**
	 * The outcome of one read.
	 *
	 * @param pipelines the pipelines; empty after a failure
	 * @param failure the class of the exception, whose text may name hosts and users;
	 * null if the read succeeded
	 */
	record Reading(List<PipelineStatus> pipelines, @Nullable String failure) {

	}

}
