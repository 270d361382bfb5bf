package io.github.s2spring.internal.sql;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;

import org.jspecify.annotations.Nullable;

/**
 * The base of our reflective proxies, which change a few methods and pass on the rest.
 * They serve where brevity, or methods that an interface gains later, count for more than
 * the cost of reflection.
 */
public abstract class ForwardingProxy implements InvocationHandler {

	private final Object target;

	protected ForwardingProxy(Object target) {
		this.target = target;
	}

	public final <T> T as(Class<T> type) {
		return type.cast(Proxy.newProxyInstance(ForwardingProxy.class.getClassLoader(), new Class<?>[] { type }, this));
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

	protected abstract @Nullable Object intercept(Object proxy, Method method, @Nullable Object[] arguments)
			throws Throwable;

	protected final @Nullable Object proceed(Method method, @Nullable Object[] arguments) throws Throwable {
		try {
			return method.invoke(this.target, arguments);
		}
		catch (InvocationTargetException ex) {
			throw ex.getTargetException();
		}
	}

}
