package io.github.s2spring.autoconfigure.pipelines;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import org.jspecify.annotations.Nullable;

import io.github.s2spring.autoconfigure.pipelines.PipelineStatusCache.Reading;
import io.github.s2spring.ingest.pipelines.PipelineLag;
import io.github.s2spring.ingest.pipelines.PipelineState;
import io.github.s2spring.ingest.pipelines.PipelineStatus;

/**
 * The gauges of one registry. At first there is only the number of pipelines. Reading any
 * gauge adds and removes the others to match the database, so no thread has to poll it.
 * The server forgets old errors, so no figure is a counter.
 */
final class PipelineGauges {

	private final PipelineStatusCache cache;

	private final MeterRegistry registry;

	/**
	 * Guards {@link #gauges}. It is not a lock, because a registry may read a gauge while
	 * it holds the lock that registering one needs.
	 */
	private final AtomicBoolean updating = new AtomicBoolean();

	private final Map<Series, Gauge> gauges = new HashMap<>();

	private volatile Map<Series, Long> values = Map.of();

	private volatile @Nullable Reading shown;

	PipelineGauges(PipelineStatusCache cache, MeterRegistry registry) {
		this.cache = cache;
		this.registry = registry;
	}

	void register() {
		Gauge.builder("singlestore.pipelines", this::count)
			.description("Pipelines in the database")
			.register(this.registry);
	}

	private Number count() {
		Reading reading = refresh();
		return (reading.failure() == null) ? reading.pipelines().size() : Double.NaN;
	}

	private Number value(Series series) {
		refresh();
		Long value = this.values.get(series);
		return (value != null) ? value.doubleValue() : Double.NaN;
	}

	private Reading refresh() {
		Reading reading = this.cache.get();
		if (!reading.equals(this.shown) && this.updating.compareAndSet(false, true)) {
			try {
				show(reading);
				this.shown = reading;
			}
			finally {
				this.updating.set(false);
			}
		}
		return reading;
	}

	private void show(Reading reading) {
		Map<Series, Long> values = new HashMap<>();
		for (PipelineStatus status : reading.pipelines()) {
			for (Figure figure : Figure.values()) {
				Long value = figure.of(status);
				if (value != null) {
					values.put(new Series(figure, status.name()), value);
				}
			}
		}
		this.values = values;
		// After a failure the gauges stay, without values
		if (reading.failure() == null) {
			for (Series series : Set.copyOf(this.gauges.keySet())) {
				if (!values.containsKey(series)) {
					this.registry.remove(Objects.requireNonNull(this.gauges.remove(series)));
				}
			}
			values.keySet().forEach((series) -> this.gauges.computeIfAbsent(series, this::gauge));
		}
	}

	private Gauge gauge(Series series) {
		return Gauge.builder("singlestore.pipeline." + series.figure().suffix, () -> value(series))
			.description(series.figure().description)
			.tag("pipeline", series.pipeline())
			.register(this.registry);
	}

	private record Series(Figure figure, String pipeline) {

	}

	private enum Figure {

		RUNNING("running", "1 if the pipeline is running, otherwise 0"),

		FAILED("failed", "1 if an error has stopped the pipeline, otherwise 0"),

		RECENT_ERRORS("errors.recent", "Errors recorded within the error window"),

		SKIPPED_PARTITIONS("partitions.skipped", "Batch partitions that the pipeline gave up on"),

		LAG_OFFSETS("lag.offsets", "Kafka offsets still to be loaded"),

		LAG_FILES("lag.files", "Files still to be loaded");

		private final String suffix;

		private final String description;

		Figure(String suffix, String description) {
			this.suffix = suffix;
			this.description = description;
		}

		@Nullable Long of(PipelineStatus status) {
			return switch (this) {
				case RUNNING -> Long.valueOf((status.state() == PipelineState.RUNNING) ? 1 : 0);
				case FAILED -> Long.valueOf((status.state() == PipelineState.ERROR) ? 1 : 0);
				case RECENT_ERRORS -> Long.valueOf(status.recentErrors());
				case SKIPPED_PARTITIONS -> Long.valueOf(status.skippedBatchPartitions());
				case LAG_OFFSETS -> amount(status.lag(), PipelineLag.Unit.OFFSETS);
				case LAG_FILES -> amount(status.lag(), PipelineLag.Unit.FILES);
			};
		}

		private static @Nullable Long amount(@Nullable PipelineLag lag, PipelineLag.Unit unit) {
			return (lag != null && lag.unit() == unit) ? lag.amount() : null;
		}

	}

}
