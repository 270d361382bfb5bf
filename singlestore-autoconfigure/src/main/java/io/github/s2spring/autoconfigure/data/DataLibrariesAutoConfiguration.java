package io.github.s2spring.autoconfigure.data;

import javax.sql.DataSource;

import org.hibernate.cfg.BatchSettings;
import org.hibernate.cfg.Environment;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.batch.jdbc.autoconfigure.BatchDataSource;
import org.springframework.boot.batch.jdbc.autoconfigure.BatchJdbcProperties;
import org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;

import io.github.s2spring.autoconfigure.ConditionalOnSwitch;
import io.github.s2spring.internal.driver.JdbcTarget;

/**
 * Auto-configuration for what Flyway, Hibernate and Spring Batch need, where they are
 * present.
 */
@AutoConfiguration
public final class DataLibrariesAutoConfiguration {

	DataLibrariesAutoConfiguration() {
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(value = FlywayConfigurationCustomizer.class, name = "org.flywaydb.core.Flyway")
	@ConditionalOnSwitch("singlestoredb.fusion.enabled")
	static class FlywayConfiguration {

		@Bean
		FlywayConfigurationCustomizer fusionFlywayConnectRetries() {
			return (flyway) -> {
				if (flyway.getConnectRetries() > 0 && flyway.getDataSource() != null) {
					flyway.dataSource(new ConnectingDataSource(flyway.getDataSource()));
				}
			};
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(value = HibernatePropertiesCustomizer.class, name = "org.hibernate.cfg.Environment")
	@ConditionalOnSwitch("singlestoredb.rewrite-batches")
	static class HibernateBatchConfiguration {

		private static final String DEFAULT_BATCH_SIZE = "1000";

		/**
		 * Hibernate sends no batches until it has a batch size. There is no
		 * {@link JdbcTarget} if the pool was not built from our properties.
		 */
		@Bean
		HibernatePropertiesCustomizer singleStoreHibernateBatchSize(ObjectProvider<JdbcTarget> target) {
			return (properties) -> {
				// Environment holds hibernate.properties and the system properties
				if (target.getIfUnique() != null
						&& !Environment.getProperties().containsKey(BatchSettings.STATEMENT_BATCH_SIZE)) {
					properties.putIfAbsent(BatchSettings.STATEMENT_BATCH_SIZE, DEFAULT_BATCH_SIZE);
				}
			};
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(value = BatchJdbcProperties.class, name = "org.springframework.batch.core.launch.JobOperator")
	static class BatchConfiguration {

		@Bean
		@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
		static BatchDefaults singleStoreBatchDefaults(@BatchDataSource ObjectProvider<DataSource> batchDataSource,
				ObjectProvider<DataSource> dataSource) {
			return new BatchDefaults(() -> batchDataSource.getIfAvailable(dataSource::getIfUnique));
		}

	}

}
