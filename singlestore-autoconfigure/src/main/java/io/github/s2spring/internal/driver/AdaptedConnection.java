package io.github.s2spring.internal.driver;

import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.ForwardingProxy;

/**
 * A connection that hands out {@link AdaptedStatement adapted statements}, and logs its
 * opening, transactions and closing if asked to.
 */
final class AdaptedConnection extends ForwardingProxy {

	private static final Set<String> LOGGED = Set.of("setAutoCommit", "setReadOnly", "setCatalog",
			"setTransactionIsolation", "commit", "rollback", "abort", "close");

	private final Set<DriverAdaptation> adaptations;

	private final DebugLog log;

	private AdaptedConnection(Object connection, Set<DriverAdaptation> adaptations, DebugLog log) {
		super(connection);
		this.adaptations = adaptations;
		this.log = log;
	}

	static Connection open(Driver driver, String url, Properties properties, Set<DriverAdaptation> adaptations)
			throws SQLException {
		DebugLog log = new DebugLog(adaptations);
		String event = "open " + url.substring(0, ConnectionUrlParser.indexOfAny(url, "?", 0)) + " as "
				+ properties.get("user");
		Object connection = Objects.requireNonNull(log.connection(event, () -> driver.connect(url, properties)));
		return new AdaptedConnection(connection, adaptations, log).as(Connection.class);
	}

	@Override
	protected @Nullable Object intercept(Object proxy, Method method, @Nullable Object[] arguments) throws Throwable {
		if (LOGGED.contains(method.getName())) {
			String event = method.getName() + (method.getName().startsWith("set") ? " " + arguments[0] : "");
			return this.log.connection(event, () -> proceed(method, arguments));
		}
		Object result = proceed(method, arguments);
		if (result instanceof Statement statement && Statement.class.isAssignableFrom(method.getReturnType())) {
			String sql = (arguments.length > 0 && arguments[0] instanceof String text) ? text : null;
			return new AdaptedStatement(statement, (Connection) proxy, sql, this.adaptations, this.log)
				.as(method.getReturnType());
		}
		return result;
	}

}
