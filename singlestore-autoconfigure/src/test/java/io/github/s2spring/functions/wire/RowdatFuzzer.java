package io.github.s2spring.functions.wire;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Any bytes are either refused with a clear error, or are rows that survive being written
 * and read again. The first byte is the number of columns, and the next ones their types.
 */
public final class RowdatFuzzer {

	private RowdatFuzzer() {
	}

	public static void fuzzerTestOneInput(byte[] data) {
		int count = (data.length > 0) ? data[0] & 7 : 0;
		if (data.length > count) {
			List<FunctionColumn> columns = IntStream.rangeClosed(1, count)
				.mapToObj(
						(i) -> ColumnFixtures.EVERY_TYPE.get(Math.floorMod(data[i], ColumnFixtures.EVERY_TYPE.size())))
				.toList();
			isAccepted(new SegmentedBytes(Arrays.copyOfRange(data, count + 1, data.length)), columns);
		}
	}

	static boolean isAccepted(SegmentedBytes batch, List<FunctionColumn> columns) {
		List<Object[]> rows;
		SegmentedBytes written;
		try {
			rows = ColumnFixtures.read(batch, columns);
			written = ColumnFixtures.write(rows, columns);
		}
		catch (RequestException ex) {
			return false;
		}
		assertThat(new RowdatReader(batch, columns, ColumnFixtures.memory()).countRows()).isEqualTo(rows.size());
		assertThat(ColumnFixtures.write(ColumnFixtures.read(written, columns), columns).toArray())
			.isEqualTo(written.toArray());
		return true;
	}

}
