package io.github.s2spring.sql;

import java.util.HexFormat;
import java.util.Random;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

class SqlVectorTests {

	@ParameterizedTest
	@CsvSource({ "F16,003c00c0", "F32,0000803f000000c0", "F64,000000000000f03f00000000000000c0", "I8,01fe",
			"I16,0100feff", "I32,01000000feffffff", "I64,0100000000000000feffffffffffffff" })
	void packsLittleEndian(VectorType type, String hex) {
		SqlVector vector = SqlVector.of(type, 1, -2);
		assertThat(vector.toBytes()).isEqualTo(HexFormat.of().parseHex(hex));
		assertThat(vector).isEqualTo(SqlVector.of(type, 1.0, -2.0))
			.isEqualTo(SqlVector.valueOf(" [ 1.0 , -2e0 ] ", type))
			.hasSameHashCodeAs(SqlVector.valueOf(HexFormat.of().parseHex(hex), type));
		assertThat(vector.toFloats()).containsExactly(1, -2);
		assertThat(vector.toDoubles()).containsExactly(1, -2);
		assertThat(vector.sqlType()).isEqualTo("VECTOR(2, " + type + ")");
	}

	@ParameterizedTest
	@EnumSource
	void everyFiniteValueSurvivesJson(VectorType type) {
		Random random = new Random(7);
		byte[] packed = new byte[type.bytes()];
		for (int i = 0; i < 3000; i++) {
			random.nextBytes(packed);
			SqlVector vector = SqlVector.valueOf(packed, type);
			if (Double.isFinite(vector.toDoubles()[0])) {
				assertThat(SqlVector.valueOf(vector.toJson(), type)).isEqualTo(vector);
			}
		}
	}

	@ParameterizedTest
	@CsvSource({ "65504,7bff", "65519.99,7bff", "0.333251953125,3555", "6.103515625e-5,0400", "6.0975552e-5,03ff",
			"5.9604645e-8,0001", "2.98023223876953125e-8,0000", "-0.0,8000", "2049,6800", "2051,6802", "2047.9,6800",
			"Infinity,7c00", "-Infinity,fc00", "NaN,7e00" })
	void halfPrecisionRoundsToNearestEven(double value, String bits) {
		byte[] packed = SqlVector.of(VectorType.F16, value).toBytes();
		assertThat(HexFormat.of().formatHex(new byte[] { packed[1], packed[0] })).isEqualTo(bits);
		double decoded = SqlVector.valueOf(packed, VectorType.F16).toDoubles()[0];
		assertThat(SqlVector.of(VectorType.F16, decoded).toBytes()).isEqualTo(packed);
	}

	@ParameterizedTest
	@CsvSource({ "I8,128", "I8,-129", "I16,32768", "I32,2147483648", "I64,9223372036854775808", "I32,1.5", "F16,65520",
			"F32,1e39" })
	void refusesAnElementThatDoesNotFit(VectorType type, String number) {
		assertThatIllegalArgumentException().isThrownBy(() -> SqlVector.valueOf("[" + number + "]", type))
			.withMessageContaining("does not fit an element of an " + type);
		assertThatIllegalArgumentException().isThrownBy(() -> SqlVector.of(type, Double.parseDouble(number)))
			.withMessageContaining("does not fit");
	}

	@ParameterizedTest
	@ValueSource(strings = { "", "[", "1,2", "[]", "[1,]", "[,1]", "[1 2]", "[NaN]", "[1f]", "[0x1p3]", "[[1]]",
			"[\"1\"]", "[null]" })
	void refusesTextThatIsNotAnArrayOfNumbers(String json) {
		assertThatIllegalArgumentException().isThrownBy(() -> SqlVector.valueOf(json)).withMessageContaining("vector");
	}

	@Test
	void wrongLengthIsAnError() {
		assertThatIllegalArgumentException().isThrownBy(() -> SqlVector.valueOf(new byte[6]))
			.withMessageContaining("6 bytes are not a whole number of F32 elements");
		assertThatIllegalArgumentException().isThrownBy(() -> SqlVector.of(1, 2).requireDimensions(3))
			.withMessage("Expected a vector of 3 elements, but this VECTOR(2, F32) has 2");
	}

	@Test
	void largeIntegersStayExact() {
		SqlVector vector = SqlVector.of(VectorType.I64, Long.MAX_VALUE, Long.MIN_VALUE);
		assertThat(vector.toJson()).isEqualTo("[9223372036854775807,-9223372036854775808]");
		assertThat(vector.toLongs()).containsExactly(Long.MAX_VALUE, Long.MIN_VALUE);
		assertThatIllegalStateException().isThrownBy(SqlVector.of(1.5f)::toLongs);
	}

	@Test
	void nanHasNoJsonForm() {
		assertThatIllegalStateException().isThrownBy(SqlVector.of(1, Float.NaN)::toJson)
			.withMessageContaining("Element 1 of the vector is NaN");
	}

	@Test
	void isImmutable() {
		byte[] packed = { 1, 2 };
		SqlVector vector = SqlVector.valueOf(packed, VectorType.I8);
		packed[0] = 9;
		vector.toBytes()[1] = 9;
		assertThat(vector).hasToString("VECTOR(2, I8) [1, 2]").isNotEqualTo(SqlVector.of(VectorType.I16, 513));
	}

	@Test
	void toStringStaysShort() {
		assertThat(SqlVector.of(VectorType.I8, new long[768]))
			.hasToString("VECTOR(768, I8) [0, 0, 0, 0, 0, 0, 0, 0, ...]");
	}

}
