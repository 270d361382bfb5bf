package io.github.s2spring.autoconfigure.fusion;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.annotation.Order;

/**
 * Reports a handler that a migration needs too early, ahead of Boot's report on the cycle
 * of beans, whose advice does not help.
 */
@Order(0)
final class HandlerNeededTooEarlyFailureAnalyzer extends AbstractFailureAnalyzer<HandlerNeededTooEarlyException> {

	@Override
	protected FailureAnalysis analyze(Throwable rootFailure, HandlerNeededTooEarlyException cause) {
		return new FailureAnalysis(cause.description(), HandlerNeededTooEarlyException.ACTION, cause);
	}

}
