package io.github.s2spring.autoconfigure;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.annotation.Order;

import io.github.s2spring.internal.driver.InvalidSettingException;

/**
 * Reports an {@link InvalidSettingException}, ahead of Boot's analyzers for the
 * exceptions that wrap it.
 */
@Order(0)
class InvalidSettingFailureAnalyzer extends AbstractFailureAnalyzer<InvalidSettingException> {

	@Override
	protected FailureAnalysis analyze(Throwable rootFailure, InvalidSettingException cause) {
		return new FailureAnalysis(cause.description(), cause.action(), cause);
	}

}
