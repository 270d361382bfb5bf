package io.github.s2spring.sql;

/**
 * IEEE 754 half-precision numbers, which the JDK converts only from Java 20.
 */
final class HalfFloats {

	/**
	 * The smallest magnitude that rounds to infinity.
	 */
	static final double OVERFLOW = 65520;

	private static final int SIGN = 0x8000;

	private static final int INFINITY = 0x7c00;

	private static final int NAN = 0x7e00;

	private static final int FRACTION_BITS = 10;

	private static final int MIN_EXPONENT = -14;

	private HalfFloats() {
	}

	static short encode(double value) {
		if (Double.isNaN(value)) {
			return (short) NAN;
		}
		int sign = (Double.doubleToRawLongBits(value) < 0) ? SIGN : 0;
		double magnitude = Math.abs(value);
		if (magnitude >= OVERFLOW) {
			return (short) (sign | INFINITY);
		}
		int exponent = Math.max(Math.getExponent(magnitude), MIN_EXPONENT);
		int significand = (int) Math.rint(Math.scalb(magnitude, FRACTION_BITS - exponent));
		// The leading 1 of a normal significand carries into the exponent field
		return (short) (sign | (((exponent - MIN_EXPONENT) << FRACTION_BITS) + significand));
	}

	static double decode(short bits) {
		int unsigned = bits & (SIGN - 1);
		if (unsigned > INFINITY) {
			return Double.NaN;
		}
		int scale = Math.max((unsigned >> FRACTION_BITS) - 1, 0);
		double significand = unsigned - (scale << FRACTION_BITS);
		double magnitude = (unsigned != INFINITY) ? Math.scalb(significand, scale + MIN_EXPONENT - FRACTION_BITS)
				: Double.POSITIVE_INFINITY;
		return (bits < 0) ? -magnitude : magnitude;
	}

}
