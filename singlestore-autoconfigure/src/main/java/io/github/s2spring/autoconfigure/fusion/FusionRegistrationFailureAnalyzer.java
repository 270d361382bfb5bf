package io.github.s2spring.autoconfigure.fusion;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

import io.github.s2spring.fusion.FusionRegistrationException;

/**
 * Reports a handler bean that cannot be registered.
 */
final class FusionRegistrationFailureAnalyzer extends AbstractFailureAnalyzer<FusionRegistrationException> {

	@Override
	protected FailureAnalysis analyze(Throwable rootFailure, FusionRegistrationException cause) {
		return new FailureAnalysis(String.valueOf(cause.getMessage()),
				"Correct the handler. Grammar lines are counted from the first line of its grammar text.", cause);
	}

}
