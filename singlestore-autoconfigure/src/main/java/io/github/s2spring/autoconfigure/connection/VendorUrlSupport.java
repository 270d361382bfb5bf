package io.github.s2spring.autoconfigure.connection;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.util.StringUtils;

import io.github.s2spring.internal.driver.DriverClasses;

/**
 * Names the driver for a {@code spring.datasource.url} whose scheme Boot does not know.
 * Boot would fail or, with H2 at hand, choose H2's driver.
 */
final class VendorUrlSupport implements BeanPostProcessor {

	@Override
	public Object postProcessBeforeInitialization(Object bean, String beanName) {
		if (bean instanceof DataSourceProperties properties && !StringUtils.hasText(properties.getDriverClassName())) {
			String url = properties.getUrl();
			if (url != null && DriverClasses.isUnknownToBoot(url)) {
				properties.setDriverClassName(
						DriverClasses.require("spring.datasource.url", url, properties.getClassLoader()));
			}
		}
		return bean;
	}

}
