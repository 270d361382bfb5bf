package io.github.s2spring.sql;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

import javax.sql.DataSource;

import org.springframework.jdbc.datasource.DelegatingDataSource;

/**
 * Records statements, and fails or holds up chosen ones. The rest reach the server
 * unchanged.
 */
class FaultyDataSource extends DelegatingDataSource {

	final List<String> received = new CopyOnWriteArrayList<>();

	/**
	 * The number of statements that a cancel has ended.
	 */
	final AtomicInteger cancelled = new AtomicInteger();

	/**
	 * Gains a permit as each reader asks for its partition.
	 */
	final Semaphore waiting = new Semaphore(0);

	/**
	 * Statements that contain this text fail.
	 */
	volatile String failOn = "nothing";

	/**
	 * The number of readers to let wait before such a failure.
	 */
	volatile int failAfterWaiting;

	/**
	 * Statements that contain this text wait until they are cancelled.
	 */
	volatile String stallOn = "nothing";

	volatile boolean ignoringCancel;

	FaultyDataSource(DataSource target) {
		super(target);
	}

	@Override
	public Connection getConnection() throws SQLException {
		Connection real = super.getConnection();
		return proxy(Connection.class, (proxy, method, args) -> {
			Object result = invoke(real, method, args);
			if (result instanceof Statement statement) {
				return watch(statement, (statement instanceof PreparedStatement) ? (String) args[0] : null);
			}
			return result;
		});
	}

	private Statement watch(Statement real, String prepared) {
		Semaphore cancels = new Semaphore(0);
		return proxy(PreparedStatement.class, (proxy, method, args) -> {
			if (method.getName().equals("cancel")) {
				cancels.release();
				return this.ignoringCancel ? null : invoke(real, method, args);
			}
			try {
				if (method.getName().startsWith("execute")) {
					beforeSending((prepared != null) ? prepared : (String) args[0], cancels);
				}
				return invoke(real, method, args);
			}
			catch (SQLException ex) {
				if (ex.getMessage().matches("(?s).*(was interrupted|cancelled due to client).*")) {
					this.cancelled.incrementAndGet();
				}
				throw ex;
			}
		});
	}

	private void beforeSending(String sql, Semaphore cancels) throws SQLException {
		this.received.add(sql);
		if (sql.contains(this.failOn)) {
			this.waiting.acquireUninterruptibly(this.failAfterWaiting);
			throw new SQLSyntaxErrorException("Refused by the server", "42000", 1706);
		}
		if (sql.contains("partition_id()")) {
			this.waiting.release();
		}
		if (sql.contains(this.stallOn)) {
			// Like a read from a socket, this does not end on an interrupt
			cancels.acquireUninterruptibly();
			throw new SQLException("Query execution was interrupted", "70100", 1317);
		}
	}

	private static <T> T proxy(Class<T> type, InvocationHandler handler) {
		return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] { type }, (proxy, method,
				args) -> method.getName().equals("equals") ? proxy == args[0] : handler.invoke(proxy, method, args)));
	}

	private static Object invoke(Object target, Method method, Object[] args) throws Throwable {
		try {
			return method.invoke(target, args);
		}
		catch (InvocationTargetException ex) {
			throw ex.getTargetException();
		}
	}

}
