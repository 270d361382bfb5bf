package io.github.s2spring.dataapi;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.TreeMap;

import javax.sql.DataSource;

import org.apache.ibatis.annotations.Delete;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.SelectKey;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.executor.BatchResult;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.RowBounds;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;
import org.apache.ibatis.type.BlobTypeHandler;
import org.apache.ibatis.type.ClobTypeHandler;
import org.apache.ibatis.type.JdbcType;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.conf.Settings;
import org.jooq.conf.StatementType;
import org.jooq.impl.DSL;
import org.jooq.impl.SQLDataType;
import org.jooq.types.ULong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.core.simple.SimpleJdbcInsert;
import org.springframework.jdbc.core.support.SqlBinaryValue;
import org.springframework.jdbc.core.support.SqlCharacterValue;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.KeyHolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

/**
 * The same work through Spring, MyBatis and jOOQ on each driver, in a zone that changes
 * its clocks.
 */
class LibraryAgreementTests {

	/** The second 02:30 of that night in Berlin. */
	private static final Instant AMBIGUOUS = Instant.parse("2026-10-25T01:30:00.123456789Z");

	private static final LocalDateTime LOCAL = LocalDateTime.ofInstant(AMBIGUOUS, ZoneOffset.UTC);

	private static final String TEXT = "it's \\ \"?\" 😀";

	@AutoClose
	private static final DriverPair drivers = new DriverPair();

	private final TimeZone original = TimeZone.getDefault();

	@BeforeEach
	void moveToBerlin() {
		TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
	}

	@AfterEach
	void restoreZone() {
		TimeZone.setDefault(this.original);
	}

	@Test
	void spring() throws Exception {
		assertAgreement((dataSource, seen) -> {
			JdbcTemplate jdbc = new JdbcTemplate(dataSource);
			JdbcClient client = JdbcClient.create(jdbc);
			KeyHolder keys = new GeneratedKeyHolder();
			seen.add(client.sql("INSERT INTO item (name, price, at) VALUES (?, ?, ?), (?, ?, ?)")
				.params(TEXT, new BigDecimal("19.90"), Timestamp.from(AMBIGUOUS), 24.0, 1_000_000, AMBIGUOUS)
				.update(keys));
			seen.add(keys.getKeyList());
			seen.add(jdbc.update("INSERT INTO item (name, price, at, data, note) VALUES (?, ?, ?, ?, ?)",
					new SqlParameterValue(Types.DATE, LOCAL), new SqlParameterValue(Types.DECIMAL, 1, "1.25"),
					Date.from(AMBIGUOUS), new SqlBinaryValue(new ByteArrayInputStream(new byte[] { 0, -1, 7 }), 2),
					new SqlCharacterValue(TEXT)));
			seen.add(new SimpleJdbcInsert(jdbc).withCatalogName(dataSource.getConnection().getCatalog())
				.withTableName("item")
				.usingGeneratedKeyColumns("id")
				.executeAndReturnKey(Map.of("name", 7, "price", "2.5", "at", LOCAL.toLocalDate(), "day", LOCAL)));
			seen.add(jdbc.batchUpdate("INSERT INTO item (name, price) VALUES (?, ?)",
					List.of(new Object[] { "a", 0.1 }, new Object[] { null, Long.MAX_VALUE })));
			seen.add(client.sql("SELECT * FROM item WHERE id IN (:ids) LIMIT :rows")
				.param("ids", List.of(1, 2L, new BigDecimal(3)))
				.param("rows", new BigDecimal("1E+6"))
				.query(SpringItem.class)
				.list()
				.toString());
			seen.add(jdbc.queryForList("SELECT * FROM item"));
			seen.add(jdbc.queryForRowSet("SELECT id, name, price FROM item").last());
			seen.add(jdbc.queryForObject("SELECT at FROM item WHERE id = 1", Date.class));
			for (String wrong : List.of("INSERT INTO item (id) VALUES (1)", "UPDATE item SET price = 'x'",
					"UPDATE item SET price = 1e40", "UPDATE item SET day = 'x'",
					"SELECT 1 FROM item WHERE name RLIKE '('", "ALTER TABLE item ADD CHECK (id < 0)")) {
				seen.add(catchThrowableOfType(DataAccessException.class, () -> jdbc.execute(wrong)).getClass());
			}
		});
	}

	@ParameterizedTest
	@EnumSource
	void myBatis(ExecutorType executor) throws Exception {
		assertAgreement((dataSource, seen) -> {
			try (SqlSession session = sessions(dataSource).openSession(executor, true)) {
				Items items = session.getMapper(Items.class);
				List<BatisItem> rows = List.of(new BatisItem(TEXT, new byte[] { -1 }), new BatisItem("", new byte[0]),
						new BatisItem(null, null), new BatisItem("d", null));
				// MyBatis cannot give keys to a list in a batch
				int together = (executor != ExecutorType.BATCH) ? items.insertAll(rows.subList(0, 2)) : 0;
				rows.subList(together, rows.size()).forEach((row) -> seen.add(items.insert(row)));
				seen.add(items.raise(new BigDecimal("0.005"), 2));
				seen.add(items.delete(4));
				seen.add(session.flushStatements().stream().map(BatchResult::getUpdateCounts).toList());
				seen.add(rows.stream().map((row) -> row.id).toList());
				seen.add(items.all(new RowBounds(0, 3)).stream().map(BatisItem::values).toList());
				seen.add(items.maps().stream().map(TreeMap::new).toList());
			}
		});
	}

	@Test
	void myBatisIsNotGivenAnotherSessionsKey() throws Exception {
		createTable();
		try (Connection connection = drivers.http("");
				SqlSession session = sessions(new SingleConnectionDataSource(connection, true)).openSession(true)) {
			assertThatException().isThrownBy(() -> session.getMapper(Items.class).insertAndAsk(new HashMap<>()))
				.withMessageContaining("ask JDBC for the generated keys");
		}
	}

	private static SqlSessionFactory sessions(DataSource dataSource) {
		Configuration configuration = new Configuration(
				new Environment("test", new JdbcTransactionFactory(), dataSource));
		configuration.getTypeHandlerRegistry().register(byte[].class, null, new BlobTypeHandler());
		configuration.getTypeHandlerRegistry().register(String.class, JdbcType.LONGVARCHAR, new ClobTypeHandler());
		configuration.addMapper(Items.class);
		return new SqlSessionFactoryBuilder().build(configuration);
	}

	@ParameterizedTest
	@EnumSource
	void jooq(StatementType statements) throws Exception {
		Table<Record> item = DSL.table("item");
		Field<Long> id = DSL.field("id", SQLDataType.BIGINT.identity(true));
		Field<String> name = DSL.field("name", String.class);
		Field<BigDecimal> price = DSL.field("price", BigDecimal.class);
		Field<Timestamp> at = DSL.field("at", Timestamp.class);
		Field<LocalDate> day = DSL.field("day", LocalDate.class);
		Field<LocalTime> time = DSL.field("time", LocalTime.class);
		Field<byte[]> data = DSL.field("data", byte[].class);
		assertAgreement((dataSource, seen) -> {
			DSLContext sql = DSL.using(dataSource, SQLDialect.MYSQL, new Settings().withStatementType(statements));
			seen.add(sql.insertInto(item, name, price, at, day, time, data)
				.values("it's ?", new BigDecimal("19.90"), Timestamp.from(AMBIGUOUS), LOCAL.toLocalDate(),
						LOCAL.toLocalTime(), new byte[] { 0, -1 })
				.values("", BigDecimal.TEN, null, null, null, new byte[0])
				.execute());
			seen.add(sql.batch(sql.insertInto(item, name, price).values((String) null, null))
				.bind("a", 1)
				.bind("b", 2.5)
				.execute());
			seen.add(sql
				.batch(sql.update(item).set(price, price.div(3)).where(name.contains("'")),
						sql.deleteFrom(item).where(id.eq(4L)))
				.execute());
			seen.add(sql
				.select(id, name, price, at, day, time, data, DSL.val(ULong.MAX), DSL.val(true), DSL.val(0.1f),
						DSL.val(LOCAL), id.div(2_000_000L))
				.from(item)
				.orderBy(id)
				.limit(Long.MAX_VALUE)
				.fetchArrays());
			seen.add(sql.fetch("SELECT * FROM item").intoMaps());
			seen.add(sql.selectFrom(item).maxRows(1).fetchLazy().fetchNext(5).size());
			seen.add(sql.fetchCount(item));
			seen.add(sql.fetch("DELETE FROM item WHERE id = {0} RETURNING name", 1).intoMaps());
		});
	}

	private static void assertAgreement(Session work) throws Exception {
		assertThat(observe(drivers.http(""), work)).containsExactlyElementsOf(observe(drivers.mysql(""), work));
	}

	private static List<String> observe(Connection connection, Session work) throws Exception {
		createTable();
		List<Object> seen = new ArrayList<>();
		try (connection) {
			work.run(new SingleConnectionDataSource(connection, true), seen);
		}
		seen.addAll(drivers.direct().queryForList("SELECT * FROM item"));
		List<String> shown = new ArrayList<>();
		for (Object value : seen) {
			shown.add(DriverPair.show(value));
		}
		return shown;
	}

	private static void createTable() {
		drivers.direct()
			.execute(
					"""
							CREATE OR REPLACE TABLE item (id BIGINT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(40), price DECIMAL(30,4),
							at DATETIME(6), day DATE, time TIME(6), data BLOB, note TEXT) CHARSET utf8mb4""");
	}

	record SpringItem(int id, String name, BigDecimal price, Timestamp at, LocalDate day) {
	}

	interface Items {

		String COLUMNS = "INSERT INTO item (name, price, at, day, time, data, note) VALUES ";

		@Insert(COLUMNS + "(#{weekday}, #{price}, #{instant}, #{day}, #{time}, #{data}, #{note})")
		@Options(useGeneratedKeys = true, keyProperty = "id")
		int insert(BatisItem item);

		@Insert("<script>" + COLUMNS + "<foreach collection='list' item='i' separator=','>(#{i.year}, #{i.big}, "
				+ "#{i.at}, #{i.day}, #{i.time}, #{i.data}, #{i.note,jdbcType=LONGVARCHAR})</foreach></script>")
		@Options(useGeneratedKeys = true, keyProperty = "id")
		int insertAll(List<BatisItem> items);

		@Insert("INSERT INTO item () VALUES ()")
		@SelectKey(statement = "SELECT LAST_INSERT_ID()", keyProperty = "id", before = false, resultType = Long.class)
		int insertAndAsk(Map<String, Object> item);

		@Update("UPDATE item SET price = price + #{by} WHERE id <= #{id}")
		int raise(@Param("by") BigDecimal by, @Param("id") long id);

		@Delete("DELETE FROM item WHERE id = #{id}")
		int delete(long id);

		@Select("SELECT id, price, price AS big, at, at AS instant, day, time, data, note FROM item")
		List<BatisItem> all(RowBounds bounds);

		@Select("SELECT * FROM item")
		List<Map<String, Object>> maps();

	}

	static class BatisItem {

		Long id;

		DayOfWeek weekday = DayOfWeek.MONDAY;

		Year year = Year.of(2026);

		double price = 1234567.5;

		BigInteger big = BigInteger.TWO.pow(70);

		OffsetDateTime at = AMBIGUOUS.atOffset(ZoneOffset.ofHours(9));

		Instant instant = AMBIGUOUS;

		LocalDate day = LOCAL.toLocalDate();

		OffsetTime time = this.at.toOffsetTime();

		byte[] data;

		String note;

		BatisItem() {
		}

		BatisItem(String note, byte[] data) {
			this.note = note;
			this.data = data;
		}

		List<Object> values() {
			return Arrays.asList(this.id, this.price, this.big, this.at, this.instant, this.day, this.time, this.data,
					this.note);
		}

	}

	private interface Session {

		void run(DataSource dataSource, List<Object> seen) throws Exception;

	}

}
