package io.github.s2spring.functions.wire;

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
public record JavaTypeCodec(Class<?> type, String sql, Function<RowdatReader, Object> reader,
		BiConsumer<RowdatWriter, Object> writer) {

	private static final List<JavaTypeCodec> ALL = List.of(
			new JavaTypeCodec(Boolean.class, "BOOL", (in) -> in.readLong() != 0,
					(out, value) -> out.writeLong(Boolean.TRUE.equals(value) ? 1 : 0)),
			new JavaTypeCodec(Byte.class, "TINYINT", (in) -> (byte) in.readLong(Byte.MIN_VALUE, Byte.MAX_VALUE),
					(out, value) -> out.writeLong((Byte) value)),
			new JavaTypeCodec(Short.class, "SMALLINT", (in) -> (short) in.readLong(Short.MIN_VALUE, Short.MAX_VALUE),
					(out, value) -> out.writeLong((Short) value)),
			new JavaTypeCodec(Integer.class, "INT", (in) -> (int) in.readLong(Integer.MIN_VALUE, Integer.MAX_VALUE),
					(out, value) -> out.writeLong((Integer) value)),
			new JavaTypeCodec(Long.class, "BIGINT", RowdatReader::readLong,
					(out, value) -> out.writeLong((Long) value)),
			new JavaTypeCodec(BigInteger.class, "BIGINT UNSIGNED", RowdatReader::readUnsigned,
					(out, value) -> out.writeUnsigned((BigInteger) value)),
			new JavaTypeCodec(Float.class, "FLOAT", (in) -> (float) in.readDouble(),
					(out, value) -> out.writeDouble((Float) value)),
			new JavaTypeCodec(Double.class, "DOUBLE", RowdatReader::readDouble,
					(out, value) -> out.writeDouble((Double) value)),
			new JavaTypeCodec(String.class, "TEXT", RowdatReader::readText,
					(out, value) -> out.writeText((String) value)),
			new JavaTypeCodec(byte[].class, "BLOB", RowdatReader::readBlob,
					(out, value) -> out.writeBlob((byte[]) value)),
			new JavaTypeCodec(BigDecimal.class, "DECIMAL(65,30)", RowdatReader::readDecimal,
					(out, value) -> out.writeDecimal((BigDecimal) value)),
			new JavaTypeCodec(LocalDate.class, "DATE", RowdatReader::readDate,
					(out, value) -> out.writeDate((LocalDate) value)),
			new JavaTypeCodec(Duration.class, "TIME(6)", RowdatReader::readTime,
					(out, value) -> out.writeTime((Duration) value)),
			new JavaTypeCodec(LocalTime.class, "TIME(6)", (in) -> LocalTime.ofNanoOfDay(in.readTime().toNanos()),
					(out, value) -> out.writeTime(Duration.ofNanos(((LocalTime) value).toNanoOfDay()))),
			new JavaTypeCodec(LocalDateTime.class, "DATETIME(6)", RowdatReader::readDateTime,
					(out, value) -> out.writeDateTime((LocalDateTime) value)),
			new JavaTypeCodec(Instant.class, "DATETIME(6)", (in) -> in.readDateTime().toInstant(ZoneOffset.UTC),
					(out, value) -> out.writeDateTime(LocalDateTime.ofInstant((Instant) value, ZoneOffset.UTC))));

	public static @Nullable JavaTypeCodec find(Class<?> type) {
		Class<?> boxed = ClassUtils.resolvePrimitiveIfNecessary(type);
		return ALL.stream().filter((candidate) -> candidate.type == boxed).findFirst().orElse(null);
	}

	public static String names() {
		return ALL.stream().map((known) -> known.type.getSimpleName()).collect(Collectors.joining(", "));
	}

}
