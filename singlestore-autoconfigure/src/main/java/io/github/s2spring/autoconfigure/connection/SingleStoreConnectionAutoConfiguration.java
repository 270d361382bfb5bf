package io.github.s2spring.autoconfigure.connection;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.cloud.context.environment.EnvironmentChangeEvent;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;

import io.github.s2spring.autoconfigure.SingleStoreBindAdvisor;
import io.github.s2spring.internal.driver.ConnectionSettings;
import io.github.s2spring.internal.driver.JdbcTarget;
import io.github.s2spring.internal.driver.LiveTarget;

/**
 * Tells Boot where SingleStore is, and leaves building the pool to Boot.
 */
@AutoConfiguration(before = DataSourceAutoConfiguration.class)
@EnableConfigurationProperties(SingleStoreProperties.class)
@Import(SingleStoreBindAdvisor.class)
@ImportRuntimeHints(ConnectionRuntimeHints.class)
public final class SingleStoreConnectionAutoConfiguration {

	static final String TARGET = "singleStoreJdbcTarget";

	SingleStoreConnectionAutoConfiguration() {
	}

	@Bean
	ConnectionSettings singleStoreConnectionSettings(SingleStoreProperties properties, Environment environment) {
		return ConnectionSettingsResolver.resolve(properties, environment);
	}

	@Bean
	SingleStoreConnections singleStoreConnections(ApplicationContext context) {
		return new SingleStoreConnections(context);
	}

	@Bean
	ConnectionReport singleStoreConnectionReport(ApplicationContext context) {
		return new ConnectionReport(context);
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static VendorUrlSupport singleStoreVendorUrlSupport() {
		return new VendorUrlSupport();
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	@ConditionalOnMissingBean(DataSource.class)
	static ErrorTranslationInstaller singleStoreErrorTranslationInstaller(ConfigurableListableBeanFactory beanFactory) {
		return new ErrorTranslationInstaller(beanFactory);
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	@ConditionalOnClass(name = "com.zaxxer.hikari.HikariDataSource")
	@ConditionalOnMissingBean(DataSource.class)
	static LocalDataPostProcessor singleStoreLocalDataPostProcessor() {
		return new LocalDataPostProcessor();
	}

	@Configuration(proxyBeanMethods = false)
	@Conditional(ConnectionOrigin.OnOurSettings.class)
	@ConditionalOnMissingBean({ DataSource.class, JdbcConnectionDetails.class })
	static class PoolConfiguration {

		@Bean(TARGET)
		JdbcTarget singleStoreJdbcTarget(SingleStoreConnections connections, ConnectionSettings settings) {
			return connections.poolTarget(settings);
		}

		@Bean
		LiveTarget singleStoreLiveTarget(JdbcTarget target) {
			return new LiveTarget(target);
		}

		@Bean
		@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
		static PoolConfigurer singleStorePoolConfigurer(ObjectProvider<JdbcTarget> target,
				ObjectProvider<LiveTarget> liveTarget, ObjectProvider<SingleStoreConnections> connections) {
			return new PoolConfigurer(target, liveTarget, connections);
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass({ EnvironmentChangeEvent.class, HikariDataSource.class })
	static class RefreshConfiguration {

		@Bean
		EnvironmentTracker singleStoreEnvironmentTracker(SingleStoreConnections connections,
				ConnectionSettings settings, ObjectProvider<LiveTarget> liveTarget, BeanFactory beanFactory) {
			return new EnvironmentTracker(connections, settings, liveTarget, beanFactory);
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(SanitizingFunction.class)
	static class ActuatorConfiguration {

		@Bean
		SanitizingFunction singleStoreSanitizingFunction(ConnectionSettings settings,
				SingleStoreProperties properties) {
			return new SecretSanitizer(settings, properties);
		}

	}

}
