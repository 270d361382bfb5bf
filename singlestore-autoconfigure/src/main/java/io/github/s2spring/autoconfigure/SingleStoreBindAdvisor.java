package io.github.s2spring.autoconfigure;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.context.annotation.Role;

import io.github.s2spring.Internal;

/**
 * Import this to have every {@code singlestoredb.*} {@code @ConfigurationProperties} bean
 * bound by a {@link SingleStoreBinder}. Other prefixes are left to Boot's binder.
 * <p>
 * A property source that normalises the variables cannot do this job. It does not know
 * whether {@code y} is a switch or a password. And to make an empty variable count as
 * unset it would have to replace the system environment's source, which would break the
 * application's own <code>${SINGLESTOREDB_PASSWORD}</code> placeholders.
 *
 * @hidden
 */
@Internal
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
public final class SingleStoreBindAdvisor implements ConfigurationPropertiesBindHandlerAdvisor {

	SingleStoreBindAdvisor() {
	}

	@Override
	public BindHandler apply(BindHandler parent) {
		return new PrefixBindHandler(parent);
	}

	/**
	 * Uses two of a handler's documented hooks: {@code onStart} binds our properties and
	 * tells Boot to skip them, and {@code onCreate} supplies the result in place of the
	 * default instance. The other handlers, such as validation, take part in our binding.
	 */
	private static final class PrefixBindHandler extends AbstractBindHandler {

		private final BindHandler parent;

		private @Nullable Object bound;

		PrefixBindHandler(BindHandler parent) {
			super(parent);
			this.parent = parent;
		}

		@Override
		public <T> @Nullable Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target,
				BindContext context) {
			if (context.getDepth() > 0 || !SingleStoreBinder.isOurs(name)) {
				return super.onStart(name, target, context);
			}
			this.bound = new SingleStoreBinder(context.getSources()).bindOrCreate(name, target, this.parent);
			return null;
		}

		@Override
		public Object onCreate(ConfigurationPropertyName name, Bindable<?> target, BindContext context, Object result) {
			return (this.bound != null) ? this.bound : super.onCreate(name, target, context, result);
		}

		@Override
		public void onFinish(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
				@Nullable Object result) throws Exception {
			if (this.bound == null) {
				super.onFinish(name, target, context, result);
			}
		}

	}

}
