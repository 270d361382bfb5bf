package io.github.s2spring.sql.arrow;

import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.Decimal256Vector;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.DurationVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.FloatingPointVector;
import org.apache.arrow.vector.TimeStampMicroVector;
import org.apache.arrow.vector.VariableWidthFieldVector;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.support.JdbcUtils;

import io.github.s2spring.internal.sql.TemporalText;

/**
 * A result column's Arrow field, and how to copy its values.
 */
record ArrowColumn(Field field, Copier copier) {

	private static final LocalDateTime EPOCH = LocalDate.EPOCH.atStartOfDay();

	static List<ArrowColumn> describe(ResultSetMetaData columns) throws SQLException {
		List<ArrowColumn> described = new ArrayList<>();
		for (int column = 1; column <= columns.getColumnCount(); column++) {
			described.add(describe(columns, column));
		}
		return described;
	}

	private static ArrowColumn describe(ResultSetMetaData columns, int column) throws SQLException {
		String name = JdbcUtils.lookupColumnName(columns, column);
		String typeName = columns.getColumnTypeName(column);
		return switch (columns.getColumnType(column)) {
			case Types.BOOLEAN -> bool(name);
			case Types.BIT -> (columns.getPrecision(column) > 1) ? binary(name) : bool(name);
			case Types.TINYINT -> integer(name, 8, columns.isSigned(column));
			case Types.SMALLINT -> integer(name, 16, columns.isSigned(column));
			case Types.INTEGER -> integer(name, 32, columns.isSigned(column));
			case Types.BIGINT -> integer(name, 64, columns.isSigned(column));
			case Types.REAL -> floating(name, FloatingPointPrecision.SINGLE);
			case Types.FLOAT, Types.DOUBLE -> floating(name, FloatingPointPrecision.DOUBLE);
			case Types.DECIMAL, Types.NUMERIC -> decimal(name, columns.getPrecision(column), columns.getScale(column));
			case Types.DATE -> "YEAR".equals(typeName) ? integer(name, 16, true) : date(name);
			case Types.TIME -> duration(name);
			case Types.TIMESTAMP -> timestamp(name);
			case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> binary(name);
			default -> (typeName.startsWith("VECTOR") || typeName.equals("BSON")) ? binary(name) : text(name);
		};
	}

	private static ArrowColumn bool(String name) {
		return of(name, ArrowType.Bool.INSTANCE, ResultSet::getBoolean,
				(vector, row, value) -> ((BitVector) vector).setSafe(row, value ? 1 : 0));
	}

	private static ArrowColumn integer(String name, int bits, boolean signed) {
		Getter<Number> getter = (bits == 64 && !signed) ? ResultSet::getBigDecimal : ResultSet::getLong;
		return of(name, new ArrowType.Int(bits, signed), getter,
				(vector, row, value) -> ((BaseIntVector) vector).setWithPossibleTruncate(row, value.longValue()));
	}

	private static ArrowColumn floating(String name, FloatingPointPrecision precision) {
		return of(name, new ArrowType.FloatingPoint(precision), ResultSet::getDouble,
				(vector, row, value) -> ((FloatingPointVector) vector).setSafeWithPossibleTruncate(row, value));
	}

	/**
	 * Drivers only estimate the precision of computed columns, so give the most that fits
	 * the width. Where they cannot tell it at all, only text is sure to lose nothing.
	 */
	private static ArrowColumn decimal(String name, int precision, int scale) {
		if (precision <= 0 || precision > Decimal256Vector.MAX_PRECISION) {
			return text(name);
		}
		if (precision < DecimalVector.MAX_PRECISION) {
			return of(name, new ArrowType.Decimal(DecimalVector.MAX_PRECISION, scale, 128), ResultSet::getBigDecimal,
					(vector, row, value) -> ((DecimalVector) vector).setSafe(row, value.setScale(scale)));
		}
		return of(name, new ArrowType.Decimal(Decimal256Vector.MAX_PRECISION, scale, 256), ResultSet::getBigDecimal,
				(vector, row, value) -> ((Decimal256Vector) vector).setSafe(row, value.setScale(scale)));
	}

	private static ArrowColumn date(String name) {
		return of(name, new ArrowType.Date(DateUnit.DAY), (rows, column) -> rows.getObject(column, LocalDate.class),
				(vector, row, value) -> ((DateDayVector) vector).setSafe(row, Math.toIntExact(value.toEpochDay())));
	}

	private static ArrowColumn timestamp(String name) {
		return of(name, new ArrowType.Timestamp(TimeUnit.MICROSECOND, null),
				(rows, column) -> rows.getObject(column, LocalDateTime.class),
				(vector, row, value) -> ((TimeStampMicroVector) vector).setSafe(row,
						ChronoUnit.MICROS.between(EPOCH, value)));
	}

	/**
	 * A {@code TIME} may be negative or longer than a day.
	 */
	private static ArrowColumn duration(String name) {
		return of(name, new ArrowType.Duration(TimeUnit.MICROSECOND), ResultSet::getString, (vector, row, value) -> {
			Duration duration = (Duration) Objects.requireNonNull(TemporalText.parse(value));
			((DurationVector) vector).setSafe(row, duration.toNanos() / 1000);
		});
	}

	private static ArrowColumn binary(String name) {
		return of(name, ArrowType.Binary.INSTANCE, ResultSet::getBytes,
				(vector, row, value) -> ((VariableWidthFieldVector) vector).setSafe(row, value));
	}

	private static ArrowColumn text(String name) {
		return of(name, ArrowType.Utf8.INSTANCE, ResultSet::getString, (vector, row,
				value) -> ((VariableWidthFieldVector) vector).setSafe(row, value.getBytes(StandardCharsets.UTF_8)));
	}

	private static <T> ArrowColumn of(String name, ArrowType type, Getter<T> getter, Setter<T> setter) {
		return new ArrowColumn(Field.nullable(name, type), (rows, column, vector, row) -> {
			T value = getter.get(rows, column);
			// Arrow leaves a value null unless it is set
			if (value != null && !rows.wasNull()) {
				setter.set(vector, row, value);
			}
		});
	}

	interface Copier {

		void copy(ResultSet rows, int column, FieldVector vector, int row) throws SQLException;

	}

	private interface Getter<T> {

		@Nullable T get(ResultSet rows, int column) throws SQLException;

	}

	private interface Setter<T> {

		void set(FieldVector vector, int row, T value);

	}

}
