package io.github.s2spring.autoconfigure.connection;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.cloud.context.environment.EnvironmentChangeEvent;
import org.springframework.context.ApplicationListener;

import io.github.s2spring.autoconfigure.PoolBean;
import io.github.s2spring.internal.driver.ConnectionSettings;
import io.github.s2spring.internal.driver.JdbcTarget;
import io.github.s2spring.internal.driver.LiveTarget;

/**
 * After a Spring Cloud refresh, sends new connections where the properties now point, and
 * retires the old ones as they are returned.
 */
final class EnvironmentTracker implements ApplicationListener<EnvironmentChangeEvent> {

	private static final Log logger = LogFactory.getLog(EnvironmentTracker.class);

	private final SingleStoreConnections connections;

	private final ConnectionSettings initial;

	private final ObjectProvider<LiveTarget> liveTarget;

	private final BeanFactory beanFactory;

	EnvironmentTracker(SingleStoreConnections connections, ConnectionSettings initial,
			ObjectProvider<LiveTarget> liveTarget, BeanFactory beanFactory) {
		this.connections = connections;
		this.initial = initial;
		this.liveTarget = liveTarget;
		this.beanFactory = beanFactory;
	}

	@Override
	public void onApplicationEvent(EnvironmentChangeEvent event) {
		LiveTarget live = this.liveTarget.getIfAvailable();
		if (live == null || !this.initial.tracksEnvironment()) {
			return;
		}
		JdbcTarget target = this.connections.currentPoolTarget();
		if (live.moveTo(target)) {
			logger.info("New connections go to " + target);
			HikariDataSource pool = DataSourceUnwrapper
				.unwrap(this.beanFactory.getBean(PoolBean.NAME, DataSource.class), HikariDataSource.class);
			if (pool != null && pool.getHikariPoolMXBean() != null) {
				pool.getHikariPoolMXBean().softEvictConnections();
			}
		}
	}

}
