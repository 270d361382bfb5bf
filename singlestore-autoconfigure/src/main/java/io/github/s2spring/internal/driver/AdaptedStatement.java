package io.github.s2spring.internal.driver;

import java.lang.reflect.Method;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.ForwardingProxy;

/**
 * A statement that binds NaN and infinity as NULL, and logs what it runs, if the options
 * ask for that.
 */
final class AdaptedStatement extends ForwardingProxy {

	private static final Set<String> NUMBER_SETTERS = Set.of("setDouble", "setFloat", "setObject");

	private final Statement statement;

	private final Connection connection;

	private final @Nullable String preparedSql;

	private final Set<DriverAdaptation> adaptations;

	private final DebugLog log;

	AdaptedStatement(Statement statement, Connection connection, @Nullable String preparedSql,
			Set<DriverAdaptation> adaptations, DebugLog log) {
		super(statement);
		this.statement = statement;
		this.connection = connection;
		this.preparedSql = preparedSql;
		this.adaptations = adaptations;
		this.log = log;
	}

	@Override
	protected @Nullable Object intercept(Object proxy, Method method, @Nullable Object[] arguments) throws Throwable {
		String name = method.getName();
		if ("getConnection".equals(name)) {
			return this.connection;
		}
		if (NUMBER_SETTERS.contains(name) && standsForNull(arguments[1])) {
			bindNull(arguments[0]);
			return null;
		}
		String given = (arguments.length > 0 && arguments[0] instanceof String text) ? text : null;
		if (name.startsWith("execute") || ("addBatch".equals(name) && given != null)) {
			return this.log.statement(name, (given != null) ? given : this.preparedSql,
					() -> proceed(method, arguments));
		}
		return proceed(method, arguments);
	}

	private boolean standsForNull(@Nullable Object value) {
		if (!(value instanceof Double || value instanceof Float)) {
			return false;
		}
		double number = ((Number) value).doubleValue();
		return !Double.isFinite(number) && this.adaptations
			.contains(Double.isNaN(number) ? DriverAdaptation.NAN_AS_NULL : DriverAdaptation.INF_AS_NULL);
	}

	private void bindNull(@Nullable Object parameter) throws SQLException {
		if (parameter instanceof Integer index) {
			((PreparedStatement) this.statement).setNull(index, Types.DOUBLE);
		}
		else {
			((CallableStatement) this.statement).setNull((String) parameter, Types.DOUBLE);
		}
	}

}
