package io.github.s2spring.autoconfigure.functions;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

import io.github.s2spring.functions.InvalidExternalFunctionException;

/**
 * Reports an {@link InvalidExternalFunctionException}.
 */
class InvalidExternalFunctionFailureAnalyzer extends AbstractFailureAnalyzer<InvalidExternalFunctionException> {

	@Override
	protected FailureAnalysis analyze(Throwable rootFailure, InvalidExternalFunctionException cause) {
		return new FailureAnalysis(cause.getMessage(), "Change the method, or remove its @ExternalFunction.", cause);
	}

}
