package io.github.s2spring.dataapi;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.io.NumberInput;

import io.github.s2spring.internal.rowset.ColumnType;
import io.github.s2spring.internal.rowset.ResultColumn;

/**
 * The parser's input, from which plain rows are taken before the parser sees them, as
 * that is faster than its tokens. A row is plain if it follows a comma, has arrived
 * whole, and holds only nulls, numbers and text without escapes. All else, and so every
 * error, is left to the parser.
 */
final class PlainRows extends InputStream {

	private static final Object NOT_PLAIN = new Object();

	/** What the parser reads ahead is taken back, so it gets little at a time. */
	private static final int PARSER_BYTES = 1024;

	private static final int MAX_MISSES_IN_A_ROW = 8;

	private static final int MAX_LONG_DIGITS = 18;

	private static final int MAX_NUMBER_LENGTH = 32;

	private final OutputStream nowhere = OutputStream.nullOutputStream();

	private final InputStream body;

	private final int maxRowSize;

	/** A zero follows the bytes, which ends any scan. */
	private final byte[] buffer = new byte[16 * 1024 + 1];

	private final char[] number = new char[MAX_NUMBER_LENGTH];

	private int position;

	private int limit;

	private int misses;

	/** What the parser has been given since the row began. */
	private long rowSize;

	PlainRows(InputStream body, int maxRowSize) {
		this.body = body;
		this.maxRowSize = maxRowSize;
	}

	/**
	 * Starts counting anew. The parser holds a value whole, and has no limit of its own
	 * for bytes, for a JSON document or for many values together.
	 */
	void beginRow() {
		this.rowSize = 0;
	}

	/**
	 * Returns the next row if it is plain. The parser must be between two rows.
	 */
	@Nullable List<?> next(JsonParser parser, List<ResultColumn> columns) {
		if (this.misses >= MAX_MISSES_IN_A_ROW || !takeBack(parser)) {
			return null;
		}
		int start = this.position;
		List<?> row = row(columns);
		if (row == null || this.position - start > this.maxRowSize) {
			row = null;
			this.position = start;
		}
		this.misses = (row != null) ? 0 : this.misses + 1;
		return row;
	}

	/**
	 * Takes back what the parser has read ahead, and returns whether it could give that.
	 */
	boolean takeBack(JsonParser parser) {
		int unread = parser.releaseBuffered(this.nowhere);
		this.position -= Math.max(unread, 0);
		return unread >= 0;
	}

	private @Nullable List<?> row(List<ResultColumn> columns) {
		if (!skip(',')) {
			return null;
		}
		@Nullable Object[] cells = new Object[columns.size()];
		for (int i = 0; i < cells.length; i++) {
			Object cell = skip((i != 0) ? ',' : '[') ? cell(columns.get(i).type()) : NOT_PLAIN;
			if (cell == NOT_PLAIN) {
				return null;
			}
			cells[i] = cell;
		}
		return skip(']') ? Arrays.asList(cells) : null;
	}

	private boolean skip(char expected) {
		while (this.buffer[this.position] == ' ' || this.buffer[this.position] == '\n') {
			this.position++;
		}
		return take(expected);
	}

	private boolean take(char expected) {
		if (this.buffer[this.position] != expected) {
			return false;
		}
		this.position++;
		return true;
	}

	private @Nullable Object cell(ColumnType type) {
		if (skip('n')) {
			return (take('u') && take('l') && take('l')) ? null : NOT_PLAIN;
		}
		if (type == ColumnType.JSON || JsonCells.isBinary(type)) {
			return NOT_PLAIN;
		}
		if (take('"')) {
			return text();
		}
		return (type != ColumnType.DECIMAL) ? number(type == ColumnType.DOUBLE || type == ColumnType.FLOAT) : NOT_PLAIN;
	}

	private Object text() {
		byte[] bytes = this.buffer;
		int start = this.position;
		int end = start;
		int bits = 0;
		for (byte next = bytes[end]; next != '"'; next = bytes[++end]) {
			if (next == '\\' || (next & 0xE0) == 0) {
				return NOT_PLAIN;
			}
			bits |= next;
		}
		this.position = end + 1;
		if (bits >= 0) {
			return ascii(start, end);
		}
		String text = new String(bytes, start, end - start, StandardCharsets.UTF_8);
		return (text.indexOf('\uFFFD') < 0) ? text : NOT_PLAIN;
	}

	private Object number(boolean real) {
		int start = this.position;
		boolean negative = take('-');
		int first = this.position;
		int digits = skipDigits();
		if (digits == 0 || digits > MAX_LONG_DIGITS || (digits > 1 && this.buffer[first] == '0')) {
			return NOT_PLAIN;
		}
		if (this.buffer[this.position] == '.' || this.buffer[this.position] == 'e') {
			return (skipFraction() && this.position - start <= MAX_NUMBER_LENGTH) ? parseDouble(start) : NOT_PLAIN;
		}
		long value = 0;
		for (int i = first; i < this.position; i++) {
			value = value * 10 + (this.buffer[i] - '0');
		}
		long signed = negative ? -value : value;
		return real ? (Object) Double.valueOf((double) signed) : (Object) signed;
	}

	private boolean skipFraction() {
		if (take('.') && skipDigits() == 0) {
			return false;
		}
		if (!take('e')) {
			return true;
		}
		return (take('-') || take('+')) && skipDigits() > 0;
	}

	private int skipDigits() {
		int start = this.position;
		int end = start;
		while (this.buffer[end] >= '0' && this.buffer[end] <= '9') {
			end++;
		}
		this.position = end;
		return end - start;
	}

	private double parseDouble(int start) {
		int length = this.position - start;
		for (int i = 0; i < length; i++) {
			this.number[i] = (char) this.buffer[start + i];
		}
		return NumberInput.parseDouble(this.number, 0, length, true);
	}

	// Right for ASCII, and the only constructor that is small enough to be inlined
	@SuppressWarnings("deprecation")
	private String ascii(int start, int end) {
		return new String(this.buffer, 0, start, end - start);
	}

	@Override
	public int read() throws IOException {
		byte[] one = new byte[1];
		return (read(one, 0, 1) > 0) ? one[0] & 0xFF : -1;
	}

	@Override
	public int read(byte[] target, int offset, int length) throws IOException {
		if (this.rowSize > this.maxRowSize) {
			throw new IOException(DataApiErrors.rowTooLarge(this.maxRowSize));
		}
		if (this.position == this.limit) {
			int count = this.body.read(this.buffer, 0, this.buffer.length - 1);
			if (count < 0) {
				return -1;
			}
			this.position = 0;
			this.limit = count;
			this.buffer[count] = 0;
		}
		int count = Math.min(Math.min(length, PARSER_BYTES), this.limit - this.position);
		System.arraycopy(this.buffer, this.position, target, offset, count);
		this.position += count;
		this.rowSize += count;
		return count;
	}

	@Override
	public void close() throws IOException {
		this.body.close();
	}

}
