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
 * A connection that hands out {@link AdaptedStatement adapted statements}, applies the
 * {@link BatchRewriteGuard}, and logs its opening, transactions and closing, each if
 * asked to.
 */
final class AdaptedConnection extends ForwardingProxy {

	private static final Set<String> LOGGED = Set.of("setAutoCommit", "setReadOnly", "setCatalog",
			"setTransactionIsolation", "commit", "rollback", "abort", "close");

	private static final Set<DriverAdaptation> NEED_NO_STATEMENT_PROXY = Set.of(DriverAdaptation.REWRITE_BATCHES,
			DriverAdaptation.TLS_IF_OFFERED);

	private final Connection connection;

	private final Set<DriverAdaptation> adaptations;

	private final boolean adaptsStatements;

	private final DebugLog log;

	private AdaptedConnection(Connection connection, Set<DriverAdaptation> adaptations, DebugLog log) {
		super(connection);
		this.connection = connection;
		this.adaptations = adaptations;
		this.adaptsStatements = !NEED_NO_STATEMENT_PROXY.containsAll(adaptations);
		this.log = log;
	}

	static Connection open(Driver driver, String url, Properties properties, Set<DriverAdaptation> adaptations)
			throws SQLException {
		DebugLog log = new DebugLog(adaptations);
		String event = "open " + url.substring(0, ConnectionUrlParser.indexOfAny(url, "?", 0)) + " as "
				+ properties.get("user");
		Connection connection = (Connection) Objects
			.requireNonNull(log.connection(event, () -> driver.connect(url, properties)));
		return new AdaptedConnection(connection, adaptations, log).as(Connection.class);
	}

	@Override
	protected @Nullable Object intercept(Object proxy, Method method, @Nullable Object[] arguments) throws Throwable {
		if (LOGGED.contains(method.getName())) {
			String event = method.getName() + (method.getName().startsWith("set") ? " " + arguments[0] : "");
			return this.log.connection(event, () -> proceed(method, arguments));
		}
		boolean guarded = this.adaptations.contains(DriverAdaptation.REWRITE_BATCHES)
				&& "prepareStatement".equals(method.getName()) && BatchRewriteGuard.appliesTo(arguments);
		Object result = guarded
				? BatchRewriteGuard.prepare(this.connection, (String) Objects.requireNonNull(arguments[0]))
				: proceed(method, arguments);
		if (this.adaptsStatements && result instanceof Statement statement
				&& Statement.class.isAssignableFrom(method.getReturnType())) {
			String sql = (arguments.length > 0 && arguments[0] instanceof String text) ? text : null;
			return new AdaptedStatement(statement, (Connection) proxy, sql, this.adaptations, this.log)
				.as(method.getReturnType());
		}
		return result;
	}

}
