package io.github.s2spring.test.internal.front;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.UnaryOperator;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.dialect.ClientSession;
import io.github.s2spring.test.internal.dialect.StatementPlan;
import io.github.s2spring.test.internal.value.Bson;
import io.github.s2spring.test.internal.value.EmulatedType;
import io.github.s2spring.test.internal.value.JsonText;
import io.github.s2spring.test.internal.value.PackedVectorType;

/**
 * A column of a result, changed from the engine's type to the one that SingleStore sends.
 */
final class TranslatedColumn {

	private static final int BIT = 16;

	private static final int JSON = 245;

	private static final int TINY_BLOB = 249;

	private static final int MEDIUM_BLOB = 250;

	private static final int LONG_BLOB = 251;

	private static final int BLOB = 252;

	private static final int VARCHAR = 253;

	private static final int CHAR = 254;

	private static final int BINARY_CHARSET = 63;

	private static final int UTF8_CHARSET = 45;

	private static final int BLOB_FLAG = 0x10;

	private static final int BINARY_FLAG = 0x80;

	private static final int ENUM_OR_SET_FLAGS = 0x100 | 0x800;

	/** The longest character, by which the engine multiplies a text column's length. */
	private static final long CHARACTER_SIZE = 4;

	private final byte[] names;

	private final long length;

	private final byte[] trailer;

	private int charset;

	private int type;

	private int flags;

	private byte[] extension = {};

	private @Nullable UnaryOperator<byte[]> conversion;

	TranslatedColumn(byte[] definition, int position, StatementPlan plan, ClientSession session) {
		PacketReader reader = new PacketReader(definition, 0);
		reader.countedText();
		String database = reader.countedText();
		reader.countedText();
		String table = reader.countedText();
		String label = reader.countedText();
		String name = reader.countedText();
		this.names = Arrays.copyOf(definition, reader.position());
		boolean json = reader.countedText().endsWith("json");
		reader.length();
		this.charset = reader.integer(2);
		this.length = Integer.toUnsignedLong(reader.integer(4));
		this.type = reader.integer(1);
		this.flags = reader.integer(2);
		this.trailer = reader.rest();
		EmulatedType declared = (this.type >= TINY_BLOB && this.type <= VARCHAR && !json)
				? plan.resultType(position, label, database, table, name) : null;
		if (json) {
			becomeJson(JsonText::normalize);
		}
		else if (declared == null || !become(declared, session)) {
			correctMySqlType();
		}
	}

	byte[] definition() {
		return new PacketWriter().bytes(this.names)
			.integer(12L + this.extension.length, 1)
			.integer(this.charset, 2)
			.integer(this.length, 4)
			.integer(this.type, 1)
			.integer(this.flags, 2)
			.bytes(this.trailer)
			.bytes(this.extension)
			.toPacket();
	}

	boolean converts() {
		return this.conversion != null;
	}

	byte[] convert(byte[] value) {
		return (this.conversion != null) ? this.conversion.apply(value) : value;
	}

	/**
	 * Return the size of a value in a binary row, or -1 if each value states its size.
	 */
	int binarySize() {
		return switch (this.type) {
			case 1 -> 1;
			case 2, 13 -> 2;
			case 3, 4, 9 -> 4;
			case 5, 8 -> 8;
			default -> -1;
		};
	}

	private boolean become(EmulatedType declared, ClientSession session) {
		if (declared.isBinary() != (this.charset == BINARY_CHARSET)) {
			return false;
		}
		if (declared instanceof PackedVectorType vector) {
			becomeVector(vector, session);
		}
		else if (declared == EmulatedType.Simple.BSON) {
			this.type = LONG_BLOB;
			this.extension = session.sendsExtendedTypes() ? new byte[] { 1 } : this.extension;
		}
		else if (declared == EmulatedType.Simple.BSON_AS_JSON) {
			this.charset = UTF8_CHARSET;
			becomeJson((bson) -> Bson.toJson(bson).getBytes(StandardCharsets.UTF_8));
		}
		else if (declared == EmulatedType.Simple.JSON) {
			becomeJson(JsonText::normalize);
		}
		else {
			// Geography, which is read as text
			this.type = CHAR;
			this.flags &= ~BLOB_FLAG;
		}
		return true;
	}

	private void becomeJson(UnaryOperator<byte[]> conversion) {
		this.type = JSON;
		this.conversion = conversion;
	}

	private void becomeVector(PackedVectorType vector, ClientSession session) {
		this.type = VARCHAR;
		this.flags &= ~BLOB_FLAG;
		if (!session.sendsPackedVectors()) {
			this.charset = UTF8_CHARSET;
			this.flags &= ~BINARY_FLAG;
			this.conversion = (packed) -> vector.element().toJson(packed).getBytes(StandardCharsets.US_ASCII);
		}
		if (session.sendsExtendedTypes()) {
			this.extension = new PacketWriter().integer(2, 1)
				.integer(vector.dimensions(), 4)
				.integer(vector.element().code(), 1)
				.toPacket();
		}
	}

	private void correctMySqlType() {
		if (this.type == BLOB) {
			this.type = blobOfLength();
		}
		else if (this.type == CHAR && (this.flags & ENUM_OR_SET_FLAGS) != 0) {
			this.type = VARCHAR;
		}
		else if (this.type == BIT) {
			this.conversion = TranslatedColumn::padBits;
		}
	}

	private int blobOfLength() {
		if (this.length <= 0xFF * CHARACTER_SIZE) {
			return TINY_BLOB;
		}
		if (this.length <= 0xFFFF * CHARACTER_SIZE) {
			return BLOB;
		}
		return (this.length <= 0xFFFFFF * CHARACTER_SIZE) ? MEDIUM_BLOB : LONG_BLOB;
	}

	private static byte[] padBits(byte[] bits) {
		return new PacketWriter().bytes(new byte[Math.max(0, Long.BYTES - bits.length)]).bytes(bits).toPacket();
	}

}
