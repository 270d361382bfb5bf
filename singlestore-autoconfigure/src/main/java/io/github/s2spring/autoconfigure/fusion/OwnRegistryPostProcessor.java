package io.github.s2spring.autoconfigure.fusion;

import java.util.List;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;

import io.github.s2spring.fusion.FusionRegistry;

/**
 * Applies the properties and handler beans to a registry that the application defines. It
 * does so as soon as that bean exists, because a migration may need a handler early. Of
 * several, only the primary one is filled.
 */
final class OwnRegistryPostProcessor implements BeanPostProcessor {

	private final ConfigurableListableBeanFactory beanFactory;

	OwnRegistryPostProcessor(ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		if (bean instanceof FusionRegistry registry && isTheOneInjected(beanName)) {
			registry.configureLike(ConfiguredRegistry.create(this.beanFactory));
			this.beanFactory.getBean(FusionHandlerRegistrar.class).fill(registry);
		}
		return bean;
	}

	private boolean isTheOneInjected(String beanName) {
		List<String> candidates = Stream.of(this.beanFactory.getBeanNamesForType(FusionRegistry.class, true, false))
			.filter((name) -> definition(name) == null || (definition(name) instanceof AbstractBeanDefinition bean
					&& bean.isAutowireCandidate() && bean.isDefaultCandidate()))
			.toList();
		BeanDefinition definition = definition(beanName);
		return candidates.equals(List.of(beanName)) || (definition != null && definition.isPrimary());
	}

	private @Nullable BeanDefinition definition(String name) {
		return this.beanFactory.containsBeanDefinition(name) ? this.beanFactory.getMergedBeanDefinition(name) : null;
	}

}
