package io.github.s2spring.ingest;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

import org.jspecify.annotations.Nullable;
import org.springframework.util.FastByteArrayOutputStream;

import io.github.s2spring.internal.sql.TemporalText;
import io.github.s2spring.internal.sql.TemporalText.Fraction;

/**
 * Rows in the default format of {@code LOAD DATA}: UTF-8, a tab after each field but the
 * last, and a backslash to escape. Bytes are written in hexadecimal. This is the loader's
 * hot path, so the usual types are written with no text in between.
 */
final class TextBuffer {

	private static final VarHandle TWO_BYTES = MethodHandles.byteArrayViewVarHandle(short[].class,
			ByteOrder.BIG_ENDIAN);

	private static final short[] DECIMAL_PAIRS = pairs(10);

	private static final short[] HEX_PAIRS = pairs(16);

	/** Room for any long or date-time, and the separator after it. */
	private static final int FIXED_FIELD_SIZE = 32;

	/** Any number of this many digits fits a long. */
	private static final int LONG_DIGITS = 18;

	private byte[] bytes;

	private int length;

	TextBuffer(int capacity) {
		this.bytes = new byte[capacity];
	}

	/**
	 * Returns the text of a value from a {@link ValueConverter}, other than bytes.
	 */
	static String toText(Object value) {
		if (value instanceof LocalDateTime dateTime) {
			return TemporalText.format(dateTime, Fraction.MICROS_TRIMMED);
		}
		return (value instanceof BigDecimal decimal) ? decimal.toPlainString() : value.toString();
	}

	int length() {
		return this.length;
	}

	InputStream open(boolean compressed) {
		if (!compressed) {
			return new ByteArrayInputStream(this.bytes, 0, this.length);
		}
		FastByteArrayOutputStream packed = new FastByteArrayOutputStream(this.length / 4 + 1);
		try (OutputStream gzip = new FastGzipStream(packed)) {
			gzip.write(this.bytes, 0, this.length);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		return new ByteArrayInputStream(packed.toByteArrayUnsafe());
	}

	void writeRow(@Nullable Object[] values) {
		for (Object value : values) {
			writeField(value);
			this.bytes[this.length++] = '\t';
		}
		this.bytes[this.length - 1] = '\n';
	}

	private void writeField(@Nullable Object value) {
		if (value instanceof String text) {
			writeText(text);
		}
		else if (value instanceof Long || value instanceof Integer) {
			writeNumber(((Number) value).longValue(), 0);
		}
		else if (value instanceof BigDecimal decimal && decimal.scale() >= 0 && decimal.scale() <= LONG_DIGITS
				&& decimal.precision() <= LONG_DIGITS) {
			writeNumber(decimal.scaleByPowerOfTen(decimal.scale()).longValue(), decimal.scale());
		}
		else if (value instanceof LocalDateTime dateTime) {
			writeDateTime(dateTime);
		}
		else if (value instanceof byte[] binary) {
			writeHex(binary);
		}
		else if (value != null) {
			writeText(toText(value));
		}
		else {
			reserve(FIXED_FIELD_SIZE);
			this.bytes[this.length++] = '\\';
			this.bytes[this.length++] = 'N';
		}
	}

	private void writeText(String text) {
		reserve(text.length() + 1L);
		byte[] target = this.bytes;
		int at = this.length;
		for (int i = 0; i < text.length(); i++) {
			char ch = text.charAt(i);
			if (ch >= 0x80 || ch <= '\n' || ch == '\\') {
				writeEscaped(text.getBytes(StandardCharsets.UTF_8));
				return;
			}
			target[at + i] = (byte) ch;
		}
		this.length += text.length();
	}

	private void writeEscaped(byte[] utf8) {
		reserve(2L * utf8.length + 1);
		for (byte next : utf8) {
			if (next == '\\' || next == '\t' || next == '\n') {
				this.bytes[this.length++] = '\\';
			}
			this.bytes[this.length++] = (next != '\t') ? ((next != '\n') ? next : (byte) 'n') : (byte) 't';
		}
	}

	/**
	 * Writes the number with so many of its digits after the point.
	 */
	private void writeNumber(long number, int scale) {
		reserve(FIXED_FIELD_SIZE);
		byte[] target = this.bytes;
		// Written backwards, and kept negative since MIN_VALUE has no opposite
		int end = this.length + FIXED_FIELD_SIZE;
		int at = end;
		long rest = (number > 0) ? -number : number;
		for (int digits = 0; rest != 0 || digits <= scale; digits++) {
			if (digits == scale && scale > 0) {
				target[--at] = '.';
			}
			target[--at] = (byte) ('0' - rest % 10);
			rest /= 10;
		}
		if (number < 0) {
			target[--at] = '-';
		}
		System.arraycopy(target, at, target, this.length, end - at);
		this.length += end - at;
	}

	@SuppressWarnings("JavaLocalDateTimeGetNano")
	private void writeDateTime(LocalDateTime value) {
		reserve(FIXED_FIELD_SIZE);
		writePair(value.getYear() / 100);
		writePair(value.getYear() % 100);
		writePair('-', value.getMonthValue());
		writePair('-', value.getDayOfMonth());
		writePair(' ', value.getHour());
		writePair(':', value.getMinute());
		writePair(':', value.getSecond());
		int micros = value.getNano() / 1000;
		if (micros != 0) {
			writePair('.', micros / 10_000);
			writePair(micros / 100 % 100);
			writePair(micros % 100);
		}
	}

	private void writePair(char before, int number) {
		this.bytes[this.length++] = (byte) before;
		writePair(number);
	}

	private void writePair(int number) {
		TWO_BYTES.set(this.bytes, this.length, DECIMAL_PAIRS[number]);
		this.length += 2;
	}

	private void writeHex(byte[] binary) {
		reserve(2L * binary.length + 1);
		byte[] target = this.bytes;
		int at = this.length;
		for (int i = 0; i < binary.length; i++) {
			TWO_BYTES.set(target, at + 2 * i, HEX_PAIRS[binary[i] & 0xFF]);
		}
		this.length += 2 * binary.length;
	}

	private void reserve(long size) {
		if (this.length + size > this.bytes.length) {
			long needed = this.length + size;
			this.bytes = Arrays.copyOf(this.bytes, Math.toIntExact(needed + Math.min(needed, 1 << 22)));
		}
	}

	/**
	 * Returns the two digits of each number below the square of the radix.
	 */
	private static short[] pairs(int radix) {
		short[] pairs = new short[radix * radix];
		for (int i = 0; i < pairs.length; i++) {
			pairs[i] = (short) (Character.forDigit(i / radix, radix) << Byte.SIZE
					| Character.forDigit(i % radix, radix));
		}
		return pairs;
	}

	/**
	 * At the default level, compressing would be slower than most networks.
	 */
	private static final class FastGzipStream extends GZIPOutputStream {

		FastGzipStream(OutputStream out) throws IOException {
			super(out, 1 << 16);
			this.def.setLevel(Deflater.BEST_SPEED);
		}

	}

}
