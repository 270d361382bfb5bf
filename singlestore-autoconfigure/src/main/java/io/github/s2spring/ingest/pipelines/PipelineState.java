package io.github.s2spring.ingest.pipelines;

import org.jspecify.annotations.Nullable;

/**
 * Whether a pipeline is loading.
 */
public enum PipelineState {

	/**
	 * Started. With stop-on-error off, a pipeline stays in this state while it skips
	 * batches that fail.
	 */
	RUNNING,

	/** Never started, or stopped on purpose. */
	STOPPED,

	/** Stopped by an error, until someone starts it again. */
	ERROR,

	/** A state that this library does not know. */
	UNKNOWN;

	static PipelineState of(@Nullable String text) {
		for (PipelineState state : values()) {
			if (state.name().equalsIgnoreCase(text)) {
				return state;
			}
		}
		return UNKNOWN;
	}

}
