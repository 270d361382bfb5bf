package io.github.s2spring.jdbc;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/**
 * Makes random JDBC calls, valid or not, on a connection and on what it hands out, and
 * writes down what each gives. One seed makes the same calls for as long as the answers
 * are the same.
 */
final class RandomCalls {

	private static final String STATEMENT_CALLS = "execute.*|.*Batch|cancel|close|isClosed|.*loseOnCompletion|.*Warnings"
			+ "|get(Connection|ResultSet.*|.*UpdateCount|MoreResults|GeneratedKeys)"
			+ "|[gs]et(.*MaxRows|Fetch.*|QueryTimeout|MaxFieldSize|EscapeProcessing)|.*Poolable";

	private static final List<Kind> KINDS = List.of(
			new Kind(Connection.class,
					"createStatement|prepareStatement|prepareCall|.*AutoCommit|commit|rollback|close"
							+ "|abort|isClosed|isValid|.*ReadOnly|.*Isolation|.*Catalog|.*Holdability|.*NetworkTimeout"
							+ "|getMetaData|.*Warnings|nativeSQL"),
			new Kind(PreparedStatement.class, STATEMENT_CALLS + "|setInt|clearParameters"),
			new Kind(Statement.class, STATEMENT_CALLS),
			new Kind(ResultSet.class, "next|getStatement|close|isClosed|getInt|getRow|getType|first"),
			new Kind(DatabaseMetaData.class, "getConnection|getTableTypes|isReadOnly"));

	private static final List<String> SQL = Arrays.asList("INSERT INTO t (n) VALUES (1)",
			"INSERT INTO t (n) VALUES (?)", "UPDATE t SET n = n + 1", "DELETE FROM t WHERE n < 3",
			"SELECT n FROM t ORDER BY id", "SELECT n FROM t WHERE n > ? ORDER BY id", "SELECT {fn ABS(-1)}",
			"SELECT n FROM missing", "/* app */ BEGIN", "COMMIT", "ROLLBACK", "SET autocommit = 0", "ECHO", "", null);

	private static final List<Integer> NUMBERS = List.of(0, 1, 1, 2, 2, 8, -1, 60_000_000, Integer.MIN_VALUE,
			ResultSet.FETCH_FORWARD, ResultSet.FETCH_REVERSE);

	private final Random random;

	private final List<String> catalogs;

	private final List<Object> objects = new ArrayList<>();

	private final List<String> log = new ArrayList<>();

	RandomCalls(long seed, Connection connection, List<String> catalogs) {
		this.random = new Random(seed);
		this.catalogs = catalogs;
		this.objects.add(connection);
	}

	/**
	 * Makes the calls, and runs a command now and then, if given one, which must change
	 * none of their answers.
	 */
	List<String> make(int count, String command) throws SQLException {
		Connection connection = (Connection) this.objects.get(0);
		boolean goOn = true;
		for (int i = 0; i < count && goOn; i++) {
			if (this.random.nextInt(8) == 0 && command != null && !hasEnded(connection)) {
				try (Statement statement = connection.createStatement()) {
					statement.execute(command);
				}
			}
			goOn = call(connection);
		}
		return this.log;
	}

	private boolean call(Connection connection) throws SQLException {
		Object target = (this.random.nextInt(3) != 0) ? this.objects.get(this.objects.size() - 1) : pick(this.objects);
		// What statements do once it has ended is up to each driver, and to the pool's
		// timing
		target = (this.random.nextInt(4) != 0 && !hasEnded(connection)) ? target : connection;
		Method method = pick(pick(kindOf(target).methodsByName));
		// A plain statement is what can be put off, so most sequences should have one
		// early
		if (this.objects.size() == 1 && this.random.nextInt(3) == 0) {
			method = KINDS.get(0).named("createStatement");
		}
		if (method.getName().equals("cancel") && ((Statement) target).isClosed()) {
			// Some drivers complain, but a cancellation must never wait for a connection
			return true;
		}
		Object[] arguments = new Object[method.getParameterCount()];
		for (int i = 0; i < arguments.length; i++) {
			arguments[i] = argument(method, i);
		}
		String outcome = (this.random.nextInt(5) != 0) ? invoke(target, method, arguments)
				: invokeOnAnotherThread(target, method, arguments);
		String line = describe(target) + "." + method.getName() + Arrays.deepToString(arguments) + " -> " + outcome;
		for (int i = 0; i < this.catalogs.size(); i++) {
			line = line.replace(this.catalogs.get(i), "database " + i);
		}
		this.log.add(line);
		// After an abort, pools differ from JDBC on whether the connection is closed
		return !(method.getName().equals("abort") && outcome.equals("null"));
	}

	private boolean hasEnded(Connection connection) throws SQLException {
		return connection.isClosed() || this.log.stream().anyMatch((line) -> line.matches(".*isValid.* -> false"));
	}

	private Object argument(Method method, int index) {
		Class<?> type = method.getParameterTypes()[index];
		if (type == String.class) {
			return method.getName().equals("setCatalog") ? pick(this.catalogs)
					: method.getName().equals("getInt") ? "n" : pick(SQL);
		}
		if (type == int.class || type == long.class) {
			return number(method, index);
		}
		if (type == Executor.class) {
			return (this.random.nextInt(4) != 0) ? SameThread.EXECUTOR : null;
		}
		return Map
			.of(boolean.class, this.random.nextBoolean(), int[].class, new int[] { 1 }, String[].class,
					new String[] { "id" })
			.get(type);
	}

	private int number(Method method, int index) {
		if (method.getName().matches("setNetworkTimeout|setQueryTimeout|isValid")) {
			// None so short that a slow machine would reach it
			return pick(List.of(0, 60_000, -1));
		}
		int options = method.getParameterCount() - (method.getName().startsWith("prepare") ? 1 : 0);
		if (method.getName().matches("createStatement|prepare.*") && options > 1 && this.random.nextInt(6) != 0) {
			return pick(List
				.of(List.of(ResultSet.TYPE_FORWARD_ONLY, ResultSet.TYPE_SCROLL_INSENSITIVE),
						List.of(ResultSet.CONCUR_READ_ONLY),
						List.of(ResultSet.HOLD_CURSORS_OVER_COMMIT, ResultSet.CLOSE_CURSORS_AT_COMMIT))
				.get(index - (method.getParameterCount() - options)));
		}
		return pick(NUMBERS);
	}

	private String invokeOnAnotherThread(Object target, Method method, Object[] arguments) {
		return CompletableFuture.supplyAsync(() -> invoke(target, method, arguments)).join();
	}

	private String invoke(Object target, Method method, Object[] arguments) {
		try {
			return describe(method.invoke(target, arguments));
		}
		catch (InvocationTargetException ex) {
			return describe(ex.getCause());
		}
		catch (IllegalAccessException ex) {
			throw new IllegalStateException(ex);
		}
	}

	private String describe(Object value) {
		if (value instanceof SQLException failure) {
			return failure.getClass().getSimpleName() + " " + failure.getSQLState() + " " + failure.getErrorCode()
					+ ((failure instanceof BatchUpdateException batch) ? describe(batch.getUpdateCounts()) : "");
		}
		if (value instanceof Throwable) {
			return value.getClass().getSimpleName();
		}
		if (kindOf(value) == null) {
			return Arrays.deepToString(new Object[] { value }).replaceAll("^.|.$", "");
		}
		if (this.objects.stream().noneMatch((known) -> known == value)) {
			this.objects.add(value);
		}
		return kindOf(value).type.getSimpleName() + this.objects.indexOf(value);
	}

	private static Kind kindOf(Object value) {
		return KINDS.stream().filter((kind) -> kind.type.isInstance(value)).findFirst().orElse(null);
	}

	private <T> T pick(List<T> choices) {
		return choices.get(this.random.nextInt(choices.size()));
	}

	private static final class Kind {

		private final Class<?> type;

		private final List<List<Method>> methodsByName;

		Kind(Class<?> type, String names) {
			List<Method> methods = Stream.of(type.getMethods())
				.filter((method) -> method.getName().matches(names))
				.sorted(Comparator.comparing(Method::toString))
				.toList();
			this.type = type;
			this.methodsByName = methods.stream()
				.map(Method::getName)
				.distinct()
				.map((name) -> methods.stream().filter((method) -> method.getName().equals(name)).toList())
				.toList();
		}

		Method named(String name) {
			return this.methodsByName.stream()
				.map((overloads) -> overloads.get(0))
				.filter((method) -> method.getName().equals(name))
				.findFirst()
				.orElseThrow();
		}

	}

	private enum SameThread implements Executor {

		EXECUTOR;

		@Override
		public void execute(Runnable task) {
			task.run();
		}

	}

}
