package io.github.s2spring.functions.wire;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.Decimal256Vector;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.DurationVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.FloatingPointVector;
import org.apache.arrow.vector.TimeStampMicroVector;
import org.apache.arrow.vector.TimeStampVector;
import org.apache.arrow.vector.UInt8Vector;
import org.apache.arrow.vector.VariableWidthFieldVector;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.springframework.util.Assert;

/**
 * Translates single values between Arrow vectors and ROWDAT_1.
 */
final class ArrowCells {

	private static final int MAX_DIGITS_IN_128_BITS = 38;

	private ArrowCells() {
	}

	static ArrowType arrowType(FunctionColumnType type) {
		return switch (type.kind()) {
			case BOOL -> ArrowType.Bool.INSTANCE;
			case INTEGER, UNSIGNED_BIGINT -> new ArrowType.Int(type.storageBits(), !type.unsigned());
			case FLOAT -> new ArrowType.FloatingPoint(FloatingPointPrecision.SINGLE);
			case DOUBLE -> new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
			case TEXT -> ArrowType.Utf8.INSTANCE;
			case BLOB -> ArrowType.Binary.INSTANCE;
			case DECIMAL ->
				new ArrowType.Decimal(type.size(), type.scale(), (type.size() > MAX_DIGITS_IN_128_BITS) ? 256 : 128);
			case DATE -> new ArrowType.Date(DateUnit.DAY);
			case TIME -> new ArrowType.Duration(TimeUnit.MICROSECOND);
			case DATETIME -> new ArrowType.Timestamp(TimeUnit.MICROSECOND, null);
		};
	}

	static void toRowdat(FieldVector vector, int row, FunctionColumn column, RowdatWriter out) {
		boolean isNull = vector.isNull(row);
		out.writeNull(isNull);
		if (isNull) {
			return;
		}
		try {
			Assert.isTrue(vector.getField().getDictionary() == null && !vector.getField().getType().isComplex(),
					"nested and dictionary-encoded columns are not supported");
			switch (column.type().kind()) {
				case BOOL, INTEGER -> out.writeLong(integer(vector, row, false));
				case UNSIGNED_BIGINT -> out.writeLong(integer(vector, row, true));
				case FLOAT, DOUBLE -> out.writeDouble(as(Number.class, number(vector, row), vector).doubleValue());
				case TEXT, BLOB -> out.writeBlob(as(VariableWidthFieldVector.class, vector, vector).get(row));
				case DECIMAL -> out.writeText(as(BigDecimal.class, vector.getObject(row), vector).toString());
				case DATE -> out.writeDate(LocalDate.ofEpochDay(as(DateDayVector.class, vector, vector).get(row)));
				case TIME -> out.writeTime(as(Duration.class, vector.getObject(row), vector));
				case DATETIME -> out.writeDateTime(dateTime(as(TimeStampVector.class, vector, vector), row));
			}
		}
		catch (IllegalArgumentException | DateTimeException ex) {
			throw column.badValue(ex);
		}
	}

	private static long integer(FieldVector vector, int row, boolean unsigned) {
		if (vector instanceof BitVector bits) {
			return bits.get(row);
		}
		long value = as(BaseIntVector.class, vector, vector).getValueAsLong(row);
		Assert.isTrue(value >= 0 || unsigned == (vector instanceof UInt8Vector), "the number is out of range");
		return value;
	}

	private static Object number(FieldVector vector, int row) {
		return (vector instanceof FloatingPointVector) ? vector.getObject(row) : (Object) integer(vector, row, false);
	}

	private static LocalDateTime dateTime(TimeStampVector vector, int row) {
		ChronoUnit unit = switch (((ArrowType.Timestamp) vector.getField().getType()).getUnit()) {
			case SECOND -> ChronoUnit.SECONDS;
			case MILLISECOND -> ChronoUnit.MILLIS;
			case MICROSECOND -> ChronoUnit.MICROS;
			case NANOSECOND -> ChronoUnit.NANOS;
		};
		return LocalDateTime.ofInstant(Instant.EPOCH.plus(vector.get(row), unit), ZoneOffset.UTC);
	}

	private static <T> T as(Class<T> type, Object value, FieldVector source) {
		Assert.isTrue(type.isInstance(value), () -> "the Arrow column is " + source.getField().getType());
		return type.cast(value);
	}

	static void fromRowdat(RowdatReader in, FunctionColumn column, FieldVector vector, int row) {
		if (in.readNull(column.type().kind())) {
			vector.setNull(row);
			return;
		}
		switch (column.type().kind()) {
			case BOOL -> ((BitVector) vector).setSafe(row, (int) in.readLong());
			case INTEGER, UNSIGNED_BIGINT -> ((BaseIntVector) vector).setWithPossibleTruncate(row, in.readLong());
			case FLOAT, DOUBLE -> ((FloatingPointVector) vector).setSafeWithPossibleTruncate(row, in.readDouble());
			case TEXT, BLOB -> ((VariableWidthFieldVector) vector).setSafe(row, in.readBlob());
			case DECIMAL -> setDecimal(vector, row, in.readDecimal(), column);
			case DATE -> ((DateDayVector) vector).setSafe(row, (int) in.readDate().toEpochDay());
			case TIME -> ((DurationVector) vector).setSafe(row, in.readTime().toNanos() / 1000);
			case DATETIME -> ((TimeStampMicroVector) vector).setSafe(row, epochMicros(in.readDateTime()));
		}
	}

	private static void setDecimal(FieldVector vector, int row, BigDecimal value, FunctionColumn column) {
		BigDecimal scaled = value.setScale(column.type().scale(), RoundingMode.HALF_UP);
		if (scaled.precision() > column.type().size()) {
			throw column.badValue(new IllegalArgumentException("the number is out of range"));
		}
		if (vector instanceof DecimalVector narrow) {
			narrow.setSafe(row, scaled);
		}
		else {
			((Decimal256Vector) vector).setSafe(row, scaled);
		}
	}

	private static long epochMicros(LocalDateTime value) {
		Instant instant = value.toInstant(ZoneOffset.UTC);
		return instant.getEpochSecond() * 1_000_000 + instant.getNano() / 1000;
	}

}
