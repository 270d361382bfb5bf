package io.github.s2spring.jdbc;

import java.lang.reflect.Method;
import java.sql.BatchUpdateException;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.dao.DataIntegrityViolationException;

import io.github.s2spring.fusion.TestHandler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

class FusionStatementTests extends FusionJdbcSupport {

	private static final String INSERT = "INSERT INTO t (note) VALUES ('x')";

	@Test
	void everyExecutingMethodOfStatementRunsCommandsAndSql() throws Exception {
		AtomicInteger runs = new AtomicInteger();
		register("COUNT ME;", (params, context) -> {
			runs.incrementAndGet();
			return null;
		});
		List<Method> methods = methods(Statement.class, "execute(Update|LargeUpdate)?");
		try (Connection connection = this.dataSource.getConnection();
				Statement statement = connection.createStatement()) {
			for (Method method : methods) {
				assertThat(method.invoke(statement, arguments(method, "COUNT ME"))).isIn(false, 0, 0L);
				assertThat(statement.getLargeUpdateCount()).isZero();
				assertThat(statement.getGeneratedKeys().next()).isFalse();
				assertThat(method.invoke(statement, arguments(method, INSERT))).isIn(false, 1, 1L);
				assertThat(statement.getUpdateCount()).isOne();
			}
		}
		assertThat(runs).hasValue(12);
		assertThat(notes()).hasSize(12);
	}

	@Test
	void everyFormOfPreparedStatementRunsCommandsAndSql() throws Exception {
		try (Connection connection = this.dataSource.getConnection()) {
			for (Method method : methods(Connection.class, "prepareStatement")) {
				try (PreparedStatement command = (PreparedStatement) method.invoke(connection,
						arguments(method, "ECHO TEXT ?"));
						PreparedStatement sql = (PreparedStatement) method.invoke(connection,
								arguments(method, INSERT))) {
					command.setString(1, "hi");
					assertThat(command.execute()).isTrue();
					assertThat(firstValue(command.getResultSet())).isEqualTo("hi");
					assertThat(firstValue(command.executeQuery())).isEqualTo("hi");
					assertThat(command.executeLargeUpdate()).isZero();
					assertThat(sql.executeLargeUpdate()).isOne();
					assertThat(List.of(command.getConnection(), sql.getConnection())).containsOnly(connection);
				}
			}
		}
		assertThat(notes()).hasSize(6);
	}

	@Test
	void resultLoopEnds() throws SQLException {
		try (Connection connection = this.dataSource.getConnection();
				Statement statement = connection.createStatement()) {
			assertThat(results(statement, "ECHO TEXT a")).containsExactly("a");
			assertThat(results(statement, INSERT)).containsExactly(1);
			assertThat(results(statement, "DO NOTHING")).containsExactly(0);
			assertThat(results(statement, "SELECT 'b'")).containsExactly("b");
			assertThat(statement.executeQuery("DO NOTHING").next()).isFalse();
		}
	}

	@Test
	void runningAgainClosesTheEarlierResult() throws SQLException {
		try (Connection connection = this.dataSource.getConnection();
				Statement statement = connection.createStatement()) {
			ResultSet server = statement.executeQuery("SELECT 1");
			ResultSet fusion = statement.executeQuery("ECHO TEXT a");
			assertThat(server.isClosed()).isTrue();
			assertThat(fusion.getStatement()).isSameAs(statement);
			statement.executeQuery("SELECT 1");
			assertThat(fusion.isClosed()).isTrue();
		}
	}

	@Test
	void maxRowsHoldsForCommandsAndSql() {
		register("LIST THREE;", (params, context) -> TestHandler.column("a", "b", "c"));
		this.jdbc.execute((Statement statement) -> {
			statement.setMaxRows(2);
			for (String sql : List.of("LIST THREE", "SELECT 1 UNION SELECT 2 UNION SELECT 3")) {
				ResultSet rows = statement.executeQuery(sql);
				assertThat(List.of(rows.next(), rows.next(), rows.next())).containsExactly(true, true, false);
			}
			return null;
		});
	}

	@Test
	void mixedBatchRunsInOrder() {
		register("COUNT NOTES;", (params, context) -> {
			this.jdbc.update("INSERT INTO t (note) VALUES (?)", "saw " + notes().size());
			return null;
		});
		assertThat(this.jdbc.batchUpdate(INSERT, "COUNT NOTES", INSERT + ", ('x')", "COUNT NOTES")).containsExactly(1,
				0, 2, 0);
		assertThat(notes()).containsExactly("x", "saw 1", "x", "x", "saw 4");
	}

	@ParameterizedTest
	@CsvSource({ "FAIL NOW,22023", "INSERT INTO missing VALUES (1),42S02" })
	void mixedBatchStopsAtItsFirstFailure(String failing, String state) throws SQLException {
		try (Connection connection = this.dataSource.getConnection();
				Statement statement = connection.createStatement()) {
			for (String sql : List.of(INSERT, "DO NOTHING", failing, INSERT)) {
				statement.addBatch(sql);
			}
			BatchUpdateException failure = catchThrowableOfType(BatchUpdateException.class,
					statement::executeLargeBatch);
			assertThat(failure.getLargeUpdateCounts()).containsExactly(1, 0);
			assertThat(failure.getSQLState()).isEqualTo(state);
			assertThat(statement.executeBatch()).isEmpty();
		}
		assertThat(notes()).hasSize(1);
	}

	@Test
	void batchOfOrdinarySqlIsTheDrivers() throws SQLException {
		try (Connection connection = this.dataSource.getConnection();
				Statement statement = connection.createStatement()) {
			for (String sql : List.of(INSERT, "INSERT INTO missing VALUES (1)", INSERT)) {
				statement.addBatch(sql);
			}
			assertThat(catchThrowableOfType(BatchUpdateException.class, statement::executeBatch).getUpdateCounts())
				.containsExactly(1, Statement.EXECUTE_FAILED, 1);
		}
	}

	@Test
	void preparedBatchRunsEachSetOfValues() {
		List<Long> seen = new ArrayList<>();
		register("TAKE n;\nn = <integer>", (params, context) -> {
			seen.add((long) params.get("n", Byte.class));
			return null;
		});
		assertThat(this.jdbc.batchUpdate("TAKE ?", List.of(new Object[] { 1 }, new Object[] { 2 }))).containsExactly(0,
				0);
		assertThatExceptionOfType(DataIntegrityViolationException.class).isThrownBy(() -> this.jdbc
			.batchUpdate("TAKE ?", List.of(new Object[] { 3 }, new Object[] { 999 }, new Object[] { 4 })));
		assertThat(seen).containsExactly(1L, 2L, 3L);
	}

	@Test
	void placeholdersAreCountedOutsideQuotesCommentsAndJson() throws SQLException {
		register("PUT a b c;\na = '<a>'\nb = <json>\nc = '<c>',...",
				(params, context) -> TestHandler.column(params.list("c", String.class).toString()));
		try (Connection connection = this.dataSource.getConnection();
				PreparedStatement statement = connection
					.prepareStatement("PUT 'C:\\?\\' /* ? */ {\"it's\": \"\\\"?\"} {\"?\", ?, ?} -- ?")) {
			assertThat(statement.getParameterMetaData().getParameterCount()).isEqualTo(2);
			assertThatExceptionOfType(SQLException.class).isThrownBy(() -> statement.setInt(3, 1))
				.withMessageContaining("has 2");
			statement.setString(2, "b");
			assertThatExceptionOfType(SQLException.class).isThrownBy(statement::execute)
				.withMessageContaining("placeholder 1");
			statement.setInt(1, 1);
			assertThat(firstValue(statement.executeQuery())).isEqualTo("[?, 1, b]");
			assertThat(statement).asString().doesNotContain("C:");
			statement.clearParameters();
			assertThatExceptionOfType(SQLException.class).isThrownBy(statement::execute)
				.withMessageContaining("no value is bound");
		}
	}

	@Test
	void closedObjectsRefuseCommands() throws SQLException {
		Connection connection = this.dataSource.getConnection();
		Statement closesItself = connection.createStatement();
		closesItself.closeOnCompletion();
		closesItself.executeQuery("ECHO TEXT a").close();
		assertThat(closesItself.isClosed()).isTrue();
		assertThatExceptionOfType(SQLException.class).isThrownBy(() -> closesItself.execute("DO NOTHING"));
		PreparedStatement prepared = connection.prepareStatement("DO NOTHING");
		connection.close();
		connection.close();
		assertThat(prepared.isClosed()).isTrue();
		assertThatExceptionOfType(SQLException.class).isThrownBy(prepared::execute);
		assertThatExceptionOfType(SQLException.class).isThrownBy(connection::createStatement);
	}

	@Test
	void callsLeadBackToTheConnectionAndRefuseCommands() throws SQLException {
		this.jdbc.execute("CREATE PROCEDURE twice(IN n INT, OUT doubled INT) SET doubled = n * 2");
		try (Connection connection = this.dataSource.getConnection();
				CallableStatement call = connection.prepareCall("{call twice(?, ?)}")) {
			call.setInt(1, 21);
			call.registerOutParameter(2, Types.INTEGER);
			call.execute();
			assertThat(call.getInt(2)).isEqualTo(42);
			assertThat(call.getConnection()).isSameAs(connection);
			assertThatExceptionOfType(SQLException.class).isThrownBy(() -> connection.prepareCall("DO NOTHING"))
				.withMessageContaining("is a Fusion command");
		}
	}

	private static List<Object> results(Statement statement, String sql) throws SQLException {
		List<Object> results = new ArrayList<>();
		boolean rows = statement.execute(sql);
		while ((rows || statement.getUpdateCount() != -1) && results.size() < 3) {
			results.add(rows ? firstValue(statement.getResultSet()) : statement.getUpdateCount());
			rows = statement.getMoreResults();
		}
		assertThat(statement.getResultSet()).isNull();
		return results;
	}

	private static String firstValue(ResultSet rows) throws SQLException {
		assertThat(rows.next()).isTrue();
		return rows.getString(1);
	}

	private static List<Method> methods(Class<?> type, String namePattern) {
		return Stream.of(type.getMethods()).filter((method) -> method.getName().matches(namePattern)).toList();
	}

	private static Object[] arguments(Method method, String sql) {
		if (method.getParameterCount() != 2) {
			return Arrays.copyOf(new Object[] { sql, ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY,
					ResultSet.HOLD_CURSORS_OVER_COMMIT }, method.getParameterCount());
		}
		return new Object[] { sql, Map
			.of(int.class, Statement.RETURN_GENERATED_KEYS, int[].class, new int[] { 1 }, String[].class,
					new String[] { "id" })
			.get(method.getParameterTypes()[1]) };
	}

}
