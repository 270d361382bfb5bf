package io.github.s2spring.dataapi;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import com.zaxxer.hikari.HikariDataSource;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.hibernate.cfg.JdbcSettings;
import org.hibernate.dialect.MySQLDialect;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.jdbc.health.DataSourceHealthIndicator;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.core.simple.SimpleJdbcInsert;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.support.TransactionTemplate;

import io.github.s2spring.jdbc.GetterComparison;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.dataapi.DataApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

/**
 * The driver under HikariCP and Spring, through the emulator to the embedded database.
 */
class DataApiDatabaseTests {

	private static final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private static final DataApiEmulator emulator = DataApiEmulator.start(database);

	private static final HikariDataSource pool = new HikariDataSource();

	private final JdbcTemplate jdbc = new JdbcTemplate(pool);

	private final JdbcTemplate direct = new JdbcTemplate(database.dataSource());

	@BeforeAll
	static void configurePool() {
		pool.setJdbcUrl(emulator.jdbcUrl());
		pool.setUsername(database.user());
		pool.setPassword(database.password());
		pool.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
		pool.setCatalog(database.name());
		pool.setMaximumPoolSize(2);
	}

	@AfterAll
	static void stop() {
		pool.close();
		emulator.close();
		database.close();
	}

	@BeforeEach
	void createTable() {
		this.jdbc.execute(
				"CREATE OR REPLACE REFERENCE TABLE item (id BIGINT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(9) NOT NULL UNIQUE, note MEDIUMTEXT) CHARSET utf8mb4");
	}

	@Test
	void everyTypeReadsAsWithConnectorJ() throws SQLException {
		this.jdbc.execute(
				"""
						CREATE TABLE kinds (ti TINYINT, si SMALLINT, mi MEDIUMINT, i INT, bi BIGINT, f FLOAT, d DOUBLE, n DECIMAL(40,10),
						c CHAR(3), v VARCHAR(20), t TEXT, e ENUM('a','b'), bin BINARY(2), vb VARBINARY(9), bl BLOB, da DATE, dt DATETIME,
						dt6 DATETIME(6), ts TIMESTAMP NULL, tm TIME) CHARSET utf8mb4""");
		this.jdbc.execute(
				"""
						INSERT INTO kinds VALUES (-128, 32767, -8388608, 2147483647, -9223372036854775807, 1.5, 1e20,
						123456789012345678901234567890.0123456789, 'abc', 'q"\\\\ 😀', '12', 'b', X'00ff', X'', X'8081', '1000-01-01',
						'2026-03-04 08:15:30', '2026-03-04 08:15:30.000000', '2026-03-04 08:15:30', '08:15:30'),
						(1, 0, 1, -1, 9007199254740993, -0.25, 24, -1, '', 'true', '', 'a', 'ab', '7', '', '9999-12-31',
						'1000-01-01', '2026-03-04 08:15:30.000120', '2001-01-01', '-838:59:59')""");
		this.jdbc.execute("INSERT INTO kinds VALUES ()");
		List<String> differences = new ArrayList<>();
		try (Connection http = pool.getConnection();
				Connection mysql = database.dataSource().getConnection();
				ResultSet ours = http.createStatement().executeQuery("SELECT * FROM kinds");
				ResultSet theirs = mysql.createStatement().executeQuery("SELECT * FROM kinds")) {
			while (theirs.next()) {
				assertThat(ours.next()).isTrue();
				for (int i = 1; i <= theirs.getMetaData().getColumnCount(); i++) {
					differences.addAll(GetterComparison.differences(ours, theirs, i));
				}
			}
			assertThat(ours.next()).isFalse();
		}
		assertThat(differences).isEmpty();
	}

	@Test
	void unsignedBitAndYearValuesAreExact() {
		this.jdbc.execute("CREATE TABLE odd (i INT UNSIGNED, b BIGINT UNSIGNED, bits BIT(9), y YEAR)");
		this.jdbc.update("INSERT INTO odd VALUES (?, ?, 257, 2026)", 4294967295L,
				new BigInteger("18446744073709551615"));
		assertThat(this.jdbc.queryForMap("SELECT i, b, y FROM odd"))
			.isEqualTo(this.direct.queryForMap("SELECT i, b, y FROM odd"));
		assertThat(this.jdbc.queryForObject("SELECT bits FROM odd", Integer.class)).isEqualTo(257);
		assertThat(this.jdbc.queryForObject("SELECT y FROM odd", Integer.class)).isEqualTo(2026);
	}

	@Test
	void boundValuesArriveAsWithConnectorJ() {
		Object[] values = { null, true, -5, 9007199254740993L, Long.MIN_VALUE, 0.25,
				new BigDecimal("12345678901234567890.000000001"), new BigDecimal("1E+2"),
				"'; DROP TABLE item; -- ?\\\0\n😀", new byte[] { 0, '\'', -1 }, new byte[0], LocalDate.of(2026, 3, 4),
				LocalDateTime.of(2026, 3, 4, 8, 15, 30), Timestamp.valueOf("1000-03-04 08:15:30"),
				java.sql.Date.valueOf("2026-03-04"), Time.valueOf("08:15:30") };
		String sql = "SELECT HEX(CONCAT(?))" + ", HEX(CONCAT(?))".repeat(values.length - 1);
		assertThat(firstRow(this.jdbc, sql, values)).isEqualTo(firstRow(this.direct, sql, values));
		assertThat(this.jdbc.queryForObject("SELECT ? + 1 LIMIT?", BigDecimal.class, values[6], Long.MAX_VALUE))
			.isEqualTo("12345678901234567891.000000001");
		assertThat(firstRow(this.jdbc, "SELECT '?', /* ? */ 'it\\'s?' AS `?`, 1-? -- ?\n# ?", Long.MIN_VALUE + 9))
			.containsExactly("?", "it's?", "9223372036854775800");
	}

	private static List<String> firstRow(JdbcTemplate jdbc, String sql, Object... arguments) {
		return jdbc.queryForObject(sql, (row, number) -> {
			List<String> cells = new ArrayList<>();
			for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
				cells.add(row.getString(i));
			}
			return cells;
		}, arguments);
	}

	@Test
	void jdbcClientInsertsAndMapsRecords() {
		JdbcClient client = JdbcClient.create(pool);
		KeyHolder keys = new GeneratedKeyHolder();
		assertThat(client.sql("INSERT INTO item (name) VALUES (:name)").param("name", "pen").update(keys)).isOne();
		assertThat(client.sql("SELECT * FROM item").query(Item.class).single())
			.isEqualTo(new Item(keys.getKey().longValue(), "pen", null));
		assertThat(client.sql("SELECT name FROM item").query().rowSet().next()).isTrue();
	}

	@Test
	void hibernateReadsANativeQuery() {
		this.jdbc.update("INSERT INTO item (name) VALUES ('pen')");
		Configuration configuration = new Configuration().setProperty(JdbcSettings.DIALECT,
				MySQLDialect.class.getName());
		configuration.getProperties().put(JdbcSettings.JAKARTA_NON_JTA_DATASOURCE, pool);
		try (SessionFactory factory = configuration.buildSessionFactory(); Session session = factory.openSession()) {
			assertThat(session
				.createNativeQuery("SELECT id, name, note, 1.50, TIMESTAMP '2026-03-04 08:15:30', X'01' FROM item",
						Object[].class)
				.getSingleResult()).containsExactly(1L, "pen", null, new BigDecimal("1.50"),
						LocalDateTime.of(2026, 3, 4, 8, 15, 30), new byte[] { 1 });
		}
	}

	@Test
	void simpleJdbcInsertFindsTheColumns() {
		Number key = new SimpleJdbcInsert(pool).withTableName("item")
			.usingGeneratedKeyColumns("id")
			.executeAndReturnKey(Map.of("name", "pen", "note", "blue"));
		assertThat(this.direct.queryForObject("SELECT note FROM item WHERE id = ?", String.class, key))
			.isEqualTo("blue");
	}

	@Test
	void aBatchLargerThanOneRequestArrivesWhole() {
		List<Object[]> rows = IntStream.range(0, 3000)
			.mapToObj((i) -> new Object[] { "n" + i, "é\"".repeat(200) })
			.toList();
		assertThat(this.jdbc.batchUpdate("INSERT INTO item (name, note) VALUES (?, ?)", rows)).hasSize(3000)
			.containsOnly(1);
		assertThat(this.direct.queryForObject("SELECT COUNT(*) FROM item WHERE note = ? AND name = CONCAT('n', id - 1)",
				Integer.class, rows.get(0)[1]))
			.isEqualTo(3000);
		assertThat(this.jdbc.batchUpdate("DELETE FROM item WHERE id <= ?",
				List.of(new Object[] { 2 }, new Object[] { 5 })))
			.containsExactly(2, 3);
	}

	@Test
	void aBatchGivesEveryKeyAndStopsAtAFailure() throws SQLException {
		try (Connection connection = pool.getConnection();
				PreparedStatement insert = connection.prepareStatement("INSERT INTO item (name) VALUES (?)",
						new String[] { "id" })) {
			for (String name : List.of("a", "b", "a", "c")) {
				insert.setString(1, name);
				insert.addBatch();
			}
			assertThatExceptionOfType(BatchUpdateException.class).isThrownBy(insert::executeBatch)
				.satisfies((ex) -> assertThat(ex.getUpdateCounts()).containsExactly(1, 1));
			ResultSet keys = insert.getGeneratedKeys();
			assertThat(List.of(keys.next(), keys.getLong(1), keys.next(), keys.getLong(1), keys.next()))
				.containsExactly(true, 1L, true, 2L, false);
		}
		assertThatExceptionOfType(DuplicateKeyException.class).isThrownBy(() -> this.jdbc
			.batchUpdate("INSERT INTO item (name) VALUES (?)", List.of(new Object[] { "x" }, new Object[] { "a" })));
	}

	@Test
	void aProcedureGivesSeveralResults() throws SQLException {
		this.jdbc
			.execute("CREATE PROCEDURE three() BEGIN SELECT 1 UNION SELECT 2; SELECT 1 LIMIT 0; SELECT 'x' AS c; END");
		try (Connection connection = pool.getConnection(); Statement statement = connection.createStatement()) {
			assertThat(statement.execute("CALL three()")).isTrue();
			ResultSet first = statement.getResultSet();
			assertThat(first.next()).isTrue();
			assertThat(statement.getMoreResults()).isTrue();
			assertThat(first.isClosed()).isTrue();
			assertThat(statement.getResultSet().next()).isFalse();
			assertThat(statement.getMoreResults()).isTrue();
			assertThat(statement.getResultSet().next()).isTrue();
			assertThat(statement.getResultSet().getString("c")).isEqualTo("x");
			assertThat(statement.getMoreResults()).isFalse();
			assertThat(statement.getUpdateCount()).isEqualTo(-1);
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "SELEC 1", "SELECT * FROM nowhere", "SELECT nothing FROM item", "SELECT nothing()",
			"INSERT INTO item (name) VALUES ('a'), ('a')", "INSERT INTO item (name) VALUES (NULL)",
			"INSERT INTO item (name) VALUES ('far too long')", "INSERT INTO item VALUES (1)",
			"CREATE TABLE item (a INT)" })
	void errorsTranslateAsWithConnectorJ(String sql) {
		assertThat(failure(this.jdbc, sql)).isEqualTo(failure(this.direct, sql));
	}

	private static List<Object> failure(JdbcTemplate jdbc, String sql) {
		DataAccessException ex = catchThrowableOfType(DataAccessException.class, () -> jdbc.execute(sql));
		SQLException cause = (SQLException) ex.getCause();
		return List.of(ex.getClass(), cause.getErrorCode(), cause.getSQLState());
	}

	@Test
	void aFailureAfterRowsIsNeverAShortResult() {
		String sql = "SELECT seq FROM seq_1_to_5000";
		emulator.failAfter(4000, 1317, "Query execution was interrupted");
		assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> this.jdbc.queryForList(sql))
			.withMessageContaining("[1317]; Query execution was interrupted");
		emulator.cutAfter(4000);
		assertThatExceptionOfType(DataAccessResourceFailureException.class)
			.isThrownBy(() -> this.jdbc.queryForList(sql));
		assertThatExceptionOfType(BadSqlGrammarException.class).isThrownBy(() -> this.jdbc
			.queryForList("SELECT IF(seq < 4000, 1, (SELECT seq UNION SELECT 0)) FROM seq_1_to_5000"));
		assertThat(this.jdbc.queryForList(sql)).hasSize(5000);
	}

	@Test
	void aTransactionIsRefusedBeforeAnythingIsWritten() {
		TransactionTemplate transaction = new TransactionTemplate(new DataSourceTransactionManager(pool));
		assertThatExceptionOfType(CannotCreateTransactionException.class)
			.isThrownBy(() -> transaction
				.executeWithoutResult((status) -> this.jdbc.update("INSERT INTO item (name) VALUES ('a')")))
			.havingCause()
			.withMessageContaining("has no transactions");
		assertThat(this.jdbc.queryForList("SELECT * FROM item")).isEmpty();
	}

	@Test
	void thePoolResetsCatalogAndReadOnly() throws SQLException {
		try (Connection connection = pool.getConnection(); Statement statement = connection.createStatement()) {
			connection.setCatalog("information_schema");
			connection.setReadOnly(true);
			assertThat(statement.execute("SELECT * FROM SCHEMATA")).isTrue();
			assertThatExceptionOfType(SQLException.class).isThrownBy(() -> statement.execute("DO 1"))
				.withMessageContaining("read-only");
		}
		assertThat(this.jdbc.update("INSERT INTO item (name) VALUES ('a')")).isOne();
	}

	@Test
	void healthFollowsTheServer() throws SQLException {
		DataApiEmulator own = DataApiEmulator.start(database);
		try (Connection connection = DriverManager.getConnection(own.jdbcUrl(), database.user(), database.password())) {
			DataSourceHealthIndicator health = new DataSourceHealthIndicator(
					new SingleConnectionDataSource(connection, true));
			assertThat(health.health().getStatus()).isEqualTo(Status.UP);
			assertThat(health.health().getDetails()).containsEntry("database", "SingleStore");
			own.close();
			assertThat(health.health().getStatus()).isEqualTo(Status.DOWN);
		}
	}

	@Test
	void aWrongPasswordOrDatabaseFailsOnConnecting() {
		assertThatExceptionOfType(SQLInvalidAuthorizationSpecException.class)
			.isThrownBy(() -> DriverManager.getConnection(emulator.jdbcUrl(), database.user(), "wrong"));
		assertThatExceptionOfType(SQLSyntaxErrorException.class)
			.isThrownBy(
					() -> DriverManager.getConnection(emulator.jdbcUrl() + "x", database.user(), database.password()))
			.withMessageContaining(database.name() + "x");
	}

	@Test
	void metadataIsHonest() throws SQLException {
		try (Connection connection = pool.getConnection()) {
			DatabaseMetaData metaData = connection.getMetaData();
			assertThat(metaData.supportsTransactions()).isFalse();
			assertThat(metaData.getURL()).isEqualTo(emulator.jdbcUrl());
			assertThat(metaData.getDatabaseProductVersion())
				.isEqualTo(this.direct.queryForObject("SELECT @@memsql_version", String.class))
				.startsWith(metaData.getDatabaseMajorVersion() + "." + metaData.getDatabaseMinorVersion());
			assertThat(column(metaData.getCatalogs(), "TABLE_CAT")).contains(database.name());
			assertThat(column(metaData.getTables(database.name(), null, "it%", new String[] { "TABLE" }), "TABLE_NAME"))
				.containsExactly("item");
			assertThat(column(metaData.getTables(null, null, "item", new String[] { "VIEW" }), "TABLE_NAME")).isEmpty();
			assertThat(column(metaData.getPrimaryKeys(database.name(), null, "item"), "COLUMN_NAME"))
				.containsExactly("id");
			assertThat(column(metaData.getColumns(database.name(), null, "item", null), "DATA_TYPE"))
				.containsExactly(Types.BIGINT, Types.VARCHAR, Types.LONGVARCHAR);
		}
	}

	private static List<Object> column(ResultSet rows, String label) throws SQLException {
		try (rows) {
			List<Object> values = new ArrayList<>();
			while (rows.next()) {
				values.add(rows.getObject(label));
			}
			return values;
		}
	}

	record Item(long id, String name, String note) {
	}

}
