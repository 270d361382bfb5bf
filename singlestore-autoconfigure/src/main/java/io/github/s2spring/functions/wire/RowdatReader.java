package io.github.s2spring.functions.wire;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;

import org.springframework.util.Assert;

import io.github.s2spring.functions.wire.FunctionColumnType.Kind;
import io.github.s2spring.internal.sql.WellFormedText;

/**
 * Reads ROWDAT_1: for each row an id, then for each column a NULL flag and a value. A
 * malformed or truncated batch causes a {@link RequestException}. An invalid value in a
 * well-formed batch causes an {@link IllegalArgumentException} or a
 * {@link DateTimeException}, which the calling code catches to add the column's name.
 */
public final class RowdatReader {

	private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

	/**
	 * Well above what a DECIMAL can have, but low enough that arithmetic stays cheap.
	 */
	private static final int MAX_DECIMAL_DIGITS = 128;

	/**
	 * The bytes of heap that copying and decoding take for each byte of a text.
	 */
	private static final int TEXT_EXPANSION = 5;

	/**
	 * The bytes of heap that copying and decoding take for each byte of an ASCII text.
	 */
	private static final int ASCII_EXPANSION = 2;

	/**
	 * A text of at least this length is scanned, so that the smaller estimate can be used
	 * if it is ASCII.
	 */
	private static final int LONG_TEXT = 1024 * 1024;

	private final SegmentedBytes batch;

	private final List<FunctionColumn> columns;

	private final BatchMemory memory;

	private byte[] segment = new byte[0];

	/**
	 * The offset of the current segment in the batch. {@link #position} and {@link #end}
	 * are relative to it.
	 */
	private int base;

	private int position;

	private int end;

	/**
	 * Values of up to this length are covered by the memory that has been counted so far,
	 * whatever their content.
	 */
	private int countedLength = BatchMemory.SMALL_VALUE;

	public RowdatReader(SegmentedBytes batch, List<FunctionColumn> columns, BatchMemory memory) {
		this.batch = batch;
		this.columns = columns;
		this.memory = memory;
		seek(0);
	}

	public boolean hasRow() {
		return this.position < this.end || offset() < this.batch.length();
	}

	/**
	 * Counts the rows that are left, without consuming them.
	 */
	public int countRows() {
		Kind[] kinds = this.columns.stream().map((column) -> column.type().kind()).toArray(Kind[]::new);
		int start = offset();
		int rows = 0;
		for (; hasRow(); rows++) {
			skip(Long.BYTES);
			for (Kind kind : kinds) {
				if (!readNull(kind)) {
					skipValue(kind);
				}
			}
		}
		seek(start);
		return rows;
	}

	/**
	 * Returns the bytes that texts, blobs and decimals take in the batch, given its
	 * number of rows.
	 */
	public int contentLength(int rows) {
		return this.batch.length() - rows * (Long.BYTES + this.columns.size() * (1 + Long.BYTES));
	}

	/**
	 * Reads a NULL flag and, if it is set, the filler that follows it.
	 */
	boolean readNull(Kind kind) {
		int start = take(1);
		byte flag = this.segment[start];
		if (flag == 0) {
			return false;
		}
		if (flag != 1) {
			throw malformed("has a NULL flag of " + flag + " at byte " + (offset() - 1));
		}
		skipValue(kind);
		return true;
	}

	private void skipValue(Kind kind) {
		skip(kind.hasLength() ? requireLeft(readLong()) : Long.BYTES);
	}

	public long readLong() {
		int start = take(Long.BYTES);
		return (long) LONG.get(this.segment, start);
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
		int length = readLength(true);
		int start = take(length);
		String text = new String(this.segment, start, length, StandardCharsets.UTF_8);
		// The String constructor replaces malformed input with U+FFFD instead of failing
		if (text.indexOf(0xFFFD) >= 0 && !WellFormedText.isUtf8(this.segment, start, length)) {
			throw new IllegalArgumentException("the text is not UTF-8; take a byte[] instead");
		}
		return text;
	}

	byte[] readBlob() {
		int length = readLength(false);
		int start = take(length);
		// A value that spanned segments has already been copied to an array of its own
		return (length == this.segment.length) ? this.segment : Arrays.copyOfRange(this.segment, start, start + length);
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

	private int readLength(boolean text) {
		long length = readLong();
		if (length < 0 || length > this.countedLength) {
			countCopies(requireLeft(length), text);
		}
		return (int) length;
	}

	/**
	 * Counts the memory for a row whose values are all as long as the next one.
	 */
	private void countCopies(int length, boolean text) {
		int expansion = text ? ((length >= LONG_TEXT && isAscii(length)) ? ASCII_EXPANSION : TEXT_EXPANSION) : 1;
		long values = this.columns.stream().filter((column) -> column.type().kind().hasLength()).count();
		this.memory.takeScratch(Math.min(length * values, this.batch.length()) * expansion);
		boolean hasText = this.columns.stream().anyMatch((column) -> column.type().kind() == Kind.TEXT);
		long covered = hasText ? (long) length * expansion / TEXT_EXPANSION : length;
		this.countedLength = (int) Math.max(this.countedLength, covered);
	}

	private boolean isAscii(int length) {
		int bits = 0;
		for (int done = 0; done < length;) {
			SegmentedBytes.Slice slice = this.batch.slice(offset() + done, length - done);
			for (int i = 0; i < slice.length(); i++) {
				bits |= slice.array()[slice.start() + i];
			}
			done += slice.length();
		}
		return bits >= 0;
	}

	private void skip(int count) {
		if (this.end - this.position < count) {
			seek(offset() + requireLeft(count));
		}
		else {
			this.position += count;
		}
	}

	/**
	 * Consumes bytes and returns their index in {@link #segment}. It may replace the
	 * segment, so read that field only afterwards.
	 */
	private int take(int count) {
		if (count > this.end - this.position) {
			gather(count);
		}
		int start = this.position;
		this.position = start + count;
		return start;
	}

	/**
	 * Moves to the segment that has the next bytes. If they span several segments, a copy
	 * of them becomes the current segment.
	 */
	private void gather(int count) {
		int offset = offset();
		requireLeft(count);
		seek(offset);
		if (count > this.end - this.position) {
			this.segment = this.batch.copy(offset, count);
			this.base = offset;
			this.position = 0;
			this.end = count;
		}
	}

	private void seek(int offset) {
		SegmentedBytes.Slice slice = (offset < this.batch.length()) ? this.batch.slice(offset, Integer.MAX_VALUE)
				: new SegmentedBytes.Slice(new byte[0], 0, 0);
		this.segment = slice.array();
		this.position = slice.start();
		this.end = slice.start() + slice.length();
		this.base = offset - this.position;
	}

	private int offset() {
		return this.base + this.position;
	}

	private int requireLeft(long length) {
		if (length < 0 || length > this.batch.length() - offset()) {
			throw truncated(length);
		}
		return (int) length;
	}

	private RequestException truncated(long needed) {
		return malformed("is truncated: " + Long.toUnsignedString(needed) + " bytes are needed at byte " + offset()
				+ " of " + this.batch.length());
	}

	private static RequestException malformed(String problem) {
		return new RequestException(
				"The ROWDAT_1 batch " + problem + ". Check that the function's declaration matches the method.");
	}

}
