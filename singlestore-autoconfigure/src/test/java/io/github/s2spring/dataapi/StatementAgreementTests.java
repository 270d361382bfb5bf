package io.github.s2spring.dataapi;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Each kind of statement through each method, against Connector/J: what the call gives,
 * and what is in the table afterwards.
 */
class StatementAgreementTests {

	private static final List<String> STATEMENTS = List.of("SELECT * FROM t", "/* c */ (SELECT id FROM t LIMIT 9)",
			"WITH a AS (SELECT v FROM t) SELECT * FROM a", "SELECT id FROM t WHERE 0", "SHOW TABLES",
			"SELECT id FROM t LIMIT 1 INTO @a", "INSERT INTO t (v) VALUES (7)",
			"INSERT INTO t (v) VALUES (7), (8), (9)", "INSERT INTO t (v) SELECT v FROM t",
			"INSERT IGNORE INTO t VALUES (1, 0)", "INSERT INTO t VALUES (1, 0)",
			"INSERT INTO t VALUES (1, 0) ON DUPLICATE KEY UPDATE v = 0", "REPLACE INTO t VALUES (2, 0), (3, 0)",
			"-- c\nUPDATE t SET v = v + 1", "UPDATE t SET v = v", "DELETE FROM t", "DELETE FROM t RETURNING id",
			"INSERT INTO t (v) VALUES (7) RETURNING id, v", "TRUNCATE t", "/*!999999 SELECT */ DELETE FROM t",
			"CALL wipe()", "{call list()}", "DO 1", "SET @transaction = (SELECT 1 AS transaction)",
			"SET autocommit = 1", "SELECT 1; DELETE FROM t", "SELEC 1", "",
			"SELECT {d '2026-03-04'}, {ts '2026-03-04 08:15:30.5'}, {t '08:15:30'}, {fn abs(-1)}");

	/**
	 * The differences that stay, as patterns of {@code sql | call | ours | theirs}. The
	 * manual gives the reason for each.
	 */
	private static final List<String> KNOWN = List.of(
			// The server counts the rows that changed, not those that matched
			"(UPDATE t SET v = v|.* ON DUPLICATE .*) | .* | .* leaves (.*) | .* leaves \\2",
			// It does not tell what a procedure changed
			"(CALL wipe\\(\\)|\\{call list\\(\\)}) | [A-Z].* | String .* leaves (.*) | .* leaves \\2",
			// We refuse all that may write, and what we cannot classify
			"(\\{call|DO|SET).* | read-only .* | refused leaves all | .*", "/\\*!.* | refused leaves all | .*",
			// We give the rows or their count, where Connector/J refuses or gives -1
			".* RETURNING .* | QUERY, .* | String .* | refused leaves all",
			".* RETURNING .* | (UPDATE|BATCH), .* | String .* leaves (.*) | .*-1.* leaves \\2",
			".* INTO @a | read-only .* | String .* leaves all | refused leaves all");

	@AutoClose
	private static final DriverPair drivers = new DriverPair();

	@BeforeAll
	static void createSchema() {
		drivers.direct().execute("CREATE TABLE t (id INT AUTO_INCREMENT PRIMARY KEY, v BIGINT) ENGINE = MEMORY");
		drivers.direct().execute("CREATE PROCEDURE wipe() DELETE FROM t");
		drivers.direct().execute("CREATE PROCEDURE list() SELECT * FROM t");
	}

	@Test
	void eachStatementThroughEachMethod() throws Exception {
		Random random = new Random(20261025);
		Map<String, Work> cases = new LinkedHashMap<>();
		for (String sql : STATEMENTS) {
			for (Method method : Method.values()) {
				for (boolean readOnly : List.of(false, true)) {
					boolean prepared = random.nextBoolean();
					int maxRows = random.nextInt(3);
					cases.put("%s | %s%s, prepared %s, max %d".formatted(sql, readOnly ? "read-only " : "", method,
							prepared, maxRows), (connection) -> {
								connection.setReadOnly(readOnly);
								try (Statement statement = prepared
										? connection.prepareStatement(sql, Statement.RETURN_GENERATED_KEYS)
										: connection.createStatement()) {
									statement.setMaxRows(maxRows);
									return DriverPair.show(call(method, statement, sql));
								}
							});
				}
			}
		}
		assertAgreement(cases);
	}

	private static Object call(Method method, Statement statement, String sql) throws SQLException {
		PreparedStatement prepared = (statement instanceof PreparedStatement own) ? own : null;
		int keys = Statement.RETURN_GENERATED_KEYS;
		return switch (method) {
			case QUERY -> (prepared != null) ? prepared.executeQuery() : statement.executeQuery(sql);
			case UPDATE -> List.of((prepared != null) ? prepared.executeUpdate() : statement.executeUpdate(sql, keys),
					statement.getGeneratedKeys());
			case EXECUTE -> ((prepared != null) ? prepared.execute() : statement.execute(sql, keys))
					? List.of(statement.getUpdateCount(), statement.getResultSet())
					: List.of(statement.getUpdateCount(), statement.getGeneratedKeys(), statement.getMoreResults(),
							statement.getUpdateCount());
			case BATCH -> {
				for (int i = 0; i < 2; i++) {
					if (prepared != null) {
						prepared.addBatch();
					}
					else {
						statement.addBatch(sql);
					}
				}
				yield List.of(statement.executeBatch(), statement.executeBatch());
			}
		};
	}

	@Test
	void aValueNeverChangesAStatement() throws Exception {
		Map<String, Work> cases = new LinkedHashMap<>();
		for (Object value : Arrays.asList(2, -2, 1_000_000, 9007199254740993L, -9007199254740993L, 24.0, 0.25,
				new BigDecimal("2"), new BigDecimal("-1.50"), "2", new byte[] { '2' }, true, null)) {
			for (String sql : List.of("UPDATE t SET v = 1--? WHERE id = 1", "UPDATE t SET v = 1-? WHERE id = 1",
					"SELECT id FROM t LIMIT ?", "SELECT CONCAT(9007199254740993 + ?)")) {
				cases.put(sql + " | " + DriverPair.show(value), (connection) -> {
					PreparedStatement statement = connection.prepareStatement(sql);
					statement.setObject(1, value);
					return statement.execute() ? statement.getResultSet() : statement.getUpdateCount();
				});
			}
		}
		assertAgreement(cases);
	}

	@Test
	void durationsArriveExactly() throws SQLException {
		try (Connection connection = drivers.http("");
				PreparedStatement statement = connection.prepareStatement("SELECT CAST(? AS TIME(6))")) {
			for (Duration duration : List.of(Duration.ZERO, Duration.ofMillis(-500), Duration.ofHours(838))) {
				statement.setObject(1, duration.plusNanos(1500));
				ResultSet row = statement.executeQuery();
				assertThat(row.next()).isTrue();
				assertThat(row.getObject(1, Duration.class)).isEqualTo(duration.plusNanos(2000));
			}
		}
	}

	@Test
	void misuseAndClosedObjects() throws Exception {
		Map<String, Use> uses = new LinkedHashMap<>();
		uses.put("execute", (statement, rows) -> statement.execute());
		uses.put("executeBatch", (statement, rows) -> statement.executeBatch());
		uses.put("execute other SQL", (statement, rows) -> statement.execute("DO 1"));
		uses.put("execute null", (statement, rows) -> statement.execute(null));
		uses.put("getResultSet", (statement, rows) -> statement.getResultSet() == rows);
		uses.put("getUpdateCount", (statement, rows) -> statement.getUpdateCount());
		uses.put("getMoreResults", (statement, rows) -> List.of(statement.getMoreResults(), rows.isClosed()));
		uses.put("getConnection", (statement, rows) -> statement.getConnection().isClosed());
		uses.put("limits", (statement, rows) -> List.of(statement.getMaxRows(), statement.getQueryTimeout()));
		uses.put("getWarnings", (statement, rows) -> statement.getWarnings());
		uses.put("parameters", (statement, rows) -> statement.getParameterMetaData().getParameterCount());
		uses.put("isClosed", (statement, rows) -> List.of(statement.isClosed(), rows.isClosed()));
		uses.put("next", (statement, rows) -> rows.next());
		uses.put("read too early", (statement, rows) -> rows.getInt(1));
		uses.put("read column 0", (statement, rows) -> rows.next() && rows.getBoolean(0));
		uses.put("read by label", (statement, rows) -> rows.next() && rows.getBoolean("ID"));
		uses.put("read as null", (statement, rows) -> rows.next() && rows.getObject(1, (Class<?>) null) != null);
		uses.put("position", (statement, rows) -> List.of(rows.isBeforeFirst(), rows.next(), rows.isFirst(),
				rows.next(), rows.next(), rows.isLast(), rows.getRow(), rows.next(), rows.isAfterLast()));
		uses.put("getMetaData", (statement, rows) -> rows.getMetaData().getColumnCount());
		for (int number : List.of(-1, 0, 1, 2, Integer.MIN_VALUE)) {
			uses.put("setNull " + number, run((statement) -> statement.setNull(number, Types.INTEGER)));
			uses.put("setFetchSize " + number, run((statement) -> statement.setFetchSize(number)));
			uses.put("setMaxRows " + number, run((statement) -> statement.setMaxRows(number)));
			uses.put("setQueryTimeout " + number, run((statement) -> statement.setQueryTimeout(number)));
		}
		uses.put("unbound", run((statement) -> {
			statement.clearParameters();
			statement.addBatch();
			statement.executeBatch();
		}));
		Map<String, Work> cases = new LinkedHashMap<>();
		for (String closed : List.of("nothing", "result", "statement")) {
			uses.forEach((name, use) -> cases.put(closed + " closed | " + name, (connection) -> {
				PreparedStatement statement = connection.prepareStatement("SELECT id FROM t WHERE id > ?");
				statement.setInt(1, 0);
				ResultSet rows = statement.executeQuery();
				Map.<String, AutoCloseable>of("result", rows, "statement", statement).getOrDefault(closed, () -> {
				}).close();
				return use.on(statement, rows);
			}));
		}
		assertAgreement(cases);
	}

	@Test
	void closingTheConnectionClosesItsResults() throws SQLException {
		for (Connection connection : List.of(drivers.mysql(""), drivers.http(""))) {
			Statement statement = connection.createStatement();
			statement.execute("SELECT 1");
			ResultSet rows = statement.getResultSet();
			connection.close();
			assertThat(List.of(statement.isClosed(), rows.isClosed())).containsOnly(true);
			assertThat(DriverPair.ours(rows::next)).isEqualTo(DriverPair.REFUSED);
		}
	}

	private static Use run(Action action) {
		return (statement, rows) -> {
			action.on(statement);
			return Collections.emptyList();
		};
	}

	private static void assertAgreement(Map<String, Work> cases) throws Exception {
		List<String> differences = new ArrayList<>();
		// Only the engine can show what a read-only connection should refuse
		try (Connection http = drivers.http("");
				Connection mysql = drivers.engine();
				Connection observer = drivers.mysql("");
				Statement table = observer.createStatement()) {
			reset(table);
			for (Map.Entry<String, Work> work : cases.entrySet()) {
				String actual = DriverPair.ours(() -> work.getValue().on(http)) + " leaves " + reset(table);
				String expected = DriverPair.theirs(() -> work.getValue().on(mysql)) + " leaves " + reset(table);
				if (!actual.equals(expected)) {
					differences.add(String.join(" | ", work.getKey(), actual, expected));
				}
			}
		}
		assertThat(DriverPair.without(KNOWN, differences)).isEmpty();
	}

	/**
	 * Returns what the table held, and puts its three rows back.
	 */
	private static String reset(Statement table) throws Exception {
		String rows = DriverPair.show(table.executeQuery("SELECT GROUP_CONCAT(id, '=', v ORDER BY id) FROM t"));
		table.execute("DELETE FROM t");
		table.execute("ALTER TABLE t AUTO_INCREMENT = 1");
		table.execute("INSERT INTO t VALUES (1, 10), (2, 20), (3, 30)");
		return rows.equals("[String 1=10,2=20,3=30]") ? "all" : rows;
	}

	private enum Method {

		QUERY, UPDATE, EXECUTE, BATCH

	}

	private interface Work {

		Object on(Connection connection) throws Exception;

	}

	private interface Use {

		Object on(PreparedStatement statement, ResultSet rows) throws SQLException;

	}

	private interface Action {

		void on(PreparedStatement statement) throws SQLException;

	}

}
