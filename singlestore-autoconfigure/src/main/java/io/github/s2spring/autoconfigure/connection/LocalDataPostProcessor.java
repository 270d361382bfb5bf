package io.github.s2spring.autoconfigure.connection;

import com.zaxxer.hikari.HikariDataSource;
import org.springframework.beans.factory.config.BeanPostProcessor;

import io.github.s2spring.autoconfigure.PoolBean;

/**
 * Lets the bulk loader stream rows over the Connector/J connections of Boot's pool. An
 * empty {@code allowLoadLocalInfileInPath} tells the server that the client can send
 * local data, and makes the driver refuse every file.
 */
final class LocalDataPostProcessor implements BeanPostProcessor {

	/** Both of the driver's properties for local data start with this. */
	private static final String PREFIX = "allowLoadLocalInfile";

	@Override
	public Object postProcessBeforeInitialization(Object bean, String beanName) {
		if (PoolBean.is(bean, beanName) && bean instanceof HikariDataSource pool && pool.getJdbcUrl() != null
				&& pool.getJdbcUrl().startsWith("jdbc:mysql:") && !pool.getJdbcUrl().contains(PREFIX)
				&& pool.getDataSourceProperties()
					.keySet()
					.stream()
					.noneMatch((name) -> name.toString().startsWith(PREFIX))) {
			pool.getDataSourceProperties().put(PREFIX + "InPath", "");
		}
		return bean;
	}

}
