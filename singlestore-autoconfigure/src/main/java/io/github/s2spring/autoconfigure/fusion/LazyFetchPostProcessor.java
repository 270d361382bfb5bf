package io.github.s2spring.autoconfigure.fusion;

import javax.sql.DataSource;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.Ordered;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;

import io.github.s2spring.autoconfigure.PoolBean;

/**
 * Stops the proxy of {@code spring.datasource.connection-fetch=lazy} from connecting to
 * learn the pool's defaults. While the database is down, it would try before every
 * command.
 */
final class LazyFetchPostProcessor implements BeanPostProcessor, Ordered {

	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		if (bean.getClass() != LazyConnectionDataSourceProxy.class || !PoolBean.NAME.equals(beanName)) {
			return bean;
		}
		DataSource target = ((LazyConnectionDataSourceProxy) bean).getTargetDataSource();
		// Only on HikariCP do our connections know the defaults without borrowing.
		return (target != null && AopProxyUtils.ultimateTargetClass(target)
			.getName()
			.equals(FusionDataSourcePostProcessor.FUSION_HIKARI)) ? new Proxy(target) : bean;
	}

	/**
	 * Just after Boot has added its proxy.
	 */
	@Override
	public int getOrder() {
		return 1;
	}

	static final class Proxy extends LazyConnectionDataSourceProxy {

		Proxy(DataSource target) {
			super(target);
		}

		@Override
		public void checkDefaultConnectionProperties() {
		}

	}

}
