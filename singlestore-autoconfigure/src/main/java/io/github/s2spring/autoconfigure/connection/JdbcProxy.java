package io.github.s2spring.autoconfigure.connection;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;

import org.jspecify.annotations.Nullable;

/**
 * The common part of the proxies behind opt-in options, where brevity counts for more
 * than the cost of reflection.
 */
abstract class JdbcProxy implements InvocationHandler {

	private final Object target;

	JdbcProxy(Object target) {
		this.target = target;
	}

	final <T> T as(Class<T> type) {
		return type.cast(Proxy.newProxyInstance(JdbcProxy.class.getClassLoader(), new Class<?>[] { type }, this));
	}

	@Override
	public final @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] args)
			throws Throwable {
		@Nullable Object[] arguments = (args != null) ? args : new Object[0];
		return switch (method.getName()) {
			case "equals" -> proxy == arguments[0];
			case "hashCode" -> System.identityHashCode(proxy);
			default -> intercept(proxy, method, arguments);
		};
	}

	abstract @Nullable Object intercept(Object proxy, Method method, @Nullable Object[] arguments) throws Throwable;

	final @Nullable Object proceed(Method method, @Nullable Object[] arguments) throws Throwable {
		try {
			return method.invoke(this.target, arguments);
		}
		catch (InvocationTargetException ex) {
			throw ex.getTargetException();
		}
	}

}
