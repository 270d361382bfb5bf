package io.github.s2spring.autoconfigure.fusion;

import java.util.Map;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

import io.github.s2spring.jdbc.FusionDataSource;

/**
 * Keeps Spring Cloud's refresh from rebinding the data source. Spring Cloud skips
 * HikariCP's pool, whose settings cannot change, but recognises it by its exact class
 * name and so misses our subclass.
 */
@AutoConfiguration(after = FusionAutoConfiguration.class)
@ConditionalOnClass(name = "org.springframework.cloud.context.properties.ConfigurationPropertiesRebinder")
@ConditionalOnBean(FusionDataSourcePostProcessor.class)
public final class FusionRefreshAutoConfiguration {

	private static final String PROPERTY = "spring.cloud.refresh.never-refreshable";

	private FusionRefreshAutoConfiguration() {
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static BeanFactoryPostProcessor fusionNeverRefreshable(ConfigurableEnvironment environment) {
		return (beanFactory) -> {
			String spared = environment.getProperty(PROPERTY, FusionDataSourcePostProcessor.HIKARI);
			// Rebinding fails on a wrapper, which is not of the type that the bean
			// declares.
			String withOurs = spared + "," + FusionDataSource.class.getName() + ","
					+ LazyFetchPostProcessor.Proxy.class.getName()
					+ (spared.contains(FusionDataSourcePostProcessor.HIKARI)
							? "," + FusionDataSourcePostProcessor.FUSION_HIKARI : "");
			environment.getPropertySources()
				.addFirst(new MapPropertySource("fusionRefresh", Map.of(PROPERTY, withOurs)));
		};
	}

}
