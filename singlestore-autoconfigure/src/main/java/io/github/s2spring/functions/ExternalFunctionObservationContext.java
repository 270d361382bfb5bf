package io.github.s2spring.functions;

import io.micrometer.observation.Observation;

/**
 * The context of the observation of one batch of an {@link ExternalFunction}. The
 * observation covers decoding the batch, calling the method and encoding the answer. It
 * does not cover the wait for a worker or the transfer over the network.
 *
 * @see ExternalFunctionObservationConvention
 */
public final class ExternalFunctionObservationContext extends Observation.Context {

	private final String functionName;

	/**
	 * Creates the context for a batch of the function that has the given name in SQL.
	 */
	ExternalFunctionObservationContext(String functionName) {
		this.functionName = functionName;
	}

	/**
	 * Returns the function's name in SQL, with any configured prefix and suffix.
	 */
	public String getFunctionName() {
		return this.functionName;
	}

}
