package io.github.s2spring.autoconfigure.pipelines;

import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;

import io.github.s2spring.autoconfigure.SingleStoreBinder;

/**
 * Matches when the health indicator or the gauges are switched on. An
 * {@code AnyNestedCondition} would have every application read a class for each switch.
 */
class OnPipelineMonitoringCondition extends SpringBootCondition {

	static final String HEALTH = "management.health.singlestore-pipelines.enabled";

	static final String METRICS = "singlestoredb.pipelines.metrics.enabled";

	@Override
	public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
		SingleStoreBinder binder = SingleStoreBinder.of(context.getEnvironment());
		boolean on = isOn(binder, HEALTH) || isOn(binder, METRICS);
		return new ConditionOutcome(on, (on ? "One" : "Neither") + " of " + HEALTH + " and " + METRICS + " is on");
	}

	private static boolean isOn(SingleStoreBinder binder, String property) {
		return Boolean.TRUE.equals(binder.bind(property, Boolean.class).orElse(false));
	}

}
