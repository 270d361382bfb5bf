package io.github.s2spring.sql.arrow;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.util.Text;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.ResultSetExtractor;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.jdbc.SqlResultSetReader;

import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.jdbc.FusionDataSource;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

class ArrowExtractorTests {

	@AutoClose
	private static final TestDatabase database = EmbeddedServer.shared().createDatabase();

	// Closing it fails the test if memory has leaked
	@AutoClose
	private final RootAllocator allocator = new RootAllocator();

	private final JdbcTemplate template = new JdbcTemplate(
			FusionDataSource.wrap(database.dataSource(), FusionRegistry.of(new ShowReadings())));

	static Stream<Arguments> columns() {
		return Stream.of(Arguments.of("BOOL", "TRUE", "Bool", true),
				Arguments.of("BIT(12)", "258", "Binary", new byte[] { 0, 0, 0, 0, 0, 0, 1, 2 }),
				Arguments.of("TINYINT", "-128", "Int(8, true)", (byte) -128),
				Arguments.of("SMALLINT", "-32768", "Int(16, true)", (short) -32768),
				Arguments.of("INT UNSIGNED", "4294967295", "Int(32, false)", -1),
				Arguments.of("BIGINT", "-9223372036854775808", "Int(64, true)", Long.MIN_VALUE),
				Arguments.of("BIGINT UNSIGNED", "18446744073709551615", "Int(64, false)", -1L),
				Arguments.of("FLOAT", "0.1", "FloatingPoint(SINGLE)", 0.1f),
				Arguments.of("DOUBLE", "0.1", "FloatingPoint(DOUBLE)", 0.1),
				Arguments.of("DECIMAL(5,2)", "-1.5", "Decimal(38, 2, 128)", new BigDecimal("-1.50")),
				Arguments.of("DECIMAL(65,1)", "9".repeat(64), "Decimal(76, 1, 256)",
						new BigDecimal("9".repeat(64) + ".0")),
				Arguments.of("YEAR", "2026", "Int(16, true)", (short) 2026),
				Arguments.of("DATE", "'1969-12-30'", "Date(DAY)", -2),
				Arguments.of("TIME(6)", "'-838:00:01.000002'", "Duration(MICROSECOND)",
						Duration.parse("-PT838H1.000002S")),
				Arguments.of("TIME", "'-00:30:00'", "Duration(MICROSECOND)", Duration.ofMinutes(-30)),
				Arguments.of("DATETIME(6)", "'9999-03-29 02:30:00.000001'", "Timestamp(MICROSECOND, null)",
						LocalDateTime.parse("9999-03-29T02:30:00.000001")),
				Arguments.of("BLOB", "x'00ff'", "Binary", new byte[] { 0, -1 }),
				Arguments.of("TEXT CHARSET utf8mb4", "'é😀'", "Utf8", new Text("é😀")));
	}

	@ParameterizedTest(name = "{0}")
	@MethodSource("columns")
	void keepsTypesValuesAndNulls(String sqlType, String literal, String arrowType, Object expected) {
		this.template.execute("CREATE OR REPLACE TABLE t (v " + sqlType + ")");
		this.template.execute("INSERT INTO t VALUES (" + literal + "), (NULL)");
		List<Object> values = new ArrayList<>();
		this.template.query("SELECT v AS label FROM t", ArrowExtractor.forEachBatch(this.allocator, (batch) -> {
			FieldVector vector = batch.getVector("label");
			assertThat(vector.getField().getType()).hasToString(arrowType);
			values.add(vector.getObject(0));
		}).withBatchSize(1));
		assertThat(values).containsExactly(expected, null);
	}

	@ParameterizedTest
	@CsvSource({ "0,[0]", "4,'[2, 2]'", "5,'[2, 2, 1]'" })
	void cutsRowsIntoBatches(long rows, String sizes) {
		List<Integer> seen = new ArrayList<>();
		assertThat(this.template.query("SELECT seq FROM seq_1_to_9 WHERE seq <= ?",
				ArrowExtractor.forEachBatch(this.allocator, (batch) -> seen.add(batch.getRowCount())).withBatchSize(2),
				rows))
			.isEqualTo(rows);
		assertThat(seen).hasToString(sizes);
	}

	@Test
	void holdsOneBatchAtATime() {
		this.allocator.setLimit(1 << 20);
		this.template.setFetchSize(Integer.MIN_VALUE);
		assertThat(this.template.query("SELECT seq, REPEAT('x', 100) FROM seq_1_to_50000",
				ArrowExtractor.writingTo(this.allocator, OutputStream.nullOutputStream()).withBatchSize(1000)))
			.isEqualTo(50000);
	}

	@Test
	void freesItsMemoryWhenTheCallbackFails() {
		assertThatIllegalStateException()
			.isThrownBy(() -> this.template.query("SELECT 1", ArrowExtractor.forEachBatch(this.allocator, (batch) -> {
				throw new IllegalStateException();
			})));
		assertThat(this.allocator.getAllocatedMemory()).isZero();
	}

	@Test
	void writesAStreamThatArrowReads() throws IOException {
		assertThat(throughArrow("SELECT CONCAT('n', seq), NULLIF(seq, 2) FROM seq_1_to_3")).containsExactly("n1", "n2",
				"1", "null", "n3", "3");
	}

	@Test
	void streamsAFusionResult() throws IOException {
		assertThat(throughArrow("SHOW READINGS")).containsExactly("a", "null", "-1", "null", "0.5", "null", "true",
				"null", "1", "null", "2026-03-04T08:15:30.000001", "null", "12.5" + "0".repeat(29), "null");
	}

	@ParameterizedTest
	@ValueSource(strings = { "SHOW READINGS",
			"""
					SELECT 'a' AS name, -1 AS size, 0.5e0 AS ratio, TIMESTAMP '2026-03-04 08:15:30.000001' AS taken UNION ALL SELECT NULL, NULL, NULL, NULL""" })
	void aDataFrameLibraryReadsFusionAndServerResults(String sql) {
		SqlResultSetReader.mapJdbcTypeToColumnType(Types.TIMESTAMP, ColumnType.LOCAL_DATE_TIME);
		ResultSetExtractor<Table> toFrame = (rows) -> Table.read().db(rows);
		Table frame = this.template.query(sql, toFrame);
		assertThat(frame.rowCount()).isEqualTo(2);
		assertThat(frame.column("name").getString(0)).isEqualTo("a");
		assertThat(frame.numberColumn("size").sum()).isEqualTo(-1);
		assertThat(frame.numberColumn("ratio").sum()).isEqualTo(0.5);
		assertThat(frame.column("taken").getString(0)).startsWith("2026-03-04T");
		assertThat(frame.columns()).allMatch((column) -> column.isMissing(1));
	}

	private List<String> throughArrow(String sql) throws IOException {
		ByteArrayOutputStream output = new ByteArrayOutputStream();
		this.template.query(sql, ArrowExtractor.writingTo(this.allocator, output).withBatchSize(2));
		List<String> cells = new ArrayList<>();
		try (ArrowStreamReader reader = new ArrowStreamReader(new ByteArrayInputStream(output.toByteArray()),
				this.allocator)) {
			while (reader.loadNextBatch()) {
				for (FieldVector vector : reader.getVectorSchemaRoot().getFieldVectors()) {
					IntStream.range(0, vector.getValueCount())
						.forEach((row) -> cells.add(String.valueOf(vector.getObject(row))));
				}
			}
		}
		return cells;
	}

	@FusionGrammar("SHOW READINGS;")
	static class ShowReadings implements SQLHandler {

		@Override
		public FusionSQLResult run(FusionParams params, FusionContext context) {
			return FusionSQLResult.of(Reading.class,
					List.of(new Reading("a", -1L, 0.5, true, LocalDate.of(1970, 1, 2),
							Instant.parse("2026-03-04T08:15:30.000001Z"), new BigDecimal("12.50")),
							new Reading(null, null, null, null, null, null, null)));
		}

	}

	record Reading(String name, Long size, Double ratio, Boolean valid, LocalDate day, Instant taken,
			BigDecimal price) {

	}

}
