package io.github.s2spring.ingest;

import io.micrometer.observation.Observation;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one load. Its failure, if any, is {@link #getError()}.
 */
public final class BulkLoadObservationContext extends Observation.Context {

	private final String table;

	private @Nullable LoadResult result;

	BulkLoadObservationContext(String table) {
		this.table = table;
	}

	/**
	 * Return the table's name, after its database if the caller named one.
	 */
	public String getTable() {
		return this.table;
	}

	/**
	 * Return the result, or null while the load runs and after a failure.
	 */
	public @Nullable LoadResult getResult() {
		return this.result;
	}

	void setResult(LoadResult result) {
		this.result = result;
	}

}
