package io.github.s2spring.jdbc;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

import io.github.s2spring.internal.rowset.ColumnType;
import io.github.s2spring.internal.rowset.ResultColumn;
import io.github.s2spring.internal.rowset.RowResultSet;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Stores seeded values in the embedded database, and reads them back through Connector/J
 * and from a {@link RowResultSet}.
 */
class RowResultSetAgreementTests {

	private static final List<String> TEXTS = List.of("", "0", "1", "-1", "-2", "127", "128", "1.50", "-0.5", ".5",
			"5.", "1e3", "1E-2", "+5", " 5", "5 ", "2147483648", "9223372036854775807", "9223372036854775808", "true",
			"FALSE", "y", "No", "t", "abc", "hello", "naïve 😀", "2026-03-04", "2026-03-04 08:15:30",
			"2026-03-04 08:15:30.25", "08:15:30", "-01:00:00", "100:00:00", "0000-00-00", "2026-03-04T08:15:30");

	private static TestDatabase database;

	private final Random random = new Random(20260304);

	@BeforeAll
	static void createDatabase() {
		database = EmbeddedServer.shared().createDatabase();
	}

	@AfterAll
	static void dropDatabase() {
		database.close();
	}

	@Test
	void integers() throws SQLException {
		assertAgreement(ColumnType.BIGINT, "BIGINT", () -> this.random.nextLong() >> this.random.nextInt(64), List
			.of(0L, 1L, -1L, -2L, 127L, 128L, -129L, 32768L, 2147483647L, 2147483648L, Long.MIN_VALUE, Long.MAX_VALUE));
	}

	@Test
	void doubles() throws SQLException {
		assertAgreement(ColumnType.DOUBLE, "DOUBLE",
				() -> this.random.nextGaussian() * Math.pow(10, this.random.nextInt(-20, 45)),
				List.of(0.0, -1.0, -0.5, 0.5, 24.0, 127.5, 1e20, 0x1p63, Double.MAX_VALUE));
	}

	@Test
	void decimals() throws SQLException {
		assertAgreement(ColumnType.DECIMAL, "DECIMAL(40,4)",
				() -> new BigDecimal(new BigInteger(this.random.nextInt(100), this.random), 4),
				Stream.of("0.0000", "-1.0000", "-0.5000", "127.0001", "-128.9000").map(BigDecimal::new).toList());
	}

	@Test
	void booleans() throws SQLException {
		assertAgreement(ColumnType.BOOLEAN, "BOOL", this.random::nextBoolean, List.of());
	}

	@Test
	void strings() throws SQLException {
		assertAgreement(ColumnType.VARCHAR, "VARCHAR(99) CHARSET utf8mb4",
				() -> Long.toString(this.random.nextLong() >> this.random.nextInt(64)), TEXTS);
	}

	@Test
	void json() throws SQLException {
		assertAgreement(ColumnType.JSON, "JSON", () -> "[" + this.random.nextInt() + "]",
				List.of("{\"a\":1}", "12", "true"));
	}

	@Test
	void bytes() throws SQLException {
		assertAgreement(ColumnType.BLOB, "BLOB", () -> ByteBuffer.allocate(8).putLong(this.random.nextLong()).array(),
				List.of(new byte[0], "12".getBytes(StandardCharsets.UTF_8)));
	}

	@Test
	void dates() throws SQLException {
		assertAgreement(ColumnType.DATE, "DATE", () -> dateTime().toLocalDate(),
				List.of(LocalDate.of(1000, 1, 1), LocalDate.of(9999, 12, 31)));
	}

	@Test
	void dateTimes() throws SQLException {
		assertAgreement(ColumnType.DATETIME, "DATETIME", this::dateTime,
				List.of(LocalDateTime.of(1000, 1, 1, 0, 0), LocalDateTime.of(2026, 3, 8, 2, 30)));
	}

	@Test
	void dateTimesWithMicroseconds() throws SQLException {
		assertAgreement(ColumnType.DATETIME, "DATETIME(6)",
				() -> dateTime().withNano(this.random.nextInt(1, 1_000_000) * 1000), List.of());
	}

	private LocalDateTime dateTime() {
		return LocalDateTime.ofEpochSecond(this.random.nextLong(0, 4_000_000_000L), 0, ZoneOffset.UTC);
	}

	private void assertAgreement(ColumnType type, String sqlType, Supplier<?> generator, List<?> edges)
			throws SQLException {
		List<List<?>> rows = Stream.of(Stream.of((Object) null), edges.stream(), Stream.generate(generator).limit(100))
			.flatMap(Function.identity())
			.<List<?>>map(Collections::singletonList)
			.toList();
		try (Connection connection = database.dataSource().getConnection()) {
			JdbcTemplate jdbc = new JdbcTemplate(new SingleConnectionDataSource(connection, true));
			jdbc.execute("CREATE OR REPLACE TABLE t (id SERIAL, v " + sqlType + ")");
			jdbc.update("INSERT INTO t (v) VALUES (?)" + ", (?)".repeat(rows.size() - 1),
					rows.stream().map((row) -> row.get(0)).toArray());
		}
		String url = database.jdbcUrl() + (database.jdbcUrl().contains("?") ? "&" : "?") + "connectionTimeZone=UTC";
		List<String> differences = new ArrayList<>();
		try (Connection connection = DriverManager.getConnection(url, database.user(), database.password());
				ResultSet theirs = connection.createStatement().executeQuery("SELECT v FROM t ORDER BY id");
				ResultSet ours = RowResultSet.of(null, List.of(ResultColumn.of("v", type)), rows)) {
			while (ours.next()) {
				assertThat(theirs.next()).isTrue();
				differences.addAll(GetterComparison.differences(ours, theirs, 1));
			}
		}
		assertThat(differences).isEmpty();
	}

}
