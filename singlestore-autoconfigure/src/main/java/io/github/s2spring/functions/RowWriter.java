package io.github.s2spring.functions;

import java.io.OutputStream;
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
import java.util.function.IntFunction;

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

	private static final int FIRST_SIZE = 4096;

	private final int expectedSize;

	private final BatchMemory memory;

	private final IntFunction<RequestException> overflow;

	private byte[] bytes = new byte[0];

	private int position;

	private RowWriter(int expectedSize, BatchMemory memory, IntFunction<RequestException> overflow) {
		this.expectedSize = expectedSize;
		this.memory = memory;
		this.overflow = overflow;
	}

	static RowWriter forArguments(int expectedSize, BatchMemory memory) {
		return new RowWriter(expectedSize, memory, RequestException::tooLarge);
	}

	static RowWriter forAnswer(int expectedSize, BatchMemory memory) {
		return new RowWriter(expectedSize, memory, RequestException::answerTooLarge);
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
		Assert.isTrue(WellFormed.isUnicode(value), "the text has half of a surrogate pair, which UTF-8 cannot hold");
		if (value.length() > BatchMemory.SMALL_VALUE) {
			writeLongText(value);
		}
		else {
			writeBlob(value.getBytes(StandardCharsets.UTF_8));
		}
	}

	/**
	 * Encodes a piece at a time, as the whole could be far over the limit.
	 */
	private void writeLongText(String value) {
		int header = reserve(Long.BYTES);
		ensureRoom(value.length());
		for (int start = 0; start < value.length();) {
			int end = Math.min(start + BatchMemory.SMALL_VALUE, value.length());
			end += Character.isHighSurrogate(value.charAt(end - 1)) ? 1 : 0;
			byte[] piece = value.substring(start, end).getBytes(StandardCharsets.UTF_8);
			append(piece, 0, piece.length);
			start = end;
		}
		LONG.set(this.bytes, header, (long) this.position - header - Long.BYTES);
	}

	void writeBlob(byte[] value) {
		writeLong(value.length);
		append(value, 0, value.length);
	}

	private void append(byte[] source, int offset, int length) {
		int start = reserve(length);
		System.arraycopy(source, offset, this.bytes, start, length);
	}

	void writeDecimal(BigDecimal value) {
		Assert.isTrue((long) value.precision() - value.scale() <= MAX_DECIMAL_PRECISION, "the number is out of range");
		BigDecimal rounded = (value.scale() > MAX_DECIMAL_SCALE) ? round(value) : value;
		writeBlob(rounded.toPlainString().getBytes(StandardCharsets.ISO_8859_1));
	}

	private static BigDecimal round(BigDecimal value) {
		// Rounding 1E-99999999 would first work out that power of ten
		boolean vanishes = value.scale() - value.precision() > MAX_DECIMAL_SCALE;
		return (vanishes ? BigDecimal.ZERO : value).setScale(MAX_DECIMAL_SCALE, RoundingMode.HALF_UP);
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
		ensureRoom(count);
		this.position = start + count;
		return start;
	}

	private void ensureRoom(int count) {
		if (count > this.bytes.length - this.position) {
			grow((long) this.position + count);
		}
	}

	private void grow(long needed) {
		int limit = this.memory.maxBatchSize();
		if (needed > limit) {
			throw this.overflow.apply(limit);
		}
		// A large batch may be a few large values with a small answer
		long preferred = (this.bytes.length > 0) ? Math.max(this.expectedSize, 2L * this.bytes.length)
				: Math.min(this.expectedSize, FIRST_SIZE);
		this.bytes = this.memory.enlarge(this.bytes, (int) needed, (int) Math.min(preferred, limit));
	}

	/**
	 * Returns a stream that appends bytes as they are, so that an answer in another
	 * format keeps to the same limits.
	 */
	OutputStream asStream() {
		return new OutputStream() {

			@Override
			public void write(int value) {
				write(new byte[] { (byte) value }, 0, 1);
			}

			@Override
			public void write(byte[] source, int offset, int length) {
				append(source, offset, length);
			}

		};
	}

	Bytes toBytes() {
		return new Bytes(this.bytes, this.position);
	}

}
