package io.github.s2spring.test.internal.dialect;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.springframework.core.io.ClassPathResource;

import io.github.s2spring.test.internal.value.PackedElementType;

/**
 * The stored functions that rules call. They are in a database that a real SingleStore
 * also has for its own use, so no schema has a name that clashes.
 */
public final class StoredFunctions {

	static final String DATABASE = "memsql";

	private static final List<String> INTEGERS = List.of("TINYINT", "SMALLINT", "MEDIUMINT", "INT", "BIGINT");

	private StoredFunctions() {
	}

	static String call(String function, String arguments) {
		return DATABASE + "." + function.toLowerCase(Locale.ROOT) + "(" + arguments + ")";
	}

	/**
	 * Return the statements that create them, one on each line, as the engine's
	 * {@code --init-file} wants.
	 */
	public static String script() throws IOException {
		StringBuilder script = new StringBuilder(read("functions.sql"));
		String vectors = read("vector-functions.sql");
		for (PackedElementType type : PackedElementType.values()) {
			script.append(vectors.replace("{a}", element(type, "a"))
				.replace("{b}", element(type, "b"))
				.replace("{bytes}", bytes(type))
				.replace("{printed}", printed(type))
				.replace("{number}", isFloat(type) ? "DOUBLE" : "DECIMAL(40, 10)")
				.replace("{fits}", fits(type))
				.replace("{largest}", (type != PackedElementType.F32) ? "1.7976931348623157e308" : "3.4028235e38")
				.replace("{size}", Integer.toString(type.size()))
				.replace("{T}", type.name()));
		}
		// A function keeps the mode that it was created in, which decides if a cast fails
		script.append(casts("to_", "YEAR"))
			.append("SET sql_mode = '';\n")
			.append(casts("force_", "YEAR", "DOUBLE", "DECIMAL(65,30)", "DATETIME(6)", "TIME(6)"));
		// The engine runs this script as no user, and so needs to be told the owner
		return script.toString().replace("REPLACE FUNCTION", "REPLACE DEFINER = root@localhost FUNCTION");
	}

	private static String read(String file) throws IOException {
		return new ClassPathResource(file, StoredFunctions.class).getContentAsString(StandardCharsets.UTF_8)
			.replace("\r", "")
			.replaceAll("(?m)^\\s*--.*\n", "")
			.replaceAll("\n(\t+|(?=BEGIN|END))", " ");
	}

	private static String casts(String prefix, String... otherTypes) {
		return Stream
			.concat(Stream.of(otherTypes), INTEGERS.stream().flatMap((type) -> Stream.of(type, type + " UNSIGNED")))
			.map((type) -> "CREATE OR REPLACE FUNCTION " + prefix + type.replace(' ', '_').replaceFirst("\\(.*", "")
					+ "(x LONGTEXT) RETURNS " + type + " DETERMINISTIC RETURN x;\n")
			.collect(Collectors.joining());
	}

	/**
	 * Return the SQL for the element of a packed vector at the offset {@code seq}.
	 */
	private static String element(PackedElementType type, String vector) {
		String bytes = "SUBSTRING(" + vector + ", seq + 1, " + type.size() + ")";
		if (type == PackedElementType.F32) {
			// Arithmetic on single bytes is several times as fast as going through HEX
			return """
					(IF({4} & 127 OR {3} > 127, (({3} | 128) * 65536 + {2} * 256 + {1}) \
					* POW(2, ({4} & 127) * 2 + ({3} >> 7) - 150e0), ({3} * 65536 + {2} * 256 + {1}) * POW(2, -149)) \
					* IF({4} > 127, -1, 1))""".replaceAll("\\{(\\d)}", "ASCII(SUBSTRING(" + vector + ", seq + $1, 1))");
		}
		if (type == PackedElementType.F64) {
			return "ST_X(ST_GeomFromWKB(CONCAT(x'0101000000', " + bytes + ", x'0000000000000000')))";
		}
		String signBit = Long.toUnsignedString(1L << (8 * type.size() - 1));
		return "(CAST(CONV(HEX(REVERSE(" + bytes + ")), 16, 10) ^ " + signBit + " AS DECIMAL(20)) - " + signBit + ")";
	}

	/**
	 * Return the SQL that packs the number {@code x}.
	 */
	private static String bytes(PackedElementType type) {
		if (type == PackedElementType.F64) {
			return "SUBSTRING(ST_AsWKB(POINT(x, 0)), 6, 8)";
		}
		String exponent = "FLOOR(LOG2(GREATEST(ABS(x), POW(2, -126))))";
		// The mantissa's leading bit adds one to the exponent, as a carry does
		String bits = (type != PackedElementType.F32) ? "CAST(x AS SIGNED)"
				: "CAST(IF(x < 0, 2147483648, 0) + (GREATEST(" + exponent
						+ ", -126) + 126) * 8388608 + ROUND(ABS(x) * POW(2, 23 - GREATEST(" + exponent
						+ ", -126))) AS UNSIGNED)";
		return "REVERSE(UNHEX(RIGHT(LPAD(HEX(" + bits + "), 16, '0'), " + 2 * type.size() + ")))";
	}

	private static String fits(PackedElementType type) {
		long largest = Long.MAX_VALUE >> (64 - 8 * type.size());
		return isFloat(type) ? "ABS(x) <= {largest}" : "x = FLOOR(x) AND x BETWEEN " + ~largest + " AND " + largest;
	}

	private static String printed(PackedElementType type) {
		return (type != PackedElementType.F32) ? "x" : "nine_digits(x)";
	}

	private static boolean isFloat(PackedElementType type) {
		return type == PackedElementType.F32 || type == PackedElementType.F64;
	}

}
