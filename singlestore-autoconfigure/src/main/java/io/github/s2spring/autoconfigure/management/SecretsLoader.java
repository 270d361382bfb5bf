package io.github.s2spring.autoconfigure.management;

import java.util.List;
import java.util.Map;

import org.apache.commons.logging.Log;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.config.ConfigData;
import org.springframework.boot.context.config.ConfigDataLoader;
import org.springframework.boot.context.config.ConfigDataLoaderContext;
import org.springframework.boot.logging.DeferredLogFactory;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

import io.github.s2spring.autoconfigure.InvalidSettingException;
import io.github.s2spring.management.AmbiguousNameException;
import io.github.s2spring.management.ManagementException;
import io.github.s2spring.management.ResourceNotFoundException;

/**
 * Fetches a secret and makes it a property.
 */
final class SecretsLoader implements ConfigDataLoader<SecretResource> {

	private final Log logger;

	private @Nullable ManagementException outage;

	SecretsLoader(DeferredLogFactory logs) {
		this.logger = logs.getLog(SecretsLoader.class);
	}

	@Override
	public ConfigData load(ConfigDataLoaderContext context, SecretResource resource) {
		if (resource.skippable && this.outage != null) {
			// Each further try would delay start-up by another round of retries
			return skip(resource, this.outage);
		}
		try {
			return toConfigData(resource);
		}
		catch (ManagementException ex) {
			if (!resource.skippable) {
				throw new InvalidSettingException("spring.config.import",
						"the secret " + resource.name + " cannot be read: " + ex.getMessage(),
						"Check its name and singlestoredb.management.*, or import it as optional:" + resource + ".",
						ex);
			}
			if (!(ex instanceof ResourceNotFoundException || ex instanceof AmbiguousNameException)) {
				this.outage = ex;
			}
			return skip(resource, ex);
		}
	}

	private static ConfigData toConfigData(SecretResource resource) {
		String value = resource.client.secrets().getByName(resource.name).value();
		if (value == null) {
			throw new ManagementException("The service did not reveal its value");
		}
		// A secret's name cannot hold a dot. This suffix makes Boot bind it like a
		// variable's
		String sourceName = resource + "-" + StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
		return new ConfigData(List.of(new SystemEnvironmentPropertySource(sourceName, Map.of(resource.name, value))),
				ConfigData.Option.IGNORE_IMPORTS, ConfigData.Option.IGNORE_PROFILES);
	}

	private ConfigData skip(SecretResource resource, ManagementException reason) {
		this.logger.warn("Skipping optional:" + resource + ". " + reason.getMessage());
		return ConfigData.EMPTY;
	}

}
