package io.github.s2spring.functions;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Builds ROWDAT_1 batches without the code under test.
 */
public final class Rowdat {

	private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

	public static byte[] of(long id, Object... cells) {
		return new Rowdat().row(id, cells).toBytes();
	}

	public Rowdat row(long id, Object... cells) {
		this.bytes.writeBytes(int64(id));
		for (Object cell : cells) {
			this.bytes.write((cell != null) ? 0 : 1);
			if (cell instanceof String text) {
				blob(text.getBytes(StandardCharsets.UTF_8));
			}
			else if (cell instanceof byte[] blob) {
				blob(blob);
			}
			else if (cell instanceof Double number) {
				this.bytes.writeBytes(int64(Double.doubleToLongBits(number)));
			}
			else {
				this.bytes.writeBytes(int64((cell != null) ? ((Number) cell).longValue() : 0));
			}
		}
		return this;
	}

	private void blob(byte[] value) {
		this.bytes.writeBytes(int64(value.length));
		this.bytes.writeBytes(value);
	}

	public static byte[] int64(long value) {
		return ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putLong(value).array();
	}

	public byte[] toBytes() {
		return this.bytes.toByteArray();
	}

}
