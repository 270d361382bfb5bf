package io.github.s2spring.autoconfigure.management;

import java.util.List;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.config.ConfigData;
import org.springframework.boot.context.config.ConfigDataLoader;
import org.springframework.boot.context.config.ConfigDataLoaderContext;
import org.springframework.boot.logging.DeferredLogFactory;
import org.springframework.core.env.PropertySource;

/**
 * Adds a placeholder for a secret to the property sources. Boot follows a file's imports
 * before it reads the profiles' files, which may hold another token, address or
 * organization, so the fetching is left to {@link SecretsPostProcessor}.
 */
final class SecretsLoader implements ConfigDataLoader<SecretResource> {

	private final DeferredLogFactory logs;

	SecretsLoader(DeferredLogFactory logs) {
		this.logs = logs;
	}

	@Override
	public ConfigData load(ConfigDataLoaderContext context, SecretResource resource) {
		// For ConfigDataApplicationContextInitializer, which runs no post-processors
		context.getBootstrapContext()
			.addCloseListener((event) -> new SecretsPostProcessor(this.logs)
				.fetchPending(event.getApplicationContext().getEnvironment()));
		return new ConfigData(List.of(new Pending(resource)));
	}

	/**
	 * An empty property source that stands in for a secret until it is fetched.
	 */
	static final class Pending extends PropertySource<SecretResource> {

		Pending(SecretResource resource) {
			super(resource.toString(), resource);
		}

		@Override
		public @Nullable Object getProperty(String name) {
			return null;
		}

	}

}
