package io.github.s2spring.fusion.observation;

import java.util.Map;

import io.micrometer.observation.Observation;
import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;
import io.github.s2spring.fusion.FusionCommand;
import io.github.s2spring.fusion.FusionParams;

/**
 * What is known of one run of a Fusion command. Its failure, if any, is
 * {@link #getError()}.
 */
public final class FusionObservationContext extends Observation.Context {

	private final FusionCommand command;

	private final FusionParams params;

	private @Nullable String sqlState;

	/**
	 * Create the context of a command that is about to run.
	 * @hidden
	 */
	@Internal
	public FusionObservationContext(FusionCommand command, FusionParams params) {
		this.command = command;
		this.params = params;
	}

	/**
	 * Return the command that runs.
	 */
	public FusionCommand getCommand() {
		return this.command;
	}

	/**
	 * Return the statement's parameters by rule name, with secrets masked.
	 */
	public Map<String, @Nullable Object> getParameters() {
		return this.params.asMaskedMap();
	}

	/**
	 * Return {@code 00000} after a success and the SQLState after a failure. It is null
	 * while the command runs, and after a failure that has no state.
	 */
	public @Nullable String getSqlState() {
		return this.sqlState;
	}

	/**
	 * Record how the command ended.
	 * @hidden
	 */
	@Internal
	public void setSqlState(@Nullable String sqlState) {
		this.sqlState = sqlState;
	}

}
