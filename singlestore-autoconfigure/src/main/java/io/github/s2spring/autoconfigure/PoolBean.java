package io.github.s2spring.autoconfigure;

import javax.sql.DataSource;

import org.springframework.aop.scope.ScopedObject;
import org.springframework.aop.scope.ScopedProxyUtils;

import io.github.s2spring.Internal;

/**
 * Finds the pool that Spring Boot builds among the beans.
 *
 * @hidden
 */
@Internal
public final class PoolBean {

	/**
	 * The name under which applications get it.
	 */
	public static final String NAME = "dataSource";

	private static final String SCOPED_NAME = ScopedProxyUtils.getTargetBeanName(NAME);

	private PoolBean() {
	}

	/**
	 * Whether a bean is the pool. Spring Cloud's refresh scope gives it another name, and
	 * puts a proxy under the usual one.
	 */
	public static boolean is(Object bean, String beanName) {
		return bean instanceof DataSource
				&& (isScoped(beanName) || (NAME.equals(beanName) && !(bean instanceof ScopedObject)));
	}

	/**
	 * Whether the name is the pool's in a scope, where it is built anew at each refresh.
	 */
	public static boolean isScoped(String beanName) {
		return SCOPED_NAME.equals(beanName);
	}

}
