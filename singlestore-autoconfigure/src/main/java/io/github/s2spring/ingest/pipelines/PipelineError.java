package io.github.s2spring.ingest.pipelines;

import java.time.Instant;

import org.jspecify.annotations.Nullable;

/**
 * An error or warning that the server recorded for a pipeline.
 *
 * @param time when it happened, by the server's clock
 * @param warning whether the server calls it a warning
 * @param code the server's error code, or 0 if there is none
 * @param kind the step that failed, such as {@code Extract} or {@code Load}; null if the
 * server names none
 * @param batchId the batch that it happened in; null if there was none
 * @param message the server's text, or an empty string. It may quote row data or the
 * source's address, so {@link #toString()} leaves it out
 */
public record PipelineError(Instant time, boolean warning, int code, @Nullable String kind, @Nullable Long batchId,
		String message) {

	@Override
	public String toString() {
		return "PipelineError[time=" + this.time + ", warning=" + this.warning + ", code=" + this.code + ", kind="
				+ this.kind + ", batchId=" + this.batchId + "]";
	}

}
