package io.github.s2spring.functions.wire;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.jspecify.annotations.NullUnmarked;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.ClassPathResource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.functions.ExternalFunction;
import io.github.s2spring.functions.FunctionApp;
import io.github.s2spring.functions.SqlType;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * The batches that the Python client encodes.
 */
class WireConformanceTests {

	static Stream<Named<JsonNode>> cases() throws IOException {
		byte[] file = new ClassPathResource("conformance/udf.json").getContentAsByteArray();
		return JsonMapper.shared()
			.readTree(file)
			.get("cases")
			.valueStream()
			.map((sample) -> Named.of(sample.get("name").asString(), sample));
	}

	static JsonNode named(String name) throws IOException {
		return cases().filter((sample) -> sample.getName().equals(name)).findFirst().orElseThrow().getPayload();
	}

	static Stream<Named<JsonNode>> wholeCases() throws IOException {
		return cases().filter((sample) -> !sample.getPayload().has("error"));
	}

	static Stream<Named<JsonNode>> brokenCases() throws IOException {
		return cases().filter((sample) -> sample.getPayload().has("error"));
	}

	@ParameterizedTest
	@MethodSource("wholeCases")
	void rowdat(JsonNode sample) {
		List<FunctionColumn> columns = columns(sample);
		List<Object[]> rows = rows(sample);
		assertThat(ColumnFixtures.read(hex(sample, "rowdat_1"), columns)).containsExactlyElementsOf(rows);
		assertThat(new RowdatReader(hex(sample, "rowdat_1"), columns, ColumnFixtures.memory()).countRows())
			.isEqualTo(rows.size());
		assertThat(ColumnFixtures.write(rows, columns).toArray()).isEqualTo(hex(sample, "rowdat_1").toArray());
		if (sample.has("rowdat_1_also")) {
			assertThat(ColumnFixtures.read(hex(sample, "rowdat_1_also"), columns)).containsExactlyElementsOf(rows);
		}
	}

	@ParameterizedTest
	@MethodSource("wholeCases")
	void json(JsonNode sample) {
		List<FunctionColumn> columns = columns(sample);
		JsonBatchFormat format = new JsonBatchFormat();
		SegmentedBytes written = ColumnFixtures.write(rows(sample), columns);
		if (sample.get("json").isNull()) {
			assertThatExceptionOfType(RequestException.class)
				.isThrownBy(() -> format.fromRowdat(written, columns, ColumnFixtures.memory()))
				.withMessageContaining("JSON cannot hold Infinity");
			return;
		}
		String json = sample.get("json").asString();
		assertThat(ColumnFixtures.read(format.toRowdat(SegmentedBytes.of(json), columns, ColumnFixtures.memory()),
				columns))
			.containsExactlyElementsOf(rows(sample));
		assertThat(JsonMapper.shared().readTree(format.fromRowdat(written, columns, ColumnFixtures.memory()).toArray()))
			.isEqualTo(JsonMapper.shared().readTree(json));
	}

	@ParameterizedTest
	@MethodSource("brokenCases")
	void truncatedBatchFails(JsonNode sample) {
		assertThatExceptionOfType(RequestException.class)
			.isThrownBy(() -> ColumnFixtures.read(hex(sample, "rowdat_1"), columns(sample)))
			.withMessageContaining("truncated");
	}

	@ParameterizedTest
	@ValueSource(strings = { "every type", "every type null" })
	void throughTheServer(String name) throws IOException {
		JsonNode sample = named(name);
		byte[] batch = hex(sample, "rowdat_1").toArray();
		String json = sample.get("json").asString();
		FunctionApp.runner(Echo.class).run(FunctionApp.test((app) -> {
			assertThat(app.invoke("echo", batch).body()).isEqualTo(batch);
			assertThat(JsonMapper.shared().readTree(app.invoke("echo", batch, "accepts", "application/json").body()))
				.isEqualTo(JsonMapper.shared().readTree(json));
		}));
	}

	static SegmentedBytes hex(JsonNode sample, String field) {
		return new SegmentedBytes(HexFormat.of().parseHex(sample.get(field).asString()));
	}

	static List<FunctionColumn> columns(JsonNode sample) {
		return ColumnFixtures.of(sample.get("types").valueStream().map(JsonNode::asString).toList());
	}

	private static List<Object[]> rows(JsonNode sample) {
		List<FunctionColumn> columns = columns(sample);
		return IntStream.range(0, sample.get("rows").size()).mapToObj((index) -> {
			Object[] row = new Object[columns.size() + 1];
			row[0] = sample.get("row_ids").get(index).asLong();
			for (int i = 0; i < columns.size(); i++) {
				JsonNode cell = sample.get("rows").get(index).get(i);
				row[i + 1] = cell.isNull() ? null : value(columns.get(i).javaType().type(), cell.asString());
			}
			return row;
		}).toList();
	}

	private static Object value(Class<?> type, String text) {
		return switch (type.getSimpleName()) {
			case "Boolean" -> text.equals("1");
			case "Byte" -> Byte.valueOf(text);
			case "Short" -> Short.valueOf(text);
			case "Integer" -> Integer.valueOf(text);
			case "Long" -> Long.valueOf(text);
			case "BigInteger" -> new BigInteger(text);
			case "Float" -> Float.valueOf(text);
			case "Double" -> Double.valueOf(text);
			case "byte[]" -> HexFormat.of().parseHex(text);
			case "BigDecimal" -> new BigDecimal(text);
			case "LocalDate" -> LocalDate.parse(text);
			case "LocalDateTime" -> LocalDateTime.parse(text.replace(' ', 'T'));
			case "Duration" -> Duration.parse(text.replaceFirst("(-?)(\\d+):(\\d+):(.+)", "$1PT$2H$3M$4S"));
			default -> text;
		};
	}

	@NullUnmarked
	static class Echo {

		@ExternalFunction
		List<Everything> echo(Boolean a, Integer b, Long c, BigInteger d, Float e, Double f, String g, byte[] h,
				BigDecimal i, LocalDate j, Duration k, LocalDateTime l) {
			return List.of(new Everything(a, b, c, d, e, f, g, h, i, j, k, l));
		}

	}

	@NullUnmarked
	record Everything(Boolean a, Integer b, Long c, BigInteger d, Float e, Double f, String g, byte[] h,
			@SqlType("DECIMAL(10,3)") BigDecimal i, LocalDate j, Duration k, LocalDateTime l) {

	}

}
