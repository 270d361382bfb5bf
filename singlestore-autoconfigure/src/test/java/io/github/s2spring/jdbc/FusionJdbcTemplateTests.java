package io.github.s2spring.jdbc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.jdbc.support.rowset.SqlRowSet;
import org.springframework.transaction.support.TransactionTemplate;

import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.TestHandler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

class FusionJdbcTemplateTests extends FusionJdbcSupport {

	private static final Everything EVERYTHING = new Everything("a", 1, 1.5, new BigDecimal("2.50"), true,
			LocalDate.of(2026, 3, 4), Instant.parse("2026-03-04T08:15:30.123456789Z"), List.of("x"), new byte[] { 1 });

	private final TransactionTemplate transaction = new TransactionTemplate(
			new JdbcTransactionManager(this.dataSource));

	@BeforeEach
	void registerEverything() {
		register("SHOW EVERYTHING;", (params, context) -> FusionSQLResult.of(Everything.class, List.of(EVERYTHING)));
	}

	@Test
	void everyColumnTypeReadsAsTheServersWould() {
		assertThat(this.jdbc.queryForMap("SHOW EVERYTHING").values()).containsExactly("a", 1L, 1.5,
				new BigDecimal("2.50"), true, java.sql.Date.valueOf("2026-03-04"),
				LocalDateTime.parse("2026-03-04T08:15:30.123456"), "[\"x\"]", new byte[] { 1 });
		this.jdbc.query("SHOW EVERYTHING", (ResultSet row) -> {
			assertThat(row.getString("MADEAT")).isEqualTo("2026-03-04 08:15:30.123456");
			assertThat(row.getObject("madeAt", LocalDateTime.class)).isEqualTo("2026-03-04T08:15:30.123456");
		});
	}

	@Test
	void servesRecordsRowSetsAndSingleValues() {
		assertThat(this.jdbc.query("SHOW EVERYTHING", new DataClassRowMapper<>(Some.class)))
			.containsExactly(new Some("a", 1, true, EVERYTHING.day(), Instant.parse("2026-03-04T08:15:30.123456Z")));
		SqlRowSet rows = this.jdbc.queryForRowSet("SHOW EVERYTHING");
		assertThat(rows.next()).isTrue();
		assertThat(rows.getLong("count")).isOne();
		assertThat(this.jdbc.queryForObject("ECHO TEXT 42", Integer.class)).isEqualTo(42);
	}

	@Test
	void namedParametersBindAsValues() {
		register("JOIN ALL words;\nwords = '<word>',...",
				(params, context) -> TestHandler.column(params.list("words", String.class).toArray(String[]::new)));
		assertThat(JdbcClient.create(this.jdbc)
			.sql("JOIN ALL :first, :rest")
			.param("first", "a', 'b")
			.param("rest", List.of("?", ":c"))
			.query(String.class)
			.list()).containsExactly("a', 'b", "?", ":c");
	}

	@Test
	void generatedKeysComeFromSqlOnly() {
		GeneratedKeyHolder keys = new GeneratedKeyHolder();
		JdbcClient.create(this.jdbc).sql("DO NOTHING").update(keys);
		assertThat(keys.getKeyList()).isEmpty();
		JdbcClient.create(this.jdbc).sql("INSERT INTO t (id) VALUES (NULL)").update(keys);
		assertThat(keys.getKey().intValue()).isOne();
	}

	@Test
	void closingAStreamLeavesTheTransactionUsable() {
		this.transaction.executeWithoutResult((status) -> {
			for (String sql : List.of("ECHO TEXT ?", "SELECT ?")) {
				try (Stream<String> rows = this.jdbc.queryForStream(sql, (row, index) -> row.getString(1), "a")) {
					this.jdbc.update("INSERT INTO t (note) VALUES (?)", rows.findFirst().get());
				}
			}
			this.jdbc.update("INSERT INTO t (note) VALUES ('b')");
		});
		assertThat(notes()).containsExactly("a", "a", "b");
	}

	@Test
	void serverResultsAndMetadataLeadBackToTheCallersObjects() {
		this.jdbc.execute((Statement statement) -> {
			Connection connection = statement.getConnection();
			ResultSet rows = statement.executeQuery("SELECT 1");
			assertThat(rows.getStatement()).isSameAs(statement);
			assertThat(rows.unwrap(com.mysql.cj.jdbc.result.ResultSetImpl.class)).isNotNull();
			assertThat(connection.getMetaData().getConnection()).isSameAs(connection);
			assertThat(connection.unwrap(com.mysql.cj.jdbc.JdbcConnection.class)).isNotNull();
			return null;
		});
	}

	@Test
	void commentsHideCommandsOnlyWhenTheyHoldThem() {
		assertThat(this.jdbc.queryForObject("/* a */ -- b\n# c\n ECHO TEXT hi", String.class)).isEqualTo("hi");
		String sql = "/* ECHO TEXT a */ SELECT info, 'ECHO TEXT b' FROM information_schema.processlist WHERE id = CONNECTION_ID() -- c";
		assertThat(this.jdbc.queryForMap(sql).values()).containsExactly(sql, "ECHO TEXT b");
	}

	@Test
	void serverFailuresAreUnchanged() {
		Throwable direct = catchThrowable(() -> new JdbcTemplate(this.pool).execute("SELECT * FROM missing"))
			.getCause();
		Throwable wrapped = catchThrowable(() -> this.jdbc.execute("SELECT * FROM missing")).getCause();
		assertThat(wrapped).hasSameClassAs(direct)
			.hasMessage(direct.getMessage())
			.hasFieldOrPropertyWithValue("errorCode", 1146);
	}

	@Test
	void failuresBecomeTheRightExceptionsAndEvictNothing() {
		this.registry.register(TestHandler.throwing("FAIL IO;", new UncheckedIOException(new IOException("disk"))));
		this.registry.register(TestHandler.throwing("FAIL BUG;", new IllegalStateException("bug")));
		this.registry.register(TestHandler.throwing("FAIL LINK;", new SQLException("gone", "08S01")));
		register("FAIL PATH;", (params, context) -> TestHandler.column(context.localPath("x").toString()));
		register("FAIL KEY;",
				(params, context) -> TestHandler.column("" + this.jdbc.update("INSERT INTO t (id) VALUES (1), (1)")));
		Map<String, Class<? extends DataAccessException>> expected = Map.of("ECHO TEXT", BadSqlGrammarException.class,
				"FAIL NOW", DataIntegrityViolationException.class, "FAIL IO", DataAccessResourceFailureException.class,
				"FAIL BUG", UncategorizedSQLException.class, "FAIL PATH", PermissionDeniedDataAccessException.class,
				"FAIL KEY", DuplicateKeyException.class, "FAIL LINK", DataAccessResourceFailureException.class);
		this.transaction.executeWithoutResult((status) -> {
			Long id = this.jdbc.queryForObject("SELECT CONNECTION_ID()", Long.class);
			expected.forEach((sql, type) -> assertThat(catchThrowable(() -> this.jdbc.execute(sql))).as(sql)
				.isExactlyInstanceOf(type));
			assertThat(this.jdbc.queryForObject("SELECT CONNECTION_ID()", Long.class)).isEqualTo(id);
		});
	}

	@Test
	void commandBorrowsNothingEvenInATransaction() {
		register("COUNT BORROWED;", (params, context) -> TestHandler.column("" + borrowed()));
		assertThat(this.jdbc.queryForObject("COUNT BORROWED", Integer.class)).isZero();
		this.transaction.setReadOnly(true);
		assertThat(this.transaction
			.<Integer>execute((status) -> this.jdbc.queryForObject("COUNT BORROWED", Integer.class))).isZero();
	}

	@Test
	void handlerSharesTheCallersTransaction() {
		register("ADD NOTE;", (params, context) -> {
			try (Connection connection = context.connection(); Statement statement = connection.createStatement()) {
				statement.execute("INSERT INTO t (note) VALUES ('handler')");
				assertThat(statement.getConnection()).isSameAs(connection);
			}
			return null;
		});
		this.transaction.executeWithoutResult((status) -> {
			this.jdbc.execute("ADD NOTE");
			assertThat(notes()).containsExactly("handler");
			status.setRollbackOnly();
		});
		assertThat(notes()).isEmpty();
	}

	@Test
	@OnEngine("read-only and another isolation level")
	void settingsMadeBeforeBorrowingReachTheConnection() throws SQLException {
		try (Connection connection = this.dataSource.getConnection()) {
			connection.setAutoCommit(false);
			connection.setReadOnly(true);
			connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
			assertThat(borrowed()).isZero();
			ResultSet row = connection.createStatement()
				.executeQuery("SELECT CONCAT(@@autocommit + 0, @@tx_read_only + 0, @@tx_isolation)");
			row.next();
			assertThat(row.getString(1)).isEqualTo("01SERIALIZABLE");
		}
	}

	@Test
	void wrappingTwiceIsHarmless() {
		assertThat(FusionDataSource.wrap(this.dataSource, this.registry)).isSameAs(this.dataSource);
	}

	record Everything(String name, int count, double ratio, BigDecimal price, boolean active, LocalDate day,
			Instant madeAt, List<String> tags, byte[] data) {
	}

	record Some(String name, int count, boolean active, LocalDate day, Instant madeAt) {
	}

}
