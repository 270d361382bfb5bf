package io.github.s2spring.dataapi;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URL;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SimpleTimeZone;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Every getter on every column type, against Connector/J.
 */
class GetterAgreementTests {

	private static final String MOMENTS = "'1000-01-01 00:00:00', '1582-10-04 23:59:59', '1582-10-10 12:00:00', "
			+ "'1893-04-01 00:03:00', '1900-06-01 12:00:00', '1969-12-31 23:59:59', '2026-03-29 02:30:00', "
			+ "'2026-10-25 02:30:00', '2026-11-01 01:30:00', '2018-11-04 00:00:00', '2018-02-17 23:30:00', "
			+ "'9999-12-31 23:59:59', '0000-00-00 00:00:00', '2026-00-00 00:00:00'";

	private static final Map<String, List<String>> COLUMNS = new LinkedHashMap<>();

	/**
	 * The differences that stay, as patterns of
	 * {@code type | getter | cell | ours | theirs}. The manual gives the reason for each.
	 */
	private static final List<String> KNOWN = List.of(
			// The reply tells neither signedness, nor width, nor length, nor table
			"(BOOL|.* UNSIGNED) | getObject | .* | (Integer|Long) .* | (Boolean|Long|BigInteger) .*",
			"(BOOL|.* UNSIGNED|ENUM.*|SET.*) | (getColumn(ClassName|Type|TypeName)|isSigned) | .*",
			"(BOOL|BIGINT UNSIGNED|.*CHAR.*|.*TEXT|.*BINARY.*|ENUM.*|SET.*) | get(Precision|ColumnDisplaySize) | .*",
			".* | (get(Catalog|Table)Name|is(ReadOnly|Writable|DefinitelyWritable|Searchable|CaseSensitive)) | .*",
			"BIT.* | getColumnClassName | .*",
			// Nor how the server spelt a number
			"(FLOAT|DOUBLE|YEAR) | (getBytes|getBlob|as byte\\[\\]) | .*",
			// We give the evident value, where Connector/J refuses
			".* | (get\\w*Stream|getNString|as java.sql.[BC]lob|as .*(Instant|BigInteger|UUID)) | .* | refused",
			".* | .* | null | String NULL as .* | refused", "DATE | .* | String 2018-11-04 | .* | refused",
			// Connector/J loses digits or characters, or makes a value up
			".*(CHAR.*|TEXT) | .*BigDecimal | String (1.50|0.1234567890123456789) | BigDecimal \\2 | .*",
			"BIT.* | as java.math.BigInteger | String -1 | BigInteger 18446744073709551615 | .*",
			".*(BINARY.*|BLOB) | getCharacterStream | String \uFFFD.*",
			".* | getDate in .* | String -?\\d+:.* | Date .* | Date 1970-01-01 .*",
			".* | .* | String (0000-00-00.*|2026-00-00.*|2026-02-30|12:61:00) | refused | .*",
			".*(BINARY.*|BLOB) | as java.util.UUID | .* | refused | .*",
			".* | .*BigInteger | String \\+5 | refused | .*",
			// We refuse
			".* | (getNClob|getSQLXML|getURL|as java.net.URL|getUnicodeStream) | .* | refused | .*",
			// The catalog's columns are described as our results are
			"(BOOL|INT UNSIGNED|TIME.*|ENUM.*|SET.*) | (DATA_TYPE|TYPE_NAME|COLUMN_SIZE|CHAR_OCTET_LENGTH) | .*",
			".* | (BUFFER_LENGTH|COLUMN_DEF) |  | (null|NULL) | .*");

	@AutoClose
	private static final DriverPair drivers = new DriverPair();

	private final TimeZone original = TimeZone.getDefault();

	@BeforeAll
	static void createTable() {
		Random random = new Random(20261025);
		Supplier<Object> moment = () -> "'" + LocalDateTime.ofEpochSecond(random.nextLong(100_000, 2_000_000_000L),
				random.nextInt(1_000_000) * 1000, ZoneOffset.UTC) + "'";
		column("BOOL", "0, 1, 2, -1", null);
		column("TINYINT", "0, -1, -2, -128, 127", null);
		column("TINYINT UNSIGNED", "0, 127, 128, 255", null);
		column("SMALLINT", "-32768, 32767, 128", null);
		column("MEDIUMINT", "-8388608, 8388607", null);
		column("INT", "-2147483648, 2147483647, 2026, 20260304", random::nextInt);
		column("INT UNSIGNED", "1, 2147483648, 4294967295", null);
		column("BIGINT", "-9223372036854775808, 9223372036854775807, 9007199254740993, 16777217",
				() -> random.nextLong() >> random.nextInt(64));
		column("BIGINT UNSIGNED", "1, 9223372036854775808, 18446744073709551615", null);
		column("FLOAT", "0, 0.1, -1, 24, 1e20, 3.4e38, 1e-38, 16777217", () -> random.nextFloat() * 1000);
		column("DOUBLE", "0, 0.1, -0.5, -1, 24, 127.5, 1e7, 1e20, 1e-7, 9223372036854775808, 1.7976931348623157e308",
				() -> random.nextGaussian() * Math.pow(10, random.nextInt(-20, 45)));
		column("DECIMAL(65,30)", "0, -1, 0.000000000000000000000000000001, 127.5, 99999999999999999999999999999999999",
				() -> new BigDecimal(new BigInteger(random.nextInt(200), random), 30).toPlainString());
		column("DECIMAL(10,0)", "0, -1, 9999999999", null);
		column("BIT(64)", "0, 1, 257, 9223372036854775807, 18446744073709551615", null);
		column("YEAR", "0, 1901, 2026, 2155", null);
		column("DATE", MOMENTS, moment);
		column("DATETIME", MOMENTS, moment);
		column("DATETIME(6)", MOMENTS + ", '2026-03-04 08:15:30.120000', '9999-12-31 23:59:59.999999'", moment);
		column("TIMESTAMP(6) NULL", "'2026-03-29 02:30:00', '2026-10-25 02:30:00.5', '0000-00-00 00:00:00'", moment);
		column("TIME", "'00:00:00', '23:59:59', '24:00:00', '-00:00:01', '838:59:59', '-838:59:59'", null);
		column("TIME(6)", "'00:00:00', '08:15:30.120000', '23:59:59.999999', '-00:00:00.5', '-01:00:00.25'", null);
		String texts = "'', ' ', '0', '-1', '1.50', '1e3', '1e400', '+5', ' 5', '5 ', 'true', 'N', 'a', 'é', '😀', "
				+ "'q\"\\\\\\0\\n\u2028', '9223372036854775808', '0.1234567890123456789', '2026-03-04', '08:15:30', "
				+ "'2026-10-25 02:30:00.123456789', '2026-03-04T08:15:30', '2026-02-30', '0000-00-00', '12:61:00', "
				+ "'http://localhost/a', '123e4567-e89b-12d3-a456-426614174000', '2026-03-04 08:15:30+02:00', "
				+ "'08:15:30-03:00'";
		for (String type : List.of("CHAR(40)", "VARCHAR(40)", "TINYTEXT", "TEXT", "LONGTEXT")) {
			column(type, texts, null);
		}
		column("ENUM('a','1')", "'a', '1'", null);
		column("SET('a','b')", "'', 'a,b'", null);
		for (String type : List.of("BINARY(10)", "VARBINARY(10)", "TINYBLOB", "BLOB", "LONGBLOB")) {
			column(type, "'', X'00', X'ff80', '1', '12', 'true', '2026-03-04'", null);
		}
		List<String> types = List.copyOf(COLUMNS.keySet());
		drivers.direct()
			.execute(IntStream.range(0, types.size())
				.mapToObj((i) -> "c" + i + " " + types.get(i))
				.collect(Collectors.joining(", ", "CREATE TABLE t (", ") CHARSET utf8mb4")));
		drivers.direct()
			.execute(IntStream.rangeClosed(0, COLUMNS.values().stream().mapToInt(List::size).max().orElseThrow())
				.mapToObj((row) -> COLUMNS.values()
					.stream()
					.map((values) -> (row < values.size()) ? values.get(row) : "NULL")
					.collect(Collectors.joining(", ", "(", ")")))
				.collect(Collectors.joining(", ", "INSERT INTO t VALUES ", "")));
	}

	private static void column(String type, String edges, Supplier<Object> generator) {
		COLUMNS.put(type,
				Stream
					.concat(Stream.of(edges.split(", ")),
							(generator != null) ? Stream.generate(generator).limit(20).map(String::valueOf)
									: Stream.empty())
					.toList());
	}

	@AfterEach
	void restoreZone() {
		TimeZone.setDefault(this.original);
	}

	@ParameterizedTest
	@CsvSource({ "Europe/Berlin, LOCAL", "America/Sao_Paulo, UTC", "Asia/Kolkata, Europe/Berlin" })
	void values(String jvmZone, String connectionZone) throws Exception {
		TimeZone.setDefault(TimeZone.getTimeZone(jvmZone));
		Map<String, Getter> getters = getters();
		List<String> types = List.copyOf(COLUMNS.keySet());
		List<String> differences = new ArrayList<>();
		try (Connection http = drivers.http("connectionTimeZone=" + connectionZone);
				Connection mysql = drivers.mysql("connectionTimeZone=" + connectionZone)) {
			ResultSet ours = http.createStatement().executeQuery("SELECT * FROM t");
			ResultSet theirs = mysql.createStatement().executeQuery("SELECT * FROM t");
			while (theirs.next()) {
				assertThat(ours.next()).isTrue();
				for (int i = 1; i <= types.size(); i++) {
					int column = i;
					getters.forEach((name, getter) -> {
						String actual = DriverPair.ours(() -> read(getter, ours, column));
						String expected = DriverPair.theirs(() -> read(getter, theirs, column));
						if (!actual.equals(expected)) {
							differences.add(String.join(" | ", types.get(column - 1), name,
									DriverPair.theirs(() -> theirs.getString(column)), actual, expected));
						}
					});
				}
			}
			assertThat(ours.next()).isFalse();
		}
		assertThat(DriverPair.without(KNOWN, differences)).isEmpty();
	}

	private static Object read(Getter getter, ResultSet rows, int column) throws Exception {
		Object value = getter.get(rows, column);
		return rows.wasNull() ? "NULL as " + value : value;
	}

	private static Map<String, Getter> getters() {
		Map<String, Getter> getters = new TreeMap<>();
		for (Method method : ResultSet.class.getMethods()) {
			List<Class<?>> parameters = List.of(method.getParameterTypes());
			if (method.getName().startsWith("get") && parameters.equals(List.of(int.class))) {
				getters.put(method.getName(), (rows, column) -> invoke(method, rows, column));
			}
			if (parameters.equals(List.of(int.class, Calendar.class))) {
				for (TimeZone zone : List.of(TimeZone.getTimeZone("America/New_York"),
						new SimpleTimeZone(5_400_000, "Custom"))) {
					getters.put(method.getName() + " in " + zone.getID(),
							(rows, column) -> invoke(method, rows, column, new GregorianCalendar(zone)));
				}
			}
		}
		for (Class<?> type : List.of(String.class, Boolean.class, Byte.class, Short.class, Integer.class, int.class,
				Long.class, Float.class, Double.class, BigDecimal.class, BigInteger.class, byte[].class, Blob.class,
				Clob.class, java.sql.Date.class, Time.class, Timestamp.class, java.util.Date.class, Calendar.class,
				LocalDate.class, LocalTime.class, LocalDateTime.class, OffsetTime.class, OffsetDateTime.class,
				ZonedDateTime.class, Instant.class, Duration.class, URL.class, UUID.class)) {
			getters.put("as " + type.getTypeName(), (rows, column) -> rows.getObject(column, type));
		}
		return getters;
	}

	private static Object invoke(Method method, Object target, Object... arguments) throws Exception {
		try {
			return method.invoke(target, arguments);
		}
		catch (InvocationTargetException ex) {
			throw (Exception) ex.getCause();
		}
	}

	@Test
	void resultMetadata() throws Exception {
		List<String> types = List.copyOf(COLUMNS.keySet());
		List<String> differences = new ArrayList<>();
		try (Connection http = drivers.http(""); Connection mysql = drivers.mysql("")) {
			ResultSetMetaData ours = http.createStatement().executeQuery("SELECT * FROM t").getMetaData();
			ResultSetMetaData theirs = mysql.createStatement().executeQuery("SELECT * FROM t").getMetaData();
			for (Method method : ResultSetMetaData.class.getDeclaredMethods()) {
				for (int i = 1; i <= types.size() && method.getParameterCount() == 1; i++) {
					int column = i;
					String actual = DriverPair.ours(() -> invoke(method, ours, column));
					String expected = DriverPair.theirs(() -> invoke(method, theirs, column));
					if (!actual.equals(expected)) {
						differences.add(String.join(" | ", types.get(i - 1), method.getName(), "", actual, expected));
					}
				}
			}
		}
		assertThat(DriverPair.without(KNOWN, differences)).isEmpty();
	}

	@Test
	void catalogColumns() throws Exception {
		List<String> types = List.copyOf(COLUMNS.keySet());
		List<String> differences = new ArrayList<>();
		try (Connection http = drivers.http(""); Connection mysql = drivers.mysql("")) {
			ResultSet ours = http.getMetaData().getColumns(http.getCatalog(), null, "t", "%");
			ResultSet theirs = mysql.getMetaData().getColumns(mysql.getCatalog(), null, "t", "%");
			for (String type : types) {
				assertThat(Arrays.asList(ours.next(), theirs.next())).containsOnly(true);
				for (int i = 1; i <= theirs.getMetaData().getColumnCount(); i++) {
					String label = theirs.getMetaData().getColumnLabel(i);
					String actual = String.valueOf(ours.getString(label));
					String expected = String.valueOf(theirs.getString(label));
					if (!actual.equals(expected)) {
						differences.add(String.join(" | ", type, label, "", actual, expected));
					}
				}
			}
		}
		assertThat(DriverPair.without(KNOWN, differences)).isEmpty();
	}

	@Test
	void catalogTablesAndKeys() throws Exception {
		drivers.direct().execute("CREATE TABLE k (b INT, a INT, PRIMARY KEY (b, a))");
		drivers.direct().execute("CREATE VIEW v AS SELECT * FROM k");
		try (Connection http = drivers.http(""); Connection mysql = drivers.mysql("")) {
			assertThat(catalog(http)).isEqualTo(catalog(mysql)).contains("k", "VIEW", "PRIMARY");
		}
	}

	private static List<String> catalog(Connection connection) throws SQLException {
		DatabaseMetaData metaData = connection.getMetaData();
		List<String> cells = new ArrayList<>();
		for (ResultSet rows : List.of(metaData.getTables(connection.getCatalog(), null, "%", null),
				metaData.getTables(connection.getCatalog(), null, null, new String[] { "VIEW" }),
				metaData.getPrimaryKeys(connection.getCatalog(), null, "k"), metaData.getSchemas())) {
			while (rows.next()) {
				for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
					String label = rows.getMetaData().getColumnLabel(i);
					// By default Connector/J leaves a table's comment out
					cells.addAll(Arrays.asList(label, label.equals("REMARKS") ? "" : rows.getString(i)));
				}
			}
		}
		return cells;
	}

	private interface Getter {

		Object get(ResultSet rows, int column) throws Exception;

	}

}
