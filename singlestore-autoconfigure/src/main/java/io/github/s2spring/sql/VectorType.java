package io.github.s2spring.sql;

import java.math.BigDecimal;
import java.nio.ByteBuffer;

import org.springframework.util.Assert;

/**
 * The type of a vector's elements, as in {@code VECTOR(768, F32)}.
 */
public enum VectorType {

	/**
	 * Half-precision floating point. Needs SingleStore 9.1.
	 */
	F16(2),

	/**
	 * Single-precision floating point, the server's default.
	 */
	F32(4),

	/**
	 * Double-precision floating point.
	 */
	F64(8),

	/**
	 * Signed 8-bit integer.
	 */
	I8(1),

	/**
	 * Signed 16-bit integer.
	 */
	I16(2),

	/**
	 * Signed 32-bit integer.
	 */
	I32(4),

	/**
	 * Signed 64-bit integer.
	 */
	I64(8);

	/** BigDecimal takes quadratic time to read digits. */
	private static final int LONGEST_INTEGER = 1000;

	private final int bytes;

	VectorType(int bytes) {
		this.bytes = bytes;
	}

	/**
	 * Return the size of one element in the packed form.
	 */
	public int bytes() {
		return this.bytes;
	}

	boolean isInteger() {
		return this != F16 && this != F32 && this != F64;
	}

	double getDouble(ByteBuffer packed) {
		return switch (this) {
			case F16 -> HalfFloats.decode(packed.getShort());
			case F32 -> packed.getFloat();
			case F64 -> packed.getDouble();
			default -> (double) getLong(packed);
		};
	}

	long getLong(ByteBuffer packed) {
		return switch (this) {
			case I8 -> packed.get();
			case I16 -> packed.getShort();
			case I32 -> packed.getInt();
			case I64 -> packed.getLong();
			default -> throw new IllegalStateException("An " + this + " vector holds fractions; use toDoubles()");
		};
	}

	void put(ByteBuffer packed, double value) {
		boolean finite = Double.isFinite(value);
		switch (this) {
			case F16 -> {
				checkFits(!finite || Math.abs(value) < HalfFloats.OVERFLOW, value);
				packed.putShort(HalfFloats.encode(value));
			}
			case F32 -> {
				checkFits(!finite || Float.isFinite((float) value), value);
				packed.putFloat((float) value);
			}
			case F64 -> packed.putDouble(value);
			default -> {
				checkFits(value == Math.rint(value) && value >= -0x1p63 && value < 0x1p63, value);
				put(packed, (long) value);
			}
		}
	}

	void put(ByteBuffer packed, long value) {
		if (!isInteger()) {
			put(packed, (double) value);
			return;
		}
		int unusedBits = Long.SIZE - Byte.SIZE * this.bytes;
		if ((value << unusedBits) >> unusedBits != value) {
			throw doesNotFit(value);
		}
		for (int i = 0; i < this.bytes; i++) {
			packed.put((byte) (value >> (Byte.SIZE * i)));
		}
	}

	void put(ByteBuffer packed, String number) {
		if (isInteger()) {
			Assert.isTrue(number.length() <= LONGEST_INTEGER,
					"An element of an integer vector must be written in at most " + LONGEST_INTEGER + " characters");
			try {
				put(packed, new BigDecimal(number).longValueExact());
			}
			catch (ArithmeticException | NumberFormatException ex) {
				throw doesNotFit(number);
			}
			return;
		}
		// Going through a double would round twice
		double value = (this != F32) ? Double.parseDouble(number) : Float.parseFloat(number);
		if (Double.isInfinite(value)) {
			throw doesNotFit(number);
		}
		put(packed, value);
	}

	private void checkFits(boolean fits, double value) {
		if (!fits) {
			throw doesNotFit(value);
		}
	}

	private IllegalArgumentException doesNotFit(Object value) {
		return new IllegalArgumentException(value + " does not fit an element of an " + this + " vector");
	}

}
