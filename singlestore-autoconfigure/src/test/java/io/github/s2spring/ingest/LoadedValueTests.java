package io.github.s2spring.ingest;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TimeZone;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.bson.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

import io.github.s2spring.Route;
import io.github.s2spring.sql.SingleStoreTypes;
import io.github.s2spring.sql.SqlBson;
import io.github.s2spring.sql.SqlVector;
import io.github.s2spring.sql.VectorType;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Loads random values into one table, binds them as parameters for another, and compares
 * what the server holds.
 */
class LoadedValueTests {

	private static final String[] PIECES = { "a", "Z", " ", "\t", "\n", "\r", "\\", "\\N", "\\t", "NULL", "'", "\"",
			"?", "\0", "\u001a", ",", "é", "€", "😀", "\ufeff", "{d '" };

	@AutoClose
	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final Random random = new Random(13);

	private final TimeZone defaultZone = TimeZone.getDefault();

	@AfterEach
	void restoreZone() {
		TimeZone.setDefault(this.defaultZone);
	}

	@ParameterizedTest
	@CsvSource({ "CONNECTOR_J,UTC,,", "CONNECTOR_J,America/New_York,NO_BACKSLASH_ESCAPES,",
			"CONNECTOR_J,Asia/Kolkata,,&connectionTimeZone=America/St_Johns",
			"CONNECTOR_J,Asia/Kolkata,,&connectionTimeZone=UTC&preserveInstants=false&sendFractionalSeconds=false",
			"CONNECTOR_J_WITHOUT_LOCAL_DATA,Europe/Berlin,NO_BACKSLASH_ESCAPES,",
			"CONNECTOR_J_WITHOUT_LOCAL_DATA,UTC,,&useServerPrepStmts=true", "VENDOR,UTC,,",
			"VENDOR,Europe/Berlin,NO_BACKSLASH_ESCAPES,", "VENDOR_WITHOUT_LOCAL_DATA,America/New_York,,",
			"VENDOR_WITHOUT_LOCAL_DATA,UTC,NO_BACKSLASH_ESCAPES," })
	void everyTypeArrivesAsABoundParameterWould(LoadRoute route, String zone, String mode, String parameters) {
		TimeZone.setDefault(TimeZone.getTimeZone(zone));
		List<Sample> samples = samples();
		String columns = IntStream.range(0, samples.size())
			.mapToObj((i) -> "c" + i + " " + samples.get(i).type() + " NULL")
			.collect(Collectors.joining(", "));
		List<Object[]> rows = IntStream.range(0, 150)
			.mapToObj(
					(id) -> Stream
						.concat(Stream.of(id),
								samples.stream()
									.map((sample) -> (this.random.nextInt(8) > 0) ? sample.values().get() : null))
						.toArray())
			.toList();
		String url = route.url(this.database) + Objects.toString(parameters, "");
		try (SingleConnectionDataSource dataSource = connect(url)) {
			JdbcClient client = SingleStoreTypes.create().jdbcClient(new NamedParameterJdbcTemplate(dataSource));
			client.sql("CREATE TABLE loaded (id INT PRIMARY KEY, " + columns + ") CHARACTER SET utf8mb4").update();
			client.sql("CREATE TABLE bound (id INT PRIMARY KEY, " + columns + ") CHARACTER SET utf8mb4").update();
			rows.forEach((row) -> client.sql("INSERT INTO bound VALUES (?" + ", ?".repeat(samples.size()) + ")")
				.params(row)
				.update());
		}
		try (SingleConnectionDataSource dataSource = connect(
				url + ((mode != null) ? "&sessionVariables=sql_mode='STRICT_ALL_TABLES," + mode + "'" : ""))) {
			assertThat(new JdbcTemplate(dataSource).queryForObject("SELECT @@sql_mode", String.class))
				.contains(Objects.toString(mode, "STRICT"));
			assertThat(BulkLoader.create(dataSource).into("loaded").load(Object[].class, rows))
				.isEqualTo(new LoadResult(150, 0, route.method));
		}
		for (int i = 0; i < samples.size(); i++) {
			assertThat(stored("loaded", i)).as("c%d %s", i, samples.get(i).type())
				.containsExactlyElementsOf(stored("bound", i))
				.filteredOn(Objects::nonNull)
				.hasSizeGreaterThan(100);
		}
	}

	private SingleConnectionDataSource connect(String url) {
		return new SingleConnectionDataSource(url, this.database.user(), this.database.password(), true);
	}

	private List<String> stored(String table, int column) {
		return new JdbcTemplate(Route.ENGINE.dataSource(this.database))
			.queryForList("SELECT HEX(CAST(c" + column + " AS BINARY)) FROM " + table + " ORDER BY id", String.class);
	}

	private List<Sample> samples() {
		Random r = this.random;
		SingleStoreTypes types = SingleStoreTypes.create();
		return List.of(
				new Sample("BIGINT",
						() -> pick(r.nextLong(), Long.MIN_VALUE, Long.MAX_VALUE, 0L, r.nextInt(), (short) -7,
								(byte) 9)),
				new Sample("BIGINT UNSIGNED", () -> new BigDecimal(new BigInteger(64, r))),
				new Sample("INT", () -> pick(r.nextBoolean(), "12", new BigDecimal("2.5"), 7.0)),
				new Sample("BOOLEAN", r::nextBoolean), new Sample("BIT(1)", r::nextBoolean),
				new Sample("BIT(64)", () -> pick(r.nextLong() >>> 1, bytes(8), 5)),
				new Sample("FLOAT", () -> (float) (r.nextGaussian() * Math.pow(10, r.nextInt(40) - 20))),
				new Sample("DOUBLE", () -> r.nextGaussian() * Math.pow(10, r.nextInt(400) - 200)),
				new Sample("DECIMAL(65, 30)",
						() -> new BigDecimal(new BigInteger(r.nextInt(110), r), r.nextInt(36)).negate()),
				new Sample("DECIMAL(30, 2)",
						() -> pick(BigDecimal.valueOf(r.nextInt(), r.nextInt(24) - 4),
								BigDecimal.valueOf(r.nextLong(), 2), new BigDecimal("-0.05"), BigDecimal.ZERO)),
				new Sample("DECIMAL(40, 20)", () -> BigDecimal.valueOf(r.nextLong() >> r.nextInt(64), r.nextInt(21))),
				new Sample("TEXT", this::text),
				new Sample("VARCHAR(100)",
						() -> pick(text(), r.nextInt(), true, 1e10, 2.5, -1.5e-7,
								text().getBytes(StandardCharsets.UTF_8))),
				new Sample("ENUM('a', 'b')", () -> pick("a", "b")),
				new Sample("BLOB", () -> pick(bytes(r.nextInt(600)), text(), 42)),
				new Sample("BINARY(16)", () -> bytes(r.nextInt(17))),
				new Sample("JSON", () -> pick(types.json(Map.of(text(), List.of(text(), 1.5))), "[1, \"\\\\\"]")),
				new Sample("BSON", () -> SqlBson.of(new Document("a", text()))),
				new Sample("GEOGRAPHYPOINT", () -> "POINT(" + r.nextInt(90) + " 2.5)"),
				new Sample("VECTOR(3)", () -> pick(floats(), SqlVector.of(floats()), "[1, 2.5, -3]")),
				new Sample("VECTOR(2, I16)", () -> SqlVector.of(r.nextInt(999), -1)),
				new Sample("VECTOR(2, F64)", () -> SqlVector.of(VectorType.F64, r.nextDouble(), 0.5)),
				new Sample("DATE",
						() -> pick(local().toLocalDate(), java.sql.Date.valueOf(local().toLocalDate()),
								LocalDate.of(1000, 1, 1))),
				new Sample("YEAR", () -> pick(1901 + r.nextInt(255), 0, 69)),
				new Sample("TIME(6)",
						() -> pick(local().toLocalTime(), Time.valueOf(local().toLocalTime()),
								Duration.ofMillis(r.nextInt(Integer.MAX_VALUE)), "-838:59:59")),
				new Sample("DATETIME", this::local),
				new Sample("DATETIME(6)", () -> pick(local(), local().withNano(999_999_700), local().withNano(0))),
				new Sample("DATETIME(6)", this::moment), new Sample("TIMESTAMP(6)", this::moment));
	}

	private Object moment() {
		Instant instant = local().withYear(1975 + this.random.nextInt(60)).toInstant(ZoneOffset.UTC);
		return pick(instant, instant.atOffset(ZoneOffset.ofHours(-3)), instant.atZone(ZoneId.of("Asia/Tokyo")),
				Timestamp.from(instant), Date.from(instant));
	}

	private LocalDateTime local() {
		return LocalDateTime.ofEpochSecond(this.random.nextInt() * 2L, this.random.nextInt(1_000_000_000),
				ZoneOffset.UTC);
	}

	private String text() {
		return this.random.ints(this.random.nextInt(7), 0, PIECES.length)
			.mapToObj((i) -> PIECES[i])
			.collect(Collectors.joining());
	}

	private byte[] bytes(int length) {
		byte[] bytes = new byte[length];
		this.random.nextBytes(bytes);
		return bytes;
	}

	private float[] floats() {
		return new float[] { this.random.nextFloat(), (float) this.random.nextGaussian(), -1e-3f };
	}

	private Object pick(Object... choices) {
		return choices[this.random.nextInt(choices.length)];
	}

	private record Sample(String type, Supplier<Object> values) {
	}

}
