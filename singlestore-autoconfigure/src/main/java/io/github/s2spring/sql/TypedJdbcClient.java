package io.github.s2spring.sql;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.namedparam.MapSqlParameterSource;
import org.springframework.jdbc.core.namedparam.SimplePropertySqlParameterSource;
import org.springframework.jdbc.core.namedparam.SqlParameterSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.core.simple.JdbcClient.StatementSpec;

import io.github.s2spring.internal.sql.ForwardingProxy;

/**
 * Adds {@code float[]} parameters and the mappers of {@link ColumnMappers} to Spring's
 * client and its statements, which have no hook for either. It is a proxy so that a
 * method which a later Spring adds is passed on like all the others.
 */
final class TypedJdbcClient extends ForwardingProxy {

	private final Object target;

	private final Supplier<ColumnMappers> mappers;

	private TypedJdbcClient(Object target, Supplier<ColumnMappers> mappers) {
		super(target);
		this.target = target;
		this.mappers = mappers;
	}

	static JdbcClient wrap(JdbcClient client, Supplier<ColumnMappers> mappers) {
		return new TypedJdbcClient(client, mappers).as(JdbcClient.class);
	}

	@Override
	protected @Nullable Object intercept(Object proxy, Method method, @Nullable Object[] arguments) throws Throwable {
		if (method.getName().equals("query") && arguments.length == 1 && arguments[0] instanceof Class<?> type
				&& this.target instanceof StatementSpec statement) {
			RowMapper<?> mapper = this.mappers.get().forOneQuery(type);
			return (mapper != null) ? statement.query(mapper) : statement.query(type);
		}
		if (method.getName().equals("paramSource") && arguments.length == 1 && arguments[0] != null
				&& this.target instanceof StatementSpec statement) {
			statement.paramSource(FloatArrays.packEach(asSource(arguments[0])));
			return proxy;
		}
		if (method.getName().startsWith("param")) {
			for (int i = 0; i < arguments.length; i++) {
				arguments[i] = pack(method.getName(), arguments[i]);
			}
		}
		Object result = proceed(method, arguments);
		if (result != null && method.getReturnType() == StatementSpec.class) {
			return (result != this.target) ? new TypedJdbcClient(result, this.mappers).as(StatementSpec.class) : proxy;
		}
		return result;
	}

	@SuppressWarnings("unchecked")
	private static @Nullable Object pack(String method, @Nullable Object argument) {
		if (!method.equals("params")) {
			return FloatArrays.pack(argument);
		}
		if (argument instanceof List<?> values) {
			return Arrays.asList(FloatArrays.packEach(values.toArray()));
		}
		if (argument instanceof Map<?, ?> values) {
			return FloatArrays.packEach((Map<String, ?>) values);
		}
		return (argument instanceof Object[] values) ? FloatArrays.packEach(values) : argument;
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
