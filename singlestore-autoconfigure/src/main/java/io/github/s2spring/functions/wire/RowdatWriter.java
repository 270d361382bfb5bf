package io.github.s2spring.functions.wire;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.function.IntFunction;

import org.springframework.util.Assert;

import io.github.s2spring.internal.sql.WellFormedText;

/**
 * Writes ROWDAT_1, up to a size limit. A value that its SQL type cannot hold causes an
 * {@link IllegalArgumentException}. Times are truncated to microseconds.
 */
public final class RowdatWriter extends ByteSink {

	private static final Duration TIME_LIMIT = Duration.ofHours(839);

	private static final int MAX_DECIMAL_PRECISION = 65;

	private static final int MAX_DECIMAL_SCALE = 30;

	private RowdatWriter(BatchMemory memory, IntFunction<RequestException> overflow) {
		super(memory.maxBatchSize(), overflow, memory::take);
	}

	static RowdatWriter forArguments(BatchMemory memory) {
		return new RowdatWriter(memory, RequestException::tooLarge);
	}

	public static RowdatWriter forAnswer(BatchMemory memory) {
		return new RowdatWriter(memory, RequestException::answerTooLarge);
	}

	/**
	 * Writes a NULL flag and, if it is set, the filler that stands for the value.
	 */
	void writeNull(boolean isNull) {
		write(isNull ? 1 : 0);
		if (isNull) {
			writeLong(0);
		}
	}

	void writeUnsigned(BigInteger value) {
		Assert.isTrue(value.signum() >= 0 && value.bitLength() <= Long.SIZE, "the number is out of range");
		writeLong(value.longValue());
	}

	void writeDouble(double value) {
		writeLong(Double.doubleToRawLongBits(value));
	}

	void writeText(String value) {
		Assert.isTrue(WellFormedText.isUnicode(value),
				"the text has half of a surrogate pair, which UTF-8 cannot hold");
		if (value.length() > BatchMemory.SMALL_VALUE) {
			writeLongText(value);
		}
		else {
			writeBlob(value.getBytes(StandardCharsets.UTF_8));
		}
	}

	/**
	 * Encodes the text in pieces, because a copy of all of it could be far larger than
	 * the size limit.
	 */
	private void writeLongText(String value) {
		long length = utf8Length(value);
		requireRoom(length);
		writeLong(length);
		for (int start = 0; start < value.length();) {
			int end = Math.min(start + BatchMemory.SMALL_VALUE, value.length());
			end += Character.isHighSurrogate(value.charAt(end - 1)) ? 1 : 0;
			byte[] piece = value.substring(start, end).getBytes(StandardCharsets.UTF_8);
			write(piece, 0, piece.length);
			start = end;
		}
	}

	private static long utf8Length(String value) {
		long length = value.length();
		for (int i = 0; i < value.length(); i++) {
			char ch = value.charAt(i);
			if (ch >= 0x80) {
				length += (ch < 0x800 || Character.isSurrogate(ch)) ? 1 : 2;
			}
		}
		return length;
	}

	void writeBlob(byte[] value) {
		writeLong(value.length);
		write(value, 0, value.length);
	}

	void writeDecimal(BigDecimal value) {
		Assert.isTrue((long) value.precision() - value.scale() <= MAX_DECIMAL_PRECISION, "the number is out of range");
		BigDecimal rounded = (value.scale() > MAX_DECIMAL_SCALE) ? round(value) : value;
		writeBlob(rounded.toPlainString().getBytes(StandardCharsets.ISO_8859_1));
	}

	private static BigDecimal round(BigDecimal value) {
		// Rounding a number such as 1E-99999999 would first compute that power of ten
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

}
