package io.github.s2spring.autoconfigure.pipelines;

import java.util.LinkedHashMap;
import java.util.Map;

import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

import io.github.s2spring.ingest.pipelines.PipelineLag;
import io.github.s2spring.ingest.pipelines.PipelineState;
import io.github.s2spring.ingest.pipelines.PipelineStatus;

/**
 * Down when an error has stopped a pipeline, or the pipelines cannot be read. A pipeline
 * that was stopped on purpose is no fault.
 */
final class PipelinesHealthIndicator implements HealthIndicator {

	private final PipelineStatusCache cache;

	PipelinesHealthIndicator(PipelineStatusCache cache) {
		this.cache = cache;
	}

	@Override
	public Health health() {
		PipelineStatusCache.Reading reading = this.cache.get();
		if (reading.failure() != null) {
			return Health.down().withDetail("error", reading.failure()).build();
		}
		Map<String, Object> pipelines = new LinkedHashMap<>();
		reading.pipelines().forEach((status) -> pipelines.put(status.name(), details(status)));
		boolean failed = reading.pipelines().stream().anyMatch((status) -> status.state() == PipelineState.ERROR);
		return (failed ? Health.down() : Health.up()).withDetail("pipelines", pipelines).build();
	}

	private static Map<String, Object> details(PipelineStatus status) {
		Map<String, Object> details = new LinkedHashMap<>();
		details.put("state", status.state().name());
		details.put("recentErrors", status.recentErrors());
		details.put("skippedBatchPartitions", status.skippedBatchPartitions());
		PipelineLag lag = status.lag();
		if (lag != null) {
			details.put((lag.unit() == PipelineLag.Unit.OFFSETS) ? "lagOffsets" : "lagFiles", lag.amount());
		}
		return details;
	}

}
