package io.github.s2spring.functions;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.function.Supplier;

import org.springframework.util.Assert;

/**
 * Writes ROWDAT_1, up to a size limit. A value that its SQL type cannot hold is an
 * {@link IllegalArgumentException}. Times lose what is finer than a microsecond.
 */
final class RowWriter {

	private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

	private static final Duration TIME_LIMIT = Duration.ofHours(839);

	private static final int MAX_DECIMAL_PRECISION = 65;

	private static final int MAX_DECIMAL_SCALE = 30;

	private final int limit;

	private final Supplier<RequestException> overflow;

	private byte[] bytes;

	private int position;

	private RowWriter(int expectedSize, int limit, Supplier<RequestException> overflow) {
		this.bytes = new byte[Math.min(expectedSize, limit)];
		this.limit = limit;
		this.overflow = overflow;
	}

	static RowWriter forArguments(int expectedSize, int limit) {
		return new RowWriter(expectedSize, limit, () -> RequestException.tooLarge(limit));
	}

	static RowWriter forAnswer(int expectedSize, int limit) {
		return new RowWriter(expectedSize, limit, () -> RequestException.answerTooLarge(limit));
	}

	/**
	 * Writes a NULL flag and, if it is set, the filler that stands for the value.
	 */
	void writeNull(boolean isNull) {
		int start = reserve(1);
		if (isNull) {
			this.bytes[start] = 1;
			reserve(Long.BYTES);
		}
	}

	void writeLong(long value) {
		int start = reserve(Long.BYTES);
		LONG.set(this.bytes, start, value);
	}

	void writeUnsigned(BigInteger value) {
		Assert.isTrue(value.signum() >= 0 && value.bitLength() <= Long.SIZE, "the number is out of range");
		writeLong(value.longValue());
	}

	void writeDouble(double value) {
		writeLong(Double.doubleToRawLongBits(value));
	}

	void writeText(String value) {
		writeBlob(value.getBytes(StandardCharsets.UTF_8));
	}

	void writeBlob(byte[] value) {
		writeLong(value.length);
		int start = reserve(value.length);
		System.arraycopy(value, 0, this.bytes, start, value.length);
	}

	void writeDecimal(BigDecimal value) {
		Assert.isTrue((long) value.precision() - value.scale() <= MAX_DECIMAL_PRECISION, "the number is out of range");
		boolean tooFine = value.scale() > MAX_DECIMAL_SCALE;
		writeText((tooFine ? value.setScale(MAX_DECIMAL_SCALE, RoundingMode.HALF_UP) : value).toPlainString());
	}

	void writeDate(LocalDate value) {
		writeLong(year(value.getYear()) * 1_00_00 + value.getMonthValue() * 100L + value.getDayOfMonth());
	}

	void writeTime(Duration value) {
		Assert.isTrue(value.compareTo(TIME_LIMIT) < 0 && value.compareTo(TIME_LIMIT.negated()) > 0,
				"the time is longer than 838:59:59");
		Duration time = value.abs();
		long digits = time.toHours() * 1_00_00 + time.toMinutesPart() * 100L + time.toSecondsPart();
		long packed = digits * 1_000_000 + time.toNanosPart() / 1000;
		writeLong(value.isNegative() ? -packed : packed);
	}

	void writeDateTime(LocalDateTime value) {
		writeLong((year(value.getYear()) << 46) | ((long) value.getMonthValue() << 42)
				| ((long) value.getDayOfMonth() << 37) | ((long) value.getHour() << 32)
				| ((long) value.getMinute() << 26) | ((long) value.getSecond() << 20) | (value.getNano() / 1000));
	}

	private static long year(int year) {
		Assert.isTrue(year >= 0 && year <= 9999, "the year is not between 0 and 9999");
		return year;
	}

	/**
	 * Claims the next bytes, which are zero. It may replace the array.
	 */
	private int reserve(int count) {
		int start = this.position;
		if (count > this.bytes.length - start) {
			grow((long) start + count);
		}
		this.position = start + count;
		return start;
	}

	private void grow(long needed) {
		if (needed > this.limit) {
			throw this.overflow.get();
		}
		this.bytes = Arrays.copyOf(this.bytes, (int) Math.min(Math.max(needed, 2L * this.bytes.length), this.limit));
	}

	Bytes toBytes() {
		return new Bytes(this.bytes, this.position);
	}

}
