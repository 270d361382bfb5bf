package io.github.s2spring.dataapi;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collections;
import java.util.GregorianCalendar;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SimpleTimeZone;
import java.util.TimeZone;
import java.util.function.Supplier;
import java.util.stream.Stream;

import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Every setter with edge values and every target type, against Connector/J. The server
 * says what it was given: the text, its character set, and a quotient whose digits tell
 * an integer, a decimal and a double apart.
 */
class SetterAgreementTests {

	private static final String PROBE = "CONCAT_WS(' ', HEX(CONCAT(?)), CHARSET(?), ? / 7)";

	private static final int PROBES_PER_REQUEST = 200;

	/**
	 * The differences that stay, as patterns of {@code call | ours | theirs}. The manual
	 * gives the reason for each.
	 */
	private static final List<String> KNOWN = List.of(
			// Connector/J sends Java's serialized form
			"as (ARRAY|DISTINCT|OTHER|REF|ROWID|STRUCT) of .* | (String \u00ac\u00ed.*|refused)",
			// We send the evident value, where Connector/J refuses
			"as (REF_CURSOR|TIME\\w*_WITH_TIMEZONE|\\w*BINARY|BLOB|JAVA_OBJECT) of .* | refused",
			"as (TINYINT|SMALLINT|INTEGER) of String 3000000000 | .* | refused",
			"as TIME of LocalDateTime \\+999999999.* | refused",
			// Connector/J wraps a number around, or makes one up
			"as (BIT|TINYINT|SMALLINT|INTEGER) of .* | String -?\\d{10,} .* | .*",
			"as BOOLEAN of BigDecimal 1E\\+70 | .*", "as \\w+ of (Float NaN|Double -Infinity) | refused | .*",
			"as BIGINT of BigDecimal \\S+E\\S+ | String [\\d.-]+ .*",
			// It sends a reader's text as bytes
			"set(N?Clob|AsciiStream|CharacterStream|Object reader).* | String (.*) utf8mb4 \\S+ | String \\2 binary \\S+",
			// It spells a duration in its own way, and shifts java.time values of old
			// dates
			".* of (Duration .*|String -100:00:00) | String -?\\d+:\\d\\d:\\d\\d.* | String .*",
			".* of (Instant|OffsetDateTime|ZonedDateTime) 1[0-8]\\d\\d-.*",
			"as (TIME|\\w*CHAR|N?CLOB|SQLXML|DATALINK) of GregorianCalendar (-\\d{13,}|\\d+0) .*",
			".* of Timestamp 1500-02-29 .* | refused | .*");

	@AutoClose
	private static final DriverPair drivers = new DriverPair();

	private final TimeZone original = TimeZone.getDefault();

	private final Random random = new Random(20261025);

	private final Map<String, Setter> setters = new LinkedHashMap<>();

	@AfterEach
	void restoreZone() {
		TimeZone.setDefault(this.original);
	}

	@Test
	void numbers() throws Exception {
		List<Number> numbers = new ArrayList<>(List.of((byte) -128, (short) 32767, 0, -1, 999_999, 1_000_000,
				Integer.MIN_VALUE, 2147483648L, 9007199254740993L, Long.MIN_VALUE, Long.MAX_VALUE, 0.1f, 24f,
				Float.MAX_VALUE, Float.MIN_VALUE, Float.NaN, 0.0, -0.0, 0.5, -2.5, 24.0, 0.001, 0.0005, 1234567.5, 1e7,
				1e20, 1e-7, Double.MAX_VALUE, Double.MIN_VALUE, Double.NEGATIVE_INFINITY, BigInteger.TEN,
				new BigInteger("18446744073709551615")));
		Stream
			.of("0", "0.00", "5", "-19.90", "0.005", "1E+2", "1E-30", "1E-31", "12345678901234567890123456.789",
					"9".repeat(35) + "." + "9".repeat(30), "9".repeat(40) + "." + "9".repeat(30), "1E+70")
			.map(BigDecimal::new)
			.forEach(numbers::add);
		for (int i = 0; i < 10; i++) {
			numbers.add(this.random.nextLong() >> this.random.nextInt(64));
			numbers.add(this.random.nextGaussian() * Math.pow(10, this.random.nextInt(-8, 12)));
			numbers.add(BigDecimal.valueOf(this.random.nextInt(), this.random.nextInt(-2, 12)));
		}
		for (Number number : numbers) {
			addObject(number);
			add("setByte", number, (statement, i) -> statement.setByte(i, number.byteValue()));
			add("setShort", number, (statement, i) -> statement.setShort(i, number.shortValue()));
			add("setInt", number, (statement, i) -> statement.setInt(i, number.intValue()));
			add("setLong", number, (statement, i) -> statement.setLong(i, number.longValue()));
			add("setFloat", number, (statement, i) -> statement.setFloat(i, number.floatValue()));
			add("setDouble", number, (statement, i) -> statement.setDouble(i, number.doubleValue()));
			add("scale 2", number, (statement, i) -> statement.setObject(i, number, Types.DECIMAL, 2));
			add("scale 0", number, (statement, i) -> statement.setObject(i, number, JDBCType.NUMERIC, 0));
			if (number instanceof BigDecimal decimal) {
				add("setBigDecimal", number, (statement, i) -> statement.setBigDecimal(i, decimal));
			}
		}
		for (boolean flag : List.of(true, false)) {
			addObject(flag);
			add("setBoolean", flag, (statement, i) -> statement.setBoolean(i, flag));
		}
		addObject(null);
		add("setNull", null, (statement, i) -> statement.setNull(i, Types.INTEGER));
		add("setNull by name", null, (statement, i) -> statement.setNull(i, Types.STRUCT, "T"));
		assertAgreement("");
	}

	@Test
	void textAndBytes() throws Exception {
		for (String text : List.of("", "a", "0", "0.0", "-1", "+5", " 5", "1.555", "1e3", "3000000000", "true", "N",
				"'; DROP TABLE t; -- ?\\\0\n\r\u001a\"/\u2028é😀", "2026-03-04", "2026-03-04 08:15:30",
				"2026-03-04 08:15:30.9999995", "2026-02-30", "08:15:30.5", "-100:00:00")) {
			byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
			Supplier<InputStream> stream = () -> new ByteArrayInputStream(bytes);
			int half = text.length() / 2;
			addObject(text);
			add("scale 2", text, (statement, i) -> statement.setObject(i, text, Types.DECIMAL, 2));
			add("setString", text, (statement, i) -> statement.setString(i, text));
			add("setNString", text, (statement, i) -> statement.setNString(i, text));
			add("setBytes", text, (statement, i) -> statement.setBytes(i, bytes));
			add("setBlob", text, (statement, i) -> statement.setBlob(i, new SerialBlob(bytes)));
			add("setBlob stream", text, (statement, i) -> statement.setBlob(i, stream.get(), half));
			add("setClob", text, (statement, i) -> statement.setClob(i, new SerialClob(text.toCharArray())));
			add("setClob reader", text, (statement, i) -> statement.setClob(i, new StringReader(text)));
			add("setNClob reader", text, (statement, i) -> statement.setNClob(i, new StringReader(text)));
			add("setObject stream", text, (statement, i) -> statement.setObject(i, stream.get()));
			add("setObject reader", text, (statement, i) -> statement.setObject(i, new StringReader(text)));
			for (int length : List.of(-1, 0, half, 100)) {
				add("setBinaryStream " + length, text,
						(statement, i) -> statement.setBinaryStream(i, stream.get(), length));
				add("setAsciiStream " + length, text,
						(statement, i) -> statement.setAsciiStream(i, stream.get(), length));
				add("setCharacterStream " + length, text,
						(statement, i) -> statement.setCharacterStream(i, new StringReader(text), length));
				add("setObject stream " + length, text,
						(statement, i) -> statement.setObject(i, stream.get(), Types.LONGVARBINARY, length));
				add("setObject reader " + length, text,
						(statement, i) -> statement.setObject(i, new StringReader(text), Types.LONGVARCHAR, length));
			}
		}
		addObject(new byte[] { 0, '\'', '\\', -1 });
		add("setURL", "", (statement, i) -> statement.setURL(i, URI.create("http://localhost/a?b").toURL()));
		assertAgreement("");
	}

	@ParameterizedTest
	@CsvSource({ "Europe/Berlin, LOCAL", "America/Sao_Paulo, UTC", "Asia/Kolkata, Europe/Berlin" })
	void datesAndTimes(String jvmZone, String connectionZone) throws Exception {
		TimeZone.setDefault(TimeZone.getTimeZone(jvmZone));
		Stream<Instant> edges = Stream
			.of("1000-01-01T12:00:00Z", "1582-10-10T12:00:00Z", "1890-01-01T00:00:00Z", "1969-12-31T23:59:59.9999995Z",
					"2026-03-29T00:59:59.9999999Z", "2026-10-25T00:30:00Z", "2026-10-25T01:30:00.0000005Z",
					"2026-12-31T23:30:00.12Z", "2026-03-04T08:15:30.0000004Z", "9999-12-31T00:00:00Z")
			.map(Instant::parse);
		Supplier<Instant> any = () -> Instant.ofEpochSecond(this.random.nextInt(), this.random.nextInt(1_000_000_000));
		Stream.concat(edges, Stream.generate(any).limit(3)).forEach(this::addMoment);
		Stream
			.of(LocalDateTime.of(2026, 3, 29, 2, 30), LocalDateTime.of(2026, 12, 31, 23, 59, 59, 999_999_999),
					LocalDateTime.MAX, LocalDate.of(1, 1, 1), LocalDate.MAX, LocalTime.MAX, LocalTime.MIDNIGHT,
					OffsetTime.of(0, 15, 30, 999, ZoneOffset.ofHours(9)), Duration.ZERO, Duration.ofSeconds(-1),
					Duration.ofMillis(-500), Duration.ofMillis(-3_600_250), Duration.ofHours(838).plusNanos(1500),
					Duration.ofSeconds(59, 999_999_999), Instant.MAX, Timestamp.valueOf("1500-02-29 12:00:00"))
			.forEach(this::addObject);
		assertAgreement("connectionTimeZone=" + connectionZone);
	}

	private void addMoment(Instant instant) {
		Timestamp timestamp = Timestamp.from(instant);
		java.sql.Date date = new java.sql.Date(timestamp.getTime());
		Time time = new Time(timestamp.getTime());
		LocalDateTime local = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
		Calendar inTokyo = new GregorianCalendar(TimeZone.getTimeZone("Asia/Tokyo"));
		inTokyo.setTime(timestamp);
		Stream
			.of(instant, timestamp, date, time, new java.util.Date(timestamp.getTime()), inTokyo, local,
					local.toLocalDate(), local.toLocalTime(), instant.atOffset(ZoneOffset.ofHours(-3)),
					instant.atZone(ZoneId.of("Asia/Tokyo")))
			.forEach(this::addObject);
		add("setTimestamp", instant, (statement, i) -> statement.setTimestamp(i, timestamp));
		add("setDate", instant, (statement, i) -> statement.setDate(i, date));
		add("setTime", instant, (statement, i) -> statement.setTime(i, time));
		for (TimeZone zone : List.of(TimeZone.getTimeZone("Europe/Berlin"), new SimpleTimeZone(5_400_000, "Custom"))) {
			Calendar calendar = new GregorianCalendar(zone);
			String in = " in " + zone.getID();
			add("setTimestamp" + in, instant, (statement, i) -> statement.setTimestamp(i, timestamp, calendar));
			add("setDate" + in, instant, (statement, i) -> statement.setDate(i, date, calendar));
			add("setTime" + in, instant, (statement, i) -> statement.setTime(i, time, calendar));
		}
	}

	private void addObject(Object value) {
		add("setObject", value, (statement, i) -> statement.setObject(i, value));
		for (JDBCType type : JDBCType.values()) {
			add("as " + type, value, (statement, i) -> statement.setObject(i, value, type.getVendorTypeNumber()));
		}
	}

	private void add(String call, Object value, Setter setter) {
		this.setters.put(call + " of " + DriverPair.theirs(() -> value), setter);
	}

	private void assertAgreement(String parameters) throws Exception {
		List<String> differences = new ArrayList<>();
		try (Connection http = drivers.http(parameters); Connection mysql = drivers.mysql(parameters)) {
			Map<String, String> ours = sendOverHttp(http);
			this.setters.forEach((call, setter) -> {
				String expected = DriverPair.theirs(() -> probe(mysql, List.of(setter)).get(0));
				if (!ours.get(call).equals(expected)) {
					differences.add(String.join(" | ", call, ours.get(call), expected));
				}
			});
		}
		assertThat(DriverPair.without(KNOWN, differences)).isEmpty();
	}

	/**
	 * Our setters refuse at once, so the values that they take can share requests.
	 */
	private Map<String, String> sendOverHttp(Connection http) throws Exception {
		Map<String, String> outcomes = new LinkedHashMap<>();
		List<String> taken = new ArrayList<>();
		PreparedStatement trial = http.prepareStatement("DO ?");
		this.setters.forEach((call, setter) -> {
			outcomes.put(call, DriverPair.ours(() -> {
				setter.set(trial, 1);
				return taken.add(call);
			}));
		});
		for (int start = 0; start < taken.size(); start += PROBES_PER_REQUEST) {
			List<String> calls = taken.subList(start, Math.min(start + PROBES_PER_REQUEST, taken.size()));
			List<String> seen = probe(http, calls.stream().map(this.setters::get).toList());
			for (int i = 0; i < calls.size(); i++) {
				outcomes.put(calls.get(i), DriverPair.show(seen.get(i)));
			}
		}
		return outcomes;
	}

	private static List<String> probe(Connection connection, List<Setter> setters) throws Exception {
		String sql = "SELECT " + String.join(", ", Collections.nCopies(setters.size(), PROBE));
		try (PreparedStatement statement = connection.prepareStatement(sql)) {
			for (int i = 0; i < setters.size() * 3; i++) {
				setters.get(i / 3).set(statement, i + 1);
			}
			return readRow(statement.executeQuery());
		}
	}

	private static List<String> readRow(ResultSet row) throws SQLException {
		assertThat(row.next()).isTrue();
		List<String> cells = new ArrayList<>();
		for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
			// Hex crosses any character set, and is decoded for the reader of a failure
			String[] parts = row.getString(i).split(" ", 2);
			cells.add((parts.length == 1) ? parts[0]
					: new String(HexFormat.of().parseHex(parts[0]), StandardCharsets.ISO_8859_1) + " " + parts[1]);
		}
		return cells;
	}

	private interface Setter {

		void set(PreparedStatement statement, int index) throws Exception;

	}

}
