package io.github.s2spring.autoconfigure;

import org.springframework.boot.autoconfigure.condition.ConditionMessage;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.context.properties.bind.BindResult;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.type.AnnotatedTypeMetadata;

class OnSwitchCondition extends SpringBootCondition {

	@Override
	public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
		MergedAnnotation<ConditionalOnSwitch> annotation = metadata.getAnnotations().get(ConditionalOnSwitch.class);
		String property = annotation.getString("value");
		ConditionMessage.Builder message = ConditionMessage.forCondition(ConditionalOnSwitch.class,
				"(" + property + ")");
		BindResult<Boolean> position = SingleStoreBinder.of(context.getEnvironment()).bind(property, Boolean.class);
		if (!position.isBound()) {
			return new ConditionOutcome(annotation.getBoolean("matchIfMissing"), message.because("is not set"));
		}
		boolean on = position.get();
		return new ConditionOutcome(on == annotation.getBoolean("havingValue"),
				message.because(on ? "is on" : "is off"));
	}

}
