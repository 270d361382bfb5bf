package io.github.s2spring.autoconfigure.functions;

import javax.sql.DataSource;

import io.micrometer.observation.ObservationRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

import io.github.s2spring.autoconfigure.ConditionalOnSwitch;
import io.github.s2spring.autoconfigure.InvalidSettingException;
import io.github.s2spring.autoconfigure.SingleStoreBinding;
import io.github.s2spring.functions.ExternalFunctionServer;
import io.github.s2spring.functions.FunctionRegistrar;

/**
 * Serves the beans' external functions, when {@code singlestoredb.ext-func.enabled} is
 * set.
 */
@AutoConfiguration
@ConditionalOnSwitch(ExternalFunctionProperties.PREFIX + ".enabled")
@EnableConfigurationProperties(ExternalFunctionProperties.class)
@Import(SingleStoreBinding.class)
public final class ExternalFunctionAutoConfiguration {

	ExternalFunctionAutoConfiguration() {
	}

	@Bean
	@ConditionalOnMissingBean
	ExternalFunctionServer externalFunctionServer(ExternalFunctionProperties properties,
			ConfigurableListableBeanFactory beanFactory, ObjectProvider<SslBundles> sslBundles,
			ObjectProvider<ObservationRegistry> observations) {
		return new ExternalFunctionServer(beanFactory, new ServerSettingsFactory(properties, sslBundles).create(),
				properties.disableMetrics() ? ObservationRegistry.NOOP
						: observations.getIfUnique(() -> ObservationRegistry.NOOP));
	}

	@Bean
	@ConditionalOnSwitch(ExternalFunctionProperties.PREFIX + ".register")
	FunctionRegistrar externalFunctionRegistrar(ExternalFunctionProperties properties, ExternalFunctionServer server,
			ObjectProvider<DataSource> dataSources) {
		DataSource dataSource = dataSources.getIfUnique();
		if (dataSource == null) {
			throw new InvalidSettingException(ExternalFunctionProperties.PREFIX + ".register",
					"there is no single DataSource to register the functions with",
					"Mark one as @Primary, or set " + ExternalFunctionProperties.PREFIX + ".connection.");
		}
		return new FunctionRegistrar(server, dataSource, properties.replaceExisting(), properties.dropOnShutdown());
	}

}
