package io.github.s2spring.dataapi;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.sql.SQLException;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Sends a number so that the server sees what Connector/J would write. The server reads a
 * JSON number as a double and has Go's SQL driver spell it, which gives {@code 24} for
 * 24.0 and {@code 1e+06} for a million: a value of another type, and no {@code LIMIT}. So
 * a number is an argument only if its spelling survives, and otherwise digits in the SQL,
 * which costs no new plan, because the server replaces constants with parameters.
 *
 * @param nanAsNull whether NaN binds as NULL instead of failing
 * @param infAsNull the same for the infinities
 */
record NumberArguments(boolean nanAsNull, boolean infAsNull) {

	/** The server's Go code writes an exponent for numbers from this size. */
	private static final int MILLION = 1_000_000;

	/** Java writes an exponent for numbers below this size. */
	private static final double THOUSANDTH = 0.001;

	private static final int MAX_PRECISION = 65;

	private static final int MAX_SCALE = 30;

	private static final int USUAL_WHOLE_DIGITS = 20;

	/** Far beyond any SQL number. Writing digits takes more than linear time. */
	private static final int MAX_DIGITS = 2000;

	BoundArgument of(Number number, TargetSqlType target, int scale) throws SQLException {
		if (target.isTemporal()) {
			throw target.refuse(number);
		}
		boolean real = number instanceof Double || number instanceof Float;
		if (real && !Double.isFinite(number.doubleValue())) {
			return ofReal(number);
		}
		return switch (target) {
			case BOOLEAN -> BoundArgument.json(Boolean.toString(whole(number).signum() != 0));
			// Beyond an int, Connector/J would wrap around
			case BIT, INT -> ofInteger(whole(number));
			case FLOAT -> ofReal(number.floatValue());
			case DOUBLE -> ofReal(number.doubleValue());
			// Connector/J leaves a fraction for the server to round, also for a BIGINT
			default -> real ? ofReal(number) : ofDecimal(exact(number), (number instanceof BigDecimal) ? scale : -1);
		};
	}

	private static BigInteger whole(Number number) throws SQLException {
		return exact(number).toBigInteger();
	}

	private static BigDecimal exact(Number number) throws SQLException {
		if (number instanceof Long || number instanceof Integer || number instanceof Short || number instanceof Byte) {
			return BigDecimal.valueOf(number.longValue());
		}
		if (number instanceof Double || number instanceof Float) {
			return new BigDecimal(number.doubleValue());
		}
		if (!(number instanceof BigInteger || number instanceof BigDecimal)) {
			throw DataApiErrors.unbindable(number);
		}
		BigDecimal value = (number instanceof BigInteger whole) ? new BigDecimal(whole) : (BigDecimal) number;
		checkDigits(value.unscaledValue().bitLength() / 3 + Math.abs((long) value.scale()));
		return value;
	}

	private static void checkDigits(long digits) throws SQLException {
		if (digits > MAX_DIGITS) {
			throw SqlExceptions.outOfRange("A number has too many digits for any SQL type: round it");
		}
	}

	private static BoundArgument ofInteger(BigInteger value) {
		boolean small = value.abs().compareTo(BigInteger.valueOf(MILLION)) < 0;
		return small ? BoundArgument.json(value.toString()) : BoundArgument.digits(value.toString());
	}

	private BoundArgument ofReal(Number number) throws SQLException {
		double size = Math.abs(number.doubleValue());
		if (!Double.isFinite(size)) {
			boolean nan = Double.isNaN(size);
			if (nan ? this.nanAsNull : this.infAsNull) {
				return BoundArgument.NULL;
			}
			throw SqlExceptions.outOfRange(
					number + " is not an SQL number; to bind it as NULL, set " + (nan ? "nanAsNull" : "infAsNull"));
		}
		boolean survives = size >= THOUSANDTH && size < MILLION && size != Math.rint(size);
		return survives ? BoundArgument.json(number.toString()) : BoundArgument.digits(number.toString());
	}

	private static BoundArgument ofDecimal(BigDecimal given, int roundTo) throws SQLException {
		checkDigits(roundTo);
		BigDecimal value = (roundTo >= 0) ? given.setScale(roundTo, RoundingMode.HALF_UP) : given;
		int scale = value.scale();
		if (scale <= 0) {
			return ofInteger(value.toBigInteger());
		}
		if (scale > MAX_SCALE || value.precision() > MAX_PRECISION) {
			return BoundArgument.digits(value.toPlainString());
		}
		// Without the cast, arithmetic on the string would be done in doubles.
		// The type is part of the plan, so it must not vary with each value's digits.
		int precision = (value.precision() - scale <= USUAL_WHOLE_DIGITS) ? USUAL_WHOLE_DIGITS + scale : MAX_PRECISION;
		return BoundArgument.text("CAST(? AS DECIMAL(" + precision + "," + scale + "))", value.toPlainString());
	}

}
