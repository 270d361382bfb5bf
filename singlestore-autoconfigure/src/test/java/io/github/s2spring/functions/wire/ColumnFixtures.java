package io.github.s2spring.functions.wire;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Nullable columns of given SQL types, and whole batches of them.
 */
final class ColumnFixtures {

	static final List<FunctionColumn> EVERY_TYPE = of(List.of("BOOL", "INT", "BIGINT", "BIGINT UNSIGNED", "FLOAT",
			"DOUBLE", "TEXT", "BLOB", "DECIMAL", "DATE", "TIME(6)", "DATETIME(6)"));

	private static final int LIMIT = 1 << 20;

	private ColumnFixtures() {
	}

	static BatchMemory memory() {
		return memory(LIMIT);
	}

	/**
	 * Returns the memory of a batch that is alone in a large budget.
	 */
	static BatchMemory memory(int maxBatchSize) {
		MemoryBudget budget = new MemoryBudget(256 << 20, 1, 1);
		return new BatchMemory(budget.newShare(), budget.capacity(), maxBatchSize, () -> {
		});
	}

	static List<FunctionColumn> of(List<String> types) {
		return types.stream()
			.map(FunctionColumnType::parse)
			.map((type) -> new FunctionColumn("c", type, JavaTypeCodec.find(javaType(type)), true))
			.toList();
	}

	private static Class<?> javaType(FunctionColumnType type) {
		return switch (type.kind()) {
			case BOOL -> Boolean.class;
			case INTEGER -> switch (type.sql()) {
				case "TINYINT" -> Byte.class;
				case "SMALLINT" -> Short.class;
				case "INT" -> Integer.class;
				default -> Long.class;
			};
			case UNSIGNED_BIGINT -> BigInteger.class;
			case FLOAT -> Float.class;
			case DOUBLE -> Double.class;
			case TEXT -> String.class;
			case BLOB -> byte[].class;
			case DECIMAL -> BigDecimal.class;
			case DATE -> LocalDate.class;
			case TIME -> Duration.class;
			case DATETIME -> LocalDateTime.class;
		};
	}

	/**
	 * Returns each row as its id and then its values.
	 */
	static List<Object[]> read(SegmentedBytes batch, List<FunctionColumn> columns) {
		RowdatReader in = new RowdatReader(batch, columns, memory());
		List<Object[]> rows = new ArrayList<>();
		while (in.hasRow()) {
			Object[] row = new Object[columns.size() + 1];
			Arrays.setAll(row, (i) -> (i != 0) ? columns.get(i - 1).read(in) : (Object) in.readLong());
			rows.add(row);
		}
		return rows;
	}

	static SegmentedBytes write(List<Object[]> rows, List<FunctionColumn> columns) {
		RowdatWriter out = RowdatWriter.forAnswer(memory(Integer.MAX_VALUE));
		for (Object[] row : rows) {
			out.writeLong((Long) row[0]);
			for (int i = 0; i < columns.size(); i++) {
				columns.get(i).write(out, row[i + 1]);
			}
		}
		return out.toBytes();
	}

}
