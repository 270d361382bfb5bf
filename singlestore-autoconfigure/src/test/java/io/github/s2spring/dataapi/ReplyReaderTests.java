package io.github.s2spring.dataapi;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

import org.junit.jupiter.api.Test;

import io.github.s2spring.internal.sql.WellFormedText;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A reply must read the same wherever the network happens to split it.
 */
class ReplyReaderTests {

	private static final List<String> TYPES = List.of("BIGINT", "DOUBLE", "FLOAT", "DECIMAL", "VARCHAR", "JSON", "NEW");

	private static final List<String> VALUES = List.of("null", "0", "-0", "7", "-12", "999999999999999999",
			"9223372036854775808", "0.25", "-0.0", "1e+20", "1e5", "1.5e-7", "2E3", "1e+999", "\"\"", "\"a],[b\"",
			"\"Zürich \uD83D\uDE00\"", "\"a\\\"b\"", "\"\uFFFD\"", " 1 ", "\n\"x\"", "true", "[1]");

	private static final byte[] DAMAGE = "\0\t\",[]\\.-+e0n \u00ff\u00c3".getBytes(StandardCharsets.ISO_8859_1);

	@Test
	void piecesOfAnySizeReadAlike() {
		Random random = new Random(1);
		int failures = 0;
		for (int i = 0; i < 10_000; i++) {
			byte[] reply = reply(random);
			if (random.nextBoolean()) {
				reply[random.nextInt(reply.length / 2, reply.length)] = DAMAGE[random.nextInt(DAMAGE.length)];
			}
			List<String> expected = read(reply, 1);
			List<String> actual = read(reply, random.nextBoolean() ? reply.length : random.nextInt(2, 60));
			String text = new String(reply, StandardCharsets.UTF_8);
			// Each piece is decoded whole, so malformed UTF-8 fails before the rows ahead
			// of it
			if (!WellFormedText.isUtf8(reply, 0, reply.length)) {
				assertThat(actual).as(() -> text).endsWith("08S01");
				assertThat(expected).as(() -> text).endsWith("08S01");
			}
			else {
				assertThat(actual).as(() -> text).isEqualTo(expected);
			}
			failures += expected.contains("08S01") ? 1 : 0;
		}
		assertThat(failures).isBetween(1000, 5000);
	}

	private static byte[] reply(Random random) {
		StringJoiner results = new StringJoiner(",", "{\"results\":[", "]}");
		for (int result = random.nextInt(2); result < 2; result++) {
			int width = random.nextInt(1, 4);
			StringJoiner columns = new StringJoiner(",", "{\"columns\":[", "],\"rows\":");
			random.ints(width, 0, TYPES.size()).forEach((i) -> columns.add("{\"dataType\":\"" + TYPES.get(i) + "\"}"));
			StringJoiner rows = new StringJoiner(",", "[", "]}");
			for (int row = random.nextInt(20); row < 20; row++) {
				rows.add(random.ints(width, 0, VALUES.size()).mapToObj(VALUES::get).toList().toString());
			}
			results.add(columns.toString() + rows);
		}
		return results.toString().getBytes(StandardCharsets.UTF_8);
	}

	private static List<String> read(byte[] bytes, int piece) {
		List<String> seen = new ArrayList<>();
		try (ReplyReader reply = new ReplyReader(new Pieces(bytes, piece), Integer.MAX_VALUE)) {
			while (reply.nextResult() != null) {
				for (List<?> row = reply.nextRow(); row != null; row = reply.nextRow()) {
					seen.add(Arrays.deepToString(row.toArray())
							+ row.stream().map((cell) -> (cell != null) ? cell.getClass() : null).toList());
				}
			}
		}
		catch (SQLException ex) {
			seen.add(ex.getSQLState());
		}
		return seen;
	}

	private static final class Pieces extends ByteArrayInputStream {

		private final int size;

		Pieces(byte[] bytes, int size) {
			super(bytes);
			this.size = size;
		}

		@Override
		public synchronized int read(byte[] target, int offset, int length) {
			return super.read(target, offset, Math.min(length, this.size));
		}

	}

}
