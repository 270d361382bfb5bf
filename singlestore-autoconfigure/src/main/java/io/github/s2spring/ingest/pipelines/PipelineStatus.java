package io.github.s2spring.ingest.pipelines;

import org.jspecify.annotations.Nullable;

/**
 * A pipeline at the time it was read. It holds no configuration and no row data.
 *
 * @param name the pipeline's name
 * @param state whether it is loading
 * @param lag how far it is behind; null if its source is neither Kafka nor files, or the
 * server knows no offset or file of it yet
 * @param recentErrors how many errors, warnings aside, the server recorded within the
 * {@linkplain Pipelines#withErrorWindow error window}. Several nodes may each record the
 * same error
 * @param skippedBatchPartitions how many parts of batches the pipeline gave up on, whose
 * rows were not loaded
 */
public record PipelineStatus(String name, PipelineState state, @Nullable PipelineLag lag, long recentErrors,
		long skippedBatchPartitions) {

}
