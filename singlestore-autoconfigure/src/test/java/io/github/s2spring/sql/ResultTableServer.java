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
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import javax.sql.DataSource;

import org.springframework.jdbc.datasource.AbstractDataSource;

/**
 * Stands in for SingleStore's result tables, on top of the embedded database, and
 * enforces their documented rules: in single-read mode nobody gets rows until every
 * partition has been asked for, and a partition is read once; a table dies with its
 * creator's connection. A row's partition is its {@code id} modulo the number of
 * partitions.
 */
class ResultTableServer extends AbstractDataSource {

	static final int PARTITIONS = 4;

	private static final Pattern CREATE = Pattern
		.compile("CREATE (MATERIALIZED )?RESULT TABLE (\\w+)(?: PARTITION BY \\(.+?\\))? AS (.+)", Pattern.DOTALL);

	private static final Pattern READ = Pattern.compile("SELECT \\* FROM ::(\\w+) WHERE partition_id\\(\\) = (\\d+)");

	private static final Pattern DROP = Pattern.compile("DROP RESULT TABLE (\\w+)");

	final Map<String, Table> tables = new ConcurrentHashMap<>();

	final List<String> received = new CopyOnWriteArrayList<>();

	final AtomicInteger cancelled = new AtomicInteger();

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
	 * Whether readers wait until they are stopped, as for a very slow query.
	 */
	volatile boolean stalled;

	volatile boolean ignoringCancel;

	private final DataSource database;

	ResultTableServer(DataSource database) {
		this.database = database;
	}

	@Override
	public Connection getConnection(String user, String password) throws SQLException {
		return getConnection();
	}

	@Override
	public Connection getConnection() throws SQLException {
		Connection real = this.database.getConnection();
		return proxy(Connection.class, (proxy, method, args) -> {
			switch (method.getName()) {
				case "createStatement":
					return statement(real, real.createStatement(), null);
				case "prepareStatement":
					return statement(real, real.prepareStatement(translate((String) args[0])), (String) args[0]);
				case "close", "abort":
					this.tables.values().removeIf((table) -> table.creator() == real);
					return invoke(real, method, args);
				default:
					return invoke(real, method, args);
			}
		});
	}

	private Statement statement(Connection connection, Statement real, String prepared) {
		AtomicBoolean cancelled = new AtomicBoolean();
		return proxy(PreparedStatement.class, (proxy, method, args) -> {
			if (method.getName().equals("cancel")) {
				cancelled.set(!this.ignoringCancel);
			}
			if (!method.getName().startsWith("execute")) {
				return invoke(real, method, args);
			}
			String sql = (prepared != null) ? prepared : (String) args[0];
			enforce(sql, connection, cancelled);
			Object result = invoke(real, method, (prepared != null) ? args : new Object[] { translate(sql) });
			Matcher create = CREATE.matcher(sql);
			if (create.matches()) {
				this.tables.put(create.group(2),
						new Table(connection, create.group(1) != null, ConcurrentHashMap.newKeySet()));
			}
			return result;
		});
	}

	private void enforce(String sql, Connection connection, AtomicBoolean cancelled) throws SQLException {
		this.received.add(sql);
		if (sql.contains(this.failOn)) {
			this.waiting.acquireUninterruptibly(this.failAfterWaiting);
			throw new SQLSyntaxErrorException("Refused by the server", "42000", 1706);
		}
		Matcher drop = DROP.matcher(sql);
		if (drop.matches()) {
			this.tables.remove(drop.group(1), table(drop.group(1)));
		}
		Matcher read = READ.matcher(sql);
		if (read.matches() && !table(read.group(1)).materialized()) {
			Table table = table(read.group(1));
			if (!table.asked().add(read.group(2))) {
				throw new SQLException("The partition has been read already");
			}
			this.waiting.release();
			awaitOtherReaders(table, connection, cancelled);
		}
	}

	/**
	 * Like a read from a socket, this does not end on an interrupt.
	 */
	private void awaitOtherReaders(Table table, Connection connection, AtomicBoolean cancelled) throws SQLException {
		while (this.stalled || table.asked().size() < PARTITIONS) {
			if (cancelled.get()) {
				this.cancelled.incrementAndGet();
				throw new SQLException("Query execution was interrupted", "70100", 1317);
			}
			if (connection.isClosed()) {
				throw new SQLException("Connection lost", "08S01");
			}
			Thread.interrupted();
			LockSupport.parkNanos(2_000_000);
		}
	}

	private Table table(String name) throws SQLException {
		Table table = this.tables.get(name);
		if (table == null) {
			throw new SQLException("No such result table", "HY000", 2318);
		}
		return table;
	}

	private static String translate(String sql) {
		// Unlike SingleStore, MariaDB needs a name for a subquery
		String named = sql.replaceFirst("(?s) AS SELECT \\* FROM \\(.*\\)$", "$0 AS wrapped");
		String translated = CREATE.matcher(named).replaceFirst("CREATE TABLE $2 AS $3");
		translated = READ.matcher(translated).replaceFirst("SELECT * FROM $1 WHERE id % " + PARTITIONS + " = $2");
		return DROP.matcher(translated)
			.replaceFirst("DROP TABLE $1")
			.replace("information_schema.DISTRIBUTED_DATABASES",
					"(SELECT " + PARTITIONS + " AS num_partitions, DATABASE() AS database_name) d");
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

	record Table(Connection creator, boolean materialized, Set<String> asked) {

	}

}
