package io.github.s2spring.functions;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * A Java type that functions may use, and how it is read and written. This and
 * {@link FunctionColumn} are records because the JIT compiler trusts a record's fields to
 * be constant, which lets it inline the lambdas into a function's method handle.
 *
 * @param type the class, boxed if it is primitive
 * @param sql the default SQL type
 * @param reader reads a value that is not NULL
 * @param writer writes a value that is not NULL
 */
record JavaType(Class<?> type, String sql, Function<RowReader, Object> reader, BiConsumer<RowWriter, Object> writer) {

	private static final List<JavaType> ALL = List.of(
			new JavaType(Boolean.class, "BOOL", (in) -> in.readLong() != 0,
					(out, value) -> out.writeLong(Boolean.TRUE.equals(value) ? 1 : 0)),
			new JavaType(Byte.class, "TINYINT", (in) -> (byte) in.readLong(Byte.MIN_VALUE, Byte.MAX_VALUE),
					(out, value) -> out.writeLong((Byte) value)),
			new JavaType(Short.class, "SMALLINT", (in) -> (short) in.readLong(Short.MIN_VALUE, Short.MAX_VALUE),
					(out, value) -> out.writeLong((Short) value)),
			new JavaType(Integer.class, "INT", (in) -> (int) in.readLong(Integer.MIN_VALUE, Integer.MAX_VALUE),
					(out, value) -> out.writeLong((Integer) value)),
			new JavaType(Long.class, "BIGINT", RowReader::readLong, (out, value) -> out.writeLong((Long) value)),
			new JavaType(BigInteger.class, "BIGINT UNSIGNED", RowReader::readUnsigned,
					(out, value) -> out.writeUnsigned((BigInteger) value)),
			new JavaType(Float.class, "FLOAT", (in) -> (float) in.readDouble(),
					(out, value) -> out.writeDouble((Float) value)),
			new JavaType(Double.class, "DOUBLE", RowReader::readDouble,
					(out, value) -> out.writeDouble((Double) value)),
			new JavaType(String.class, "TEXT", RowReader::readText, (out, value) -> out.writeText((String) value)),
			new JavaType(byte[].class, "BLOB", RowReader::readBlob, (out, value) -> out.writeBlob((byte[]) value)),
			new JavaType(BigDecimal.class, "DECIMAL(65,30)", RowReader::readDecimal,
					(out, value) -> out.writeDecimal((BigDecimal) value)),
			new JavaType(LocalDate.class, "DATE", RowReader::readDate,
					(out, value) -> out.writeDate((LocalDate) value)),
			new JavaType(Duration.class, "TIME(6)", RowReader::readTime,
					(out, value) -> out.writeTime((Duration) value)),
			new JavaType(LocalTime.class, "TIME(6)", (in) -> LocalTime.ofNanoOfDay(in.readTime().toNanos()),
					(out, value) -> out.writeTime(Duration.ofNanos(((LocalTime) value).toNanoOfDay()))),
			new JavaType(LocalDateTime.class, "DATETIME(6)", RowReader::readDateTime,
					(out, value) -> out.writeDateTime((LocalDateTime) value)),
			new JavaType(Instant.class, "DATETIME(6)", (in) -> in.readDateTime().toInstant(ZoneOffset.UTC),
					(out, value) -> out.writeDateTime(LocalDateTime.ofInstant((Instant) value, ZoneOffset.UTC))));

	static @Nullable JavaType find(Class<?> type) {
		Class<?> boxed = ClassUtils.resolvePrimitiveIfNecessary(type);
		return ALL.stream().filter((candidate) -> candidate.type == boxed).findFirst().orElse(null);
	}

	static String names() {
		return ALL.stream().map((known) -> known.type.getSimpleName()).collect(Collectors.joining(", "));
	}

}
