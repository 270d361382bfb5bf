package io.github.s2spring.autoconfigure;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;

import io.github.s2spring.Internal;

/**
 * Import this to have every {@code singlestoredb.*} {@code @ConfigurationProperties} bean
 * bound by a {@link SingleStoreBinder}. Other prefixes are bound as before.
 */
@Internal
@Configuration(proxyBeanMethods = false)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
public final class SingleStoreBinding {

	SingleStoreBinding() {
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static ConfigurationPropertiesBindHandlerAdvisor singleStoreBindHandlerAdvisor() {
		return Takeover::new;
	}

	/**
	 * A handler cannot change a binder's sources, and can supply a result only in place
	 * of a failure. So this one abandons the binding at its start, and then answers for
	 * it.
	 */
	private static final class Takeover extends AbstractBindHandler {

		private final BindHandler parent;

		Takeover(BindHandler parent) {
			super(parent);
			this.parent = parent;
		}

		@Override
		public <T> @Nullable Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target,
				BindContext context) {
			if (context.getDepth() == 0 && !name.isEmpty()
					&& SingleStoreBinder.PREFIX.equals(name.getElement(0, Form.UNIFORM))) {
				throw new Abandoned();
			}
			return super.onStart(name, target, context);
		}

		@Override
		public @Nullable Object onFailure(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
				Exception error) throws Exception {
			if (error instanceof Abandoned) {
				return new SingleStoreBinder(context.getSources()).bindOrCreate(name, target, this.parent);
			}
			return super.onFailure(name, target, context, error);
		}

	}

	private static final class Abandoned extends RuntimeException {

		private static final long serialVersionUID = 1L;

		Abandoned() {
			super(null, null, false, false);
		}

	}

}
