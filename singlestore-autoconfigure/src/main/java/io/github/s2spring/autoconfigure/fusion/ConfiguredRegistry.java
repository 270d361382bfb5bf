package io.github.s2spring.autoconfigure.fusion;

import java.nio.file.Path;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.util.StringUtils;

import io.github.s2spring.fusion.FusionInterceptor;
import io.github.s2spring.fusion.FusionProgressListener;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.grammar.GrammarLimits;

/**
 * Builds the registry that the properties and the listener beans describe.
 */
final class ConfiguredRegistry {

	private ConfiguredRegistry() {
	}

	static FusionRegistry create(BeanFactory beanFactory) {
		FusionProperties properties = beanFactory.getBean(FusionProperties.class);
		ObjectProvider<FusionProgressListener> listeners = beanFactory.getBeanProvider(FusionProgressListener.class);
		FusionProperties.Limits limits = properties.limits();
		FusionRegistry.Builder builder = FusionRegistry.builder()
			.enabled(properties.enabled())
			.readOnly(properties.readOnly())
			.allow(properties.allow())
			.deny(properties.deny())
			.localRoot(StringUtils.hasText(properties.localRoot()) ? Path.of(properties.localRoot()) : null)
			.limits(new GrammarLimits(limits.statementLength(), limits.jsonDepth(), limits.grammarSize(),
					limits.grammarDepth()), limits.handlerDepth())
			// Looked up on use: a listener may itself depend on the data source.
			.progressListener((command, activity, done, total) -> listeners.orderedStream()
				.forEach((listener) -> listener.onProgress(command, activity, done, total)));
		beanFactory.getBeanProvider(FusionInterceptor.class).orderedStream().forEach(builder::interceptor);
		return builder.build();
	}

}
