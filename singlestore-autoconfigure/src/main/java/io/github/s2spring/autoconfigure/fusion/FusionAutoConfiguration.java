package io.github.s2spring.autoconfigure.fusion;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariConfigMXBean;
import com.zaxxer.hikari.HikariDataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnCheckpointRestore;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.boot.jdbc.HikariCheckpointRestoreLifecycle;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Role;

import io.github.s2spring.autoconfigure.ConditionalOnSwitch;
import io.github.s2spring.autoconfigure.SingleStoreBindAdvisor;
import io.github.s2spring.commands.catalog.CatalogCommands;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.internal.driver.JdbcTarget;

/**
 * Auto-configuration for Fusion SQL: the registry, the handler beans in it, and
 * interception on the data source that Spring Boot builds.
 */
@AutoConfiguration(before = DataSourceAutoConfiguration.class)
@EnableConfigurationProperties(FusionProperties.class)
@Import(SingleStoreBindAdvisor.class)
@ImportRuntimeHints(FusionRuntimeHints.class)
public final class FusionAutoConfiguration {

	FusionAutoConfiguration() {
	}

	/**
	 * Declared before our own registry, so any that exists is the application's.
	 */
	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	@ConditionalOnSwitch("singlestoredb.fusion.enabled")
	@ConditionalOnBean(value = FusionRegistry.class, search = SearchStrategy.CURRENT)
	static OwnRegistryPostProcessor fusionOwnRegistryPostProcessor(ConfigurableListableBeanFactory beanFactory) {
		return new OwnRegistryPostProcessor(beanFactory);
	}

	/**
	 * Defined when Fusion is off too, so that code which wraps its own data source still
	 * starts.
	 */
	@Bean
	@ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
	FusionRegistry fusionRegistry(ConfigurableListableBeanFactory beanFactory, FusionHandlerRegistrar registrar) {
		return registrar.fill(ConfiguredRegistry.create(beanFactory));
	}

	@Bean
	FusionHandlerRegistrar fusionHandlerRegistrar(ConfigurableListableBeanFactory beanFactory,
			FusionProperties properties) {
		return new FusionHandlerRegistrar(beanFactory, properties);
	}

	@Bean
	@ConditionalOnSwitch("singlestoredb.fusion.enabled")
	BuiltInCommands fusionCatalogCommands(FusionRegistry registry) {
		return new BuiltInCommands(CatalogCommands.of(registry));
	}

	/**
	 * Runs before Boot defines its data source, so any that exists is the application's.
	 */
	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	@ConditionalOnSwitch("singlestoredb.fusion.enabled")
	@ConditionalOnMissingBean(value = DataSource.class, search = SearchStrategy.CURRENT)
	static FusionDataSourcePostProcessor fusionDataSourcePostProcessor(ObjectProvider<FusionRegistry> registry,
			ObjectProvider<JdbcTarget> target) {
		return new FusionDataSourcePostProcessor(registry, target);
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	@ConditionalOnSwitch("singlestoredb.fusion.enabled")
	@ConditionalOnProperty(name = "spring.datasource.connection-fetch", havingValue = "lazy")
	static LazyFetchPostProcessor fusionLazyFetchPostProcessor() {
		return new LazyFetchPostProcessor();
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnCheckpointRestore
	@ConditionalOnClass(HikariDataSource.class)
	@ConditionalOnSwitch("singlestoredb.fusion.enabled")
	@ConditionalOnMissingBean({ DataSource.class, HikariCheckpointRestoreLifecycle.class })
	static class CheckpointConfiguration {

		/**
		 * Boot's own lifecycle fails on resuming a pool that has not started. With Fusion
		 * on, a pool that has served only commands has not started.
		 */
		@Bean
		@Nullable HikariCheckpointRestoreLifecycle hikariCheckpointRestoreLifecycle(ObjectProvider<DataSource> dataSources,
				ConfigurableApplicationContext context) {
			DataSource dataSource = dataSources.getIfAvailable();
			if (dataSource == null) {
				return null;
			}
			return new HikariCheckpointRestoreLifecycle(dataSource, context) {

				@Override
				public void start() {
					HikariDataSource pool = DataSourceUnwrapper.unwrap(dataSource, HikariConfigMXBean.class,
							HikariDataSource.class);
					if (pool != null && pool.getHikariPoolMXBean() != null) {
						super.start();
					}
				}

			};
		}

	}

}
