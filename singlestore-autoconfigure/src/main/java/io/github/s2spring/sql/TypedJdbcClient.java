package io.github.s2spring.sql;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.namedparam.MapSqlParameterSource;
import org.springframework.jdbc.core.namedparam.SimplePropertySqlParameterSource;
import org.springframework.jdbc.core.namedparam.SqlParameterSource;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Spring's client, with {@code float[]} parameters and the mappers of
 * {@link ColumnMappers}. Spring has no hook for either, and {@code StatementSpec} gains
 * methods from one release to the next, hence the dynamic proxy.
 */
final class TypedJdbcClient implements JdbcClient {

	private final JdbcClient client;

	private final ColumnMappers mappers;

	TypedJdbcClient(JdbcClient client, ColumnMappers mappers) {
		this.client = client;
		this.mappers = mappers;
	}

	@Override
	public StatementSpec sql(String sql) {
		StatementSpec spec = this.client.sql(sql);
		return (StatementSpec) Proxy.newProxyInstance(StatementSpec.class.getClassLoader(),
				new Class<?>[] { StatementSpec.class }, (proxy, method, args) -> {
					Object result = invoke(spec, method, (args != null) ? args : new Object[0]);
					return (result != spec) ? result : proxy;
				});
	}

	private @Nullable Object invoke(StatementSpec spec, Method method, @Nullable Object[] args) throws Throwable {
		if (method.getReturnType() == MappedQuerySpec.class && args[0] instanceof Class<?> type
				&& this.mappers.isNeededFor(type)) {
			return spec.query(this.mappers.get(type));
		}
		if (method.getName().equals("paramSource") && args[0] != null) {
			return spec.paramSource(FloatArrays.packEach(asSource(args[0])));
		}
		try {
			return method.invoke(spec, (method.getReturnType() != StatementSpec.class) ? args : pack(method, args));
		}
		catch (InvocationTargetException ex) {
			throw ex.getTargetException();
		}
	}

	private static @Nullable Object[] pack(Method method, @Nullable Object[] args) {
		if (!method.getName().equals("params")) {
			return FloatArrays.packEach(args);
		}
		if (args[0] instanceof Object[] values) {
			return new Object[] { FloatArrays.packEach(values) };
		}
		if (args[0] instanceof List<?> values) {
			return new Object[] { Arrays.asList(FloatArrays.packEach(values.toArray())) };
		}
		return (args[0] instanceof Map<?, ?> values) ? new Object[] { FloatArrays.packEach(values) } : args;
	}

	@SuppressWarnings("unchecked")
	private static SqlParameterSource asSource(Object parameters) {
		if (parameters instanceof SqlParameterSource source) {
			return source;
		}
		return (parameters instanceof Map<?, ?> map) ? new MapSqlParameterSource((Map<String, ?>) map)
				: new SimplePropertySqlParameterSource(parameters);
	}

}
