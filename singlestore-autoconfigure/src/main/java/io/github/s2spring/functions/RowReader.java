package io.github.s2spring.functions;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;

import org.springframework.util.Assert;

import io.github.s2spring.functions.ColumnType.Kind;

/**
 * Reads ROWDAT_1: for each row an id, then for each column a NULL flag and a value. A
 * broken batch is a {@link RequestException}. A well-framed value that makes no sense is
 * an {@link IllegalArgumentException} or a {@link DateTimeException}, for the caller to
 * name its column.
 */
final class RowReader {

	private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

	/**
	 * Well above what a DECIMAL can have, but low enough that arithmetic stays cheap.
	 */
	private static final int MAX_DECIMAL_DIGITS = 128;

	private final byte[] bytes;

	private final int end;

	private int position;

	RowReader(Bytes batch) {
		this.bytes = batch.array();
		this.end = batch.length();
	}

	boolean hasRow() {
		return this.position < this.end;
	}

	/**
	 * Counts the rows that are left, without consuming them.
	 */
	int countRows(List<Column> columns) {
		Kind[] kinds = columns.stream().map((column) -> column.type().kind()).toArray(Kind[]::new);
		int start = this.position;
		int rows = 0;
		for (; hasRow(); rows++) {
			take(Long.BYTES);
			for (Kind kind : kinds) {
				if (!readNull(kind)) {
					skipValue(kind);
				}
			}
		}
		this.position = start;
		return rows;
	}

	/**
	 * Reads a NULL flag and, if it is set, the filler that follows it.
	 */
	boolean readNull(Kind kind) {
		byte flag = this.bytes[take(1)];
		if (flag == 0) {
			return false;
		}
		if (flag != 1) {
			throw malformed("has a NULL flag of " + flag + " at byte " + (this.position - 1));
		}
		skipValue(kind);
		return true;
	}

	private void skipValue(Kind kind) {
		take(kind.hasLength() ? readLength() : Long.BYTES);
	}

	long readLong() {
		return (long) LONG.get(this.bytes, take(Long.BYTES));
	}

	long readLong(long min, long max) {
		long value = readLong();
		if (value < min || value > max) {
			throw new IllegalArgumentException(value + " is not between " + min + " and " + max);
		}
		return value;
	}

	BigInteger readUnsigned() {
		long value = readLong();
		BigInteger low = BigInteger.valueOf(value & Long.MAX_VALUE);
		return (value < 0) ? low.setBit(Long.SIZE - 1) : low;
	}

	double readDouble() {
		return Double.longBitsToDouble(readLong());
	}

	String readText() {
		int length = readLength();
		int start = take(length);
		String text = new String(this.bytes, start, length, StandardCharsets.UTF_8);
		// The fast decoder hides bad input behind the replacement character
		if (text.indexOf(0xFFFD) >= 0) {
			requireUtf8(start, length);
		}
		return text;
	}

	private void requireUtf8(int start, int length) {
		try {
			StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(this.bytes, start, length));
		}
		catch (CharacterCodingException ex) {
			throw new IllegalArgumentException("the text is not UTF-8; take a byte[] instead", ex);
		}
	}

	byte[] readBlob() {
		int length = readLength();
		int start = take(length);
		return Arrays.copyOfRange(this.bytes, start, start + length);
	}

	BigDecimal readDecimal() {
		String text = readText();
		Assert.isTrue(text.length() <= MAX_DECIMAL_DIGITS, "the number has too many digits");
		BigDecimal value = new BigDecimal(text);
		Assert.isTrue(Math.abs((long) value.scale()) <= MAX_DECIMAL_DIGITS, "the exponent is out of range");
		return value;
	}

	LocalDate readDate() {
		int digits = (int) readLong(0, 9999_12_31);
		return LocalDate.of(digits / 1_00_00, digits / 100 % 100, digits % 100);
	}

	Duration readTime() {
		long packed = readLong(-838_59_59_999999L, 838_59_59_999999L);
		long digits = Math.abs(packed) / 1_000_000;
		LocalTime withinHour = LocalTime.of(0, (int) (digits / 100 % 100), (int) (digits % 100));
		Duration time = Duration.ofSeconds(digits / 1_00_00 * 3600 + withinHour.toSecondOfDay(),
				Math.abs(packed) % 1_000_000 * 1000);
		return (packed < 0) ? time.negated() : time;
	}

	LocalDateTime readDateTime() {
		long packed = readLong(0, (10_000L << 46) - 1);
		return LocalDateTime.of(bits(packed, 46, 14), bits(packed, 42, 4), bits(packed, 37, 5), bits(packed, 32, 5),
				bits(packed, 26, 6), bits(packed, 20, 6), bits(packed, 0, 20) * 1000);
	}

	private static int bits(long packed, int shift, int count) {
		return (int) (packed >>> shift) & ((1 << count) - 1);
	}

	private int readLength() {
		long length = readLong();
		if (length < 0 || length > this.end - this.position) {
			throw truncated(length);
		}
		return (int) length;
	}

	private int take(int count) {
		int start = this.position;
		if (count > this.end - start) {
			throw truncated(count);
		}
		this.position = start + count;
		return start;
	}

	private RequestException truncated(long needed) {
		return malformed("is truncated: " + Long.toUnsignedString(needed) + " bytes are needed at byte " + this.position
				+ " of " + this.end);
	}

	private static RequestException malformed(String problem) {
		return new RequestException(
				"The ROWDAT_1 batch " + problem + ". Check that the function's declaration matches the method.");
	}

}
