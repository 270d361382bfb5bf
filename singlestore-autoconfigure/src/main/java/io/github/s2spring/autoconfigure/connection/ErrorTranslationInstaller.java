package io.github.s2spring.autoconfigure.connection;

import javax.sql.DataSource;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.support.JdbcAccessor;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.jdbc.support.SQLExceptionSubclassTranslator;
import org.springframework.jdbc.support.SQLExceptionTranslator;

import io.github.s2spring.autoconfigure.PoolBean;
import io.github.s2spring.internal.driver.DriverClasses;

/**
 * Installs the {@link SingleStoreExceptionTranslator} in the templates and transaction
 * managers of the auto-configured pool. A translator bean would not do, as Boot hands
 * that to templates whatever their database.
 */
final class ErrorTranslationInstaller implements BeanPostProcessor {

	private final ConfigurableListableBeanFactory beanFactory;

	ErrorTranslationInstaller(ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String beanName) {
		Object candidate = (bean instanceof NamedParameterJdbcTemplate named) ? named.getJdbcOperations() : bean;
		if (candidate instanceof JdbcAccessor template && isOurs(template.getDataSource())
				&& isDefault(template.getExceptionTranslator())) {
			template.setExceptionTranslator(new SingleStoreExceptionTranslator());
		}
		if (candidate instanceof JdbcTransactionManager manager && isOurs(manager.getDataSource())
				&& isDefault(manager.getExceptionTranslator())) {
			manager.setExceptionTranslator(new SingleStoreExceptionTranslator());
		}
		return bean;
	}

	private boolean isOurs(@Nullable DataSource dataSource) {
		if (dataSource != null && this.beanFactory.containsSingleton(PoolBean.NAME)
				&& dataSource == this.beanFactory.getBean(PoolBean.NAME)) {
			return mayBeSingleStore();
		}
		return dataSource instanceof DelegatingDataSource wrapper && isOurs(wrapper.getTargetDataSource());
	}

	private boolean mayBeSingleStore() {
		JdbcConnectionDetails details = this.beanFactory.getBeanProvider(JdbcConnectionDetails.class).getIfUnique();
		try {
			return details != null && DriverClasses.isOneOfOurs(details.getJdbcUrl());
		}
		catch (BeanCreationException ex) {
			// The URL was given to the pool directly, and Boot's details have none
			return false;
		}
	}

	private static boolean isDefault(SQLExceptionTranslator translator) {
		return translator.getClass() == SQLExceptionSubclassTranslator.class
				&& ((SQLExceptionSubclassTranslator) translator).getCustomTranslator() == null;
	}

}
