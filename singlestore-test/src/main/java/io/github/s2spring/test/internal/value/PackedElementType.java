package io.github.s2spring.test.internal.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.StringJoiner;

import org.jspecify.annotations.Nullable;

/**
 * The type of a vector's elements, which are packed little-endian.
 */
public enum PackedElementType {

	F32(1, 4), F64(2, 8), I8(3, 1), I16(4, 2), I32(5, 4), I64(6, 8);

	private final int code;

	private final int size;

	PackedElementType(int code, int size) {
		this.code = code;
		this.size = size;
	}

	/**
	 * Return the number that stands for this type in extended column metadata.
	 */
	public int code() {
		return this.code;
	}

	public int size() {
		return this.size;
	}

	/**
	 * Pack a JSON array.
	 * @return null if the text is not an array of numbers that this type can hold
	 */
	public byte @Nullable [] pack(String json) {
		String array = json.strip();
		if (!array.startsWith("[") || !array.endsWith("]")) {
			return null;
		}
		String[] numbers = array.substring(1, array.length() - 1).split(",", -1);
		ByteBuffer packed = ByteBuffer.allocate(numbers.length * this.size).order(ByteOrder.LITTLE_ENDIAN);
		try {
			for (String number : numbers) {
				put(new BigDecimal(number.strip()), packed);
			}
			return packed.array();
		}
		catch (NumberFormatException | ArithmeticException ex) {
			return null;
		}
	}

	public String toJson(byte[] packed) {
		if (packed.length % this.size != 0) {
			throw new IllegalArgumentException(packed.length + " bytes are not a vector of " + this);
		}
		StringJoiner json = new StringJoiner(",", "[", "]");
		ByteBuffer elements = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
		while (elements.hasRemaining()) {
			json.add(switch (this) {
				case F32 -> print(elements.getFloat(), 9);
				case F64 -> print(elements.getDouble(), 17);
				case I8 -> Byte.toString(elements.get());
				case I16 -> Short.toString(elements.getShort());
				case I32 -> Integer.toString(elements.getInt());
				case I64 -> Long.toString(elements.getLong());
			});
		}
		return json.toString();
	}

	private void put(BigDecimal number, ByteBuffer packed) {
		if (Double.isInfinite((this != F32) ? number.doubleValue() : (float) number.doubleValue())) {
			throw new ArithmeticException();
		}
		switch (this) {
			case F32 -> packed.putFloat((float) number.doubleValue());
			case F64 -> packed.putDouble(number.doubleValue());
			case I8 -> packed.put(number.byteValueExact());
			case I16 -> packed.putShort(number.shortValueExact());
			case I32 -> packed.putInt(number.intValueExact());
			case I64 -> packed.putLong(number.longValueExact());
		}
	}

	/**
	 * Print as C's {@code %g} does. Java's keeps trailing zeros.
	 */
	private static String print(double value, int digits) {
		if (!Double.isFinite(value)) {
			throw new IllegalArgumentException("A vector holds " + value + ", which JSON cannot express");
		}
		BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN))
			.stripTrailingZeros();
		int exponent = rounded.precision() - rounded.scale() - 1;
		if (exponent >= -4 && exponent < digits) {
			return rounded.toPlainString();
		}
		return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString()
				+ String.format(Locale.ROOT, "e%+03d", exponent);
	}

}
