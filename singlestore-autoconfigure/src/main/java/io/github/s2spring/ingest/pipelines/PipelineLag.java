package io.github.s2spring.ingest.pipelines;

/**
 * How far a pipeline is behind its source, as of the server's last look at that source.
 *
 * @param amount how much is still to be loaded; never negative
 * @param unit what the amount counts
 */
public record PipelineLag(long amount, Unit unit) {

	/**
	 * What a lag counts, which depends on the kind of source.
	 */
	public enum Unit {

		/** Kafka offsets, summed over the topic's partitions. */
		OFFSETS,

		/** Files that the server has found and has neither loaded nor skipped. */
		FILES

	}

}
