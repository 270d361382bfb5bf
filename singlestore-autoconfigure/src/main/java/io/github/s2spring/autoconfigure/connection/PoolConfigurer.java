package io.github.s2spring.autoconfigure.connection;

import java.util.Objects;
import java.util.stream.Stream;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabase;
import org.springframework.util.ClassUtils;

import io.github.s2spring.autoconfigure.PoolBean;
import io.github.s2spring.internal.driver.InvalidSettingException;
import io.github.s2spring.internal.driver.JdbcTarget;
import io.github.s2spring.internal.driver.LiveDataSource;
import io.github.s2spring.internal.driver.LiveTarget;
import io.github.s2spring.jdbc.FusionHikariDataSource;

/**
 * Gives Boot's pool the options that connection details cannot carry.
 */
final class PoolConfigurer implements BeanPostProcessor {

	private final ObjectProvider<JdbcTarget> target;

	private final ObjectProvider<LiveTarget> liveTarget;

	private final ObjectProvider<SingleStoreConnections> connections;

	PoolConfigurer(ObjectProvider<JdbcTarget> target, ObjectProvider<LiveTarget> liveTarget,
			ObjectProvider<SingleStoreConnections> connections) {
		this.connections = connections;
		this.target = target;
		this.liveTarget = liveTarget;
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String beanName) {
		if (!PoolBean.is(bean, beanName) || bean instanceof EmbeddedDatabase) {
			return bean;
		}
		JdbcTarget target = this.target.getObject();
		if (PoolBean.isScoped(beanName) && hasHikari()) {
			// A refresh-scoped pool is rebuilt in order to pick up new credentials
			target = this.connections.getObject().currentPoolTarget();
			this.liveTarget.getObject().moveTo(target);
			Hikari.follow(bean, this.target.getObject(), target);
		}
		if (!target.settings().options().autocommit()) {
			turnOffAutoCommit(PropertyAccessorFactory.forBeanPropertyAccess(bean));
		}
		boolean needsSource = target.isLive() || target.prefersTls();
		boolean attached = needsSource && hasHikari() && Hikari.attach(bean, this.liveTarget.getObject(), target);
		if (target.isLive() && !attached) {
			throw InvalidSettingException.forOption((target.tokens() != null) ? "credential-type" : "track-env",
					"changing the credentials of a running pool needs HikariCP",
					"Remove spring.datasource.type, or this property.");
		}
		return bean;
	}

	/**
	 * Runs after Fusion has put its pool in the place of Boot's.
	 */
	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		if (PoolBean.is(bean, beanName) && !(bean instanceof EmbeddedDatabase) && hasHikari()) {
			JdbcTarget target = this.target.getObject();
			if (target.storeFiles().inUse()) {
				Hikari.beforeEachConnection((DataSource) bean, target.storeFiles()::restore);
			}
		}
		return bean;
	}

	private static void turnOffAutoCommit(BeanWrapper pool) {
		String property = Stream.of("autoCommit", "defaultAutoCommit")
			.filter(pool::isWritableProperty)
			.findFirst()
			.orElseThrow(() -> InvalidSettingException.forOption("autocommit", "this kind of pool has no such setting",
					"Remove spring.datasource.type, or this property."));
		// A refresh runs this again, on a started pool that refuses changes
		if (!Boolean.FALSE.equals(pool.getPropertyValue(property))) {
			pool.setPropertyValue(property, false);
		}
	}

	private static boolean hasHikari() {
		return ClassUtils.isPresent("com.zaxxer.hikari.HikariDataSource", PoolConfigurer.class.getClassLoader());
	}

	private static final class Hikari {

		// Replaces only the values that came from us; others are the user's
		static void follow(Object bean, JdbcTarget initial, JdbcTarget current) {
			if (!(bean instanceof HikariDataSource pool)) {
				return;
			}
			if (initial.getJdbcUrl().equals(pool.getJdbcUrl())) {
				pool.setJdbcUrl(current.getJdbcUrl());
				if (initial.getDriverClassName().equals(pool.getDriverClassName())) {
					pool.setDriverClassName(current.getDriverClassName());
				}
			}
			if (Objects.equals(initial.getUsername(), pool.getUsername())
					&& Objects.equals(initial.getPassword(), pool.getPassword())) {
				pool.setUsername(current.getUsername());
				pool.setPassword(current.getPassword());
			}
		}

		static boolean attach(Object bean, LiveTarget live, JdbcTarget target) {
			if (!(bean instanceof HikariDataSource pool)) {
				return false;
			}
			if (target.isLive()) {
				pool.getDataSourceProperties().put(LiveTarget.PROPERTY, live);
			}
			// A refresh runs this again, on a started pool that refuses changes
			if (pool.getDataSource() == null) {
				pool.setDataSource(new LiveDataSource(live, pool.getDataSourceProperties()));
			}
			return true;
		}

		/**
		 * Works only with Fusion on, since a plain HikariCP pool has no such hook. A
		 * credentials provider could serve as one, but a copy of the pool's settings
		 * would inherit it and sign in as this pool's user.
		 */
		static void beforeEachConnection(DataSource bean, Runnable action) {
			if (bean instanceof FusionHikariDataSource pool) {
				pool.beforeEachConnection(action);
			}
		}

	}

}
