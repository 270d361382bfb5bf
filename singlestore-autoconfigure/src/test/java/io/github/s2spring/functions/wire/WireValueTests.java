package io.github.s2spring.functions.wire;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import io.github.s2spring.functions.Rowdat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * Values at and beyond the edges of their types.
 */
class WireValueTests {

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			BOOL        | true                  | 1
			DOUBLE      | 3                     | 3.0
			DECIMAL     | "1E-30"               | "0.000000000000000000000000000001"
			DECIMAL     | 12.50                 | "12.50"
			TIME        | "7:05:09"             | "7:05:09.000000"
			TIME(6)     | "-0:00:59.5"          | "-0:00:59.500000"
			DATETIME    | "2024-02-29 13:45:07" | "2024-02-29 13:45:07.000000"
			""")
	void jsonHasOtherSpellings(String type, String given, String written) {
		assertThat(echoJson(type, "{\"other\":[{}],\"data\":[[1," + given + "]]}"))
			.isEqualTo("{\"data\":[[1," + written + "]]}");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			TINYINT         | 128                   | not between -128 and 127
			BIGINT          | 1.5                   | whole number
			BIGINT          | 9223372036854775808   | out of range
			BIGINT UNSIGNED | -1                    | out of range
			INT UNSIGNED    | -1                    | out of range
			MEDIUMINT       | 8388608               | out of range
			DOUBLE          | "1"                   | not numeric
			TEXT            | [1]                   | expected a string
			BLOB            | "*"                   | base64
			DECIMAL         | "1E999999999"         | exponent
			DECIMAL         | "1E65"                | out of range
			DATE            | "2023-02-29"          | 2023-02-29
			DATE            | "+10000-01-01"        | year
			TIME            | "839:00:00"           | 838:59:59
			TIME            | "1:60:00"             | expected a time
			""")
	void badValueNamesItsColumn(String type, String given, String reason) {
		assertThatExceptionOfType(RequestException.class)
			.isThrownBy(() -> echoJson(type, "{\"data\":[[1," + given + "]]}"))
			.withMessageContainingAll("'c' (" + type + ")", reason);
	}

	@ParameterizedTest
	@ValueSource(
			strings = { "", "[]", "{}", "{\"data\":1}", "{\"data\":[1]}", "{\"data\":[[1]]}", "{\"data\":[[1,2,3]]}",
					"{\"data\":[[null,2]]}", "{\"data\":[[1,2]", "{\"data\":[]} {}", "{\"data\":[],\"data\":[]}" })
	void jsonOfAnotherShapeIsRefused(String body) {
		assertThatExceptionOfType(RequestException.class).isThrownBy(() -> echoJson("BIGINT", body))
			.withMessageContaining("The JSON batch is malformed");
	}

	@Test
	void textThatIsNotUtf8IsRefusedRatherThanAltered() {
		assertThatExceptionOfType(RequestException.class).isThrownBy(() -> read("TEXT", new byte[] { (byte) 0xFF }))
			.withMessageContaining("not UTF-8");
		assertThat(read("TEXT", Character.toString(0xFFFD))).isEqualTo(Character.toString(0xFFFD));
	}

	@ParameterizedTest
	@CsvSource({ "DATE,0", "DATETIME,0", "DATETIME,-1", "TIME,60000000", "TIME,-9223372036854775808" })
	void impossibleTimeIsRefused(String type, long packed) {
		assertThatExceptionOfType(RequestException.class).isThrownBy(() -> read(type, packed))
			.withMessageContaining("Bad value for 'c'");
	}

	@Test
	void negativeTimeWith59SecondsAndAFraction() {
		assertThat(write("TIME(6)", Duration.ofMillis(-59_500))).isEqualTo(Rowdat.of(1, -59_500_000L));
	}

	@Test
	void decimalFinerThanTheDatabaseAllowsIsRounded() {
		assertThat(write("DECIMAL", new BigDecimal("0." + "6".repeat(40))))
			.isEqualTo(Rowdat.of(1, "0." + "6".repeat(29) + "7"));
	}

	@ParameterizedTest
	@CsvSource({ "1E-999999999,0", "4.9E-31,0", "5E-31,1" })
	void vanishingDecimalIsRoundedWithoutBeingWrittenOut(BigDecimal value, int lastDigit) {
		assertThat(write("DECIMAL", value)).isEqualTo(Rowdat.of(1, "0." + "0".repeat(29) + lastDigit));
	}

	private Object read(String type, Object cell) {
		return ColumnFixtures.read(new SegmentedBytes(Rowdat.of(1, cell)), ColumnFixtures.of(List.of(type))).get(0)[1];
	}

	private byte[] write(String type, Object value) {
		return ColumnFixtures
			.write(Collections.singletonList(new Object[] { 1L, value }), ColumnFixtures.of(List.of(type)))
			.toArray();
	}

	private String echoJson(String type, String body) {
		List<FunctionColumn> columns = ColumnFixtures.of(List.of(type));
		JsonBatchFormat format = new JsonBatchFormat();
		List<Object[]> rows = ColumnFixtures
			.read(format.toRowdat(SegmentedBytes.of(body), columns, ColumnFixtures.memory()), columns);
		return new String(
				format.fromRowdat(ColumnFixtures.write(rows, columns), columns, ColumnFixtures.memory()).toArray(),
				StandardCharsets.UTF_8);
	}

}
