package io.github.s2spring.autoconfigure.fusion;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.aop.target.SingletonTargetSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.DestructionAwareBeanPostProcessor;
import org.springframework.core.Ordered;
import org.springframework.util.ClassUtils;

import io.github.s2spring.autoconfigure.PoolBean;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.internal.driver.JdbcTarget;
import io.github.s2spring.jdbc.FusionDataSource;
import io.github.s2spring.jdbc.FusionHikariDataSource;

/**
 * Puts Fusion on the data source that Spring Boot built, after Boot has configured it.
 */
final class FusionDataSourcePostProcessor implements DestructionAwareBeanPostProcessor, Ordered {

	static final String FUSION_HIKARI = "io.github.s2spring.jdbc.FusionHikariDataSource";

	static final String HIKARI = "com.zaxxer.hikari.HikariDataSource";

	private final ObjectProvider<FusionRegistry> registry;

	private final ObjectProvider<JdbcTarget> target;

	private final Map<Object, Runnable> closers = Collections.synchronizedMap(new IdentityHashMap<>());

	FusionDataSourcePostProcessor(ObjectProvider<FusionRegistry> registry, ObjectProvider<JdbcTarget> target) {
		this.target = target;
		this.registry = registry;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		if (!(bean instanceof DataSource dataSource)
				|| !(PoolBean.NAME.equals(beanName) || PoolBean.isScoped(beanName))) {
			return bean;
		}
		FusionRegistry registry = this.registry.getObject();
		DataSource replaced = replaceHikari(dataSource, registry);
		if (replaced != null) {
			return replaced;
		}
		// A scoped proxy needs a target of its own class, so any other pool is wrapped
		// outside the proxy
		if (PoolBean.isScoped(beanName)
				|| (bean instanceof ScopedObject && ClassUtils.getUserClass(bean).getName().equals(HIKARI))) {
			return bean;
		}
		JdbcTarget target = this.target.getIfAvailable();
		return FusionDataSource.wrap(dataSource, registry, (target != null) ? target.dataSource() : dataSource);
	}

	/**
	 * The bean with our pool in the place of HikariCP's, or {@code null} if that cannot
	 * be done. Spring's auto-proxying runs before us, so the pool may be inside a proxy.
	 */
	private @Nullable DataSource replaceHikari(DataSource dataSource, FusionRegistry registry) {
		if (dataSource instanceof Advised proxy && !proxy.isFrozen()
				&& AopProxyUtils.getSingletonTarget(proxy) instanceof DataSource inner) {
			DataSource replaced = replaceHikari(inner, registry);
			if (replaced == null) {
				return null;
			}
			proxy.setTargetSource(new SingletonTargetSource(replaced));
			return dataSource;
		}
		return dataSource.getClass().getName().equals(HIKARI) ? Hikari.replace(dataSource, registry, this.closers)
				: null;
	}

	/**
	 * Spring closes the bean it made, which is not the pool that took its place.
	 */
	@Override
	public void postProcessBeforeDestruction(Object bean, String beanName) {
		Runnable closer = this.closers.remove(bean);
		if (closer != null) {
			closer.run();
		}
	}

	@Override
	public boolean requiresDestruction(Object bean) {
		return this.closers.containsKey(bean);
	}

	/**
	 * Ahead of Boot's lazy connection proxy and other wrappers, while the bean is still
	 * the pool.
	 */
	@Override
	public int getOrder() {
		return Ordered.HIGHEST_PRECEDENCE + 100;
	}

	/**
	 * Keeps HikariCP optional.
	 */
	private static final class Hikari {

		static @Nullable DataSource replace(DataSource dataSource, FusionRegistry registry,
				Map<Object, Runnable> closers) {
			HikariDataSource original = (HikariDataSource) dataSource;
			if (original.getHikariPoolMXBean() != null) {
				// Something has started it, and a running pool cannot be taken over.
				return null;
			}
			HikariDataSource replacement = new FusionHikariDataSource(original, registry);
			closers.put(original, replacement::close);
			return replacement;
		}

	}

}
