package io.github.s2spring.autoconfigure.functions;

import java.util.List;

import javax.sql.DataSource;

import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.util.StringUtils;

import io.github.s2spring.autoconfigure.ConditionalOnSwitch;
import io.github.s2spring.autoconfigure.SingleStoreBindAdvisor;
import io.github.s2spring.autoconfigure.connection.SingleStoreConnections;
import io.github.s2spring.autoconfigure.fusion.BuiltInCommands;
import io.github.s2spring.functions.ExternalFunctionObservationConvention;
import io.github.s2spring.functions.ExternalFunctionServer;
import io.github.s2spring.functions.registration.FunctionRegistrar;
import io.github.s2spring.internal.driver.InvalidSettingException;

/**
 * Serves the beans' external functions, when {@code singlestoredb.ext-func.enabled} is
 * set.
 */
@AutoConfiguration
@ConditionalOnSwitch(ExternalFunctionProperties.PREFIX + ".enabled")
@EnableConfigurationProperties(ExternalFunctionProperties.class)
@Import(SingleStoreBindAdvisor.class)
public final class ExternalFunctionAutoConfiguration {

	private static final String CONNECTION = ExternalFunctionProperties.PREFIX + ".connection";

	private static final String REGISTER = ExternalFunctionProperties.PREFIX + ".register";

	ExternalFunctionAutoConfiguration() {
	}

	@Bean
	@ConditionalOnMissingBean
	ExternalFunctionServer externalFunctionServer(ExternalFunctionProperties properties,
			ConfigurableListableBeanFactory beanFactory, ObjectProvider<SslBundles> sslBundles,
			ObjectProvider<ObservationRegistry> observations,
			ObjectProvider<ExternalFunctionObservationConvention> observationConvention) {
		return new ExternalFunctionServer(beanFactory,
				new FunctionServerSettingsFactory(properties, sslBundles).create(), () -> properties.disableMetrics()
						? ObservationRegistry.NOOP : observations.getIfUnique(() -> ObservationRegistry.NOOP),
				observationConvention::getIfUnique);
	}

	@Bean
	@ConditionalOnSwitch("singlestoredb.fusion.enabled")
	BuiltInCommands externalFunctionCommands(ExternalFunctionServer server) {
		return new BuiltInCommands(List.of(new ShowFusionFunctions(server)));
	}

	@Bean
	@ConditionalOnSwitch(REGISTER)
	FunctionRegistrar externalFunctionRegistrar(ExternalFunctionProperties properties, ExternalFunctionServer server,
			BeanFactory beanFactory) {
		return server.registrar(dataSource(properties.connection(), beanFactory), properties.replaceExisting(),
				properties.dropOnShutdown());
	}

	private static DataSource dataSource(@Nullable String url, BeanFactory beanFactory) {
		if (StringUtils.hasText(url)) {
			SingleStoreConnections connections = beanFactory.getBean(SingleStoreConnections.class);
			return connections.target(connections.resolve(CONNECTION, url)).dataSource();
		}
		DataSource dataSource = beanFactory.getBeanProvider(DataSource.class).getIfUnique();
		if (dataSource == null) {
			throw new InvalidSettingException(REGISTER, "there is no single DataSource to register the functions with",
					"Mark one as @Primary, or set " + CONNECTION + ".");
		}
		return dataSource;
	}

}
