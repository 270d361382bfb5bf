package io.github.s2spring.sql;

import java.sql.PreparedStatement;
import java.sql.SQLException;

import org.bson.BsonBinaryWriter;
import org.bson.BsonDocument;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.bson.codecs.BsonDocumentCodec;
import org.bson.codecs.DocumentCodec;
import org.bson.codecs.EncoderContext;
import org.bson.conversions.Bson;
import org.bson.io.BasicOutputBuffer;
import org.springframework.jdbc.support.SqlValue;
import org.springframework.util.Assert;

import io.github.s2spring.internal.sql.WellFormedText;

/**
 * A parameter for a {@code BSON} column. Needs {@code org.mongodb:bson}.
 */
public final class SqlBson implements SqlValue {

	private final byte[] encoded;

	private SqlBson(byte[] encoded) {
		this.encoded = encoded;
	}

	/**
	 * Encode a {@code Document}, a {@code BsonDocument} or any other {@code Bson}.
	 */
	public static SqlBson of(Bson document) {
		BasicOutputBuffer buffer = new WellFormedBuffer();
		try (BsonBinaryWriter writer = new BsonBinaryWriter(buffer)) {
			new BsonDocumentCodec().encode(writer, document.toBsonDocument(), EncoderContext.builder().build());
		}
		return new SqlBson(buffer.toByteArray());
	}

	static byte[] encode(Object value) {
		return ((value instanceof SqlBson bson) ? bson : of((Bson) value)).encoded;
	}

	/**
	 * Decode raw BSON, or the Extended JSON that {@code column :> JSON} gives.
	 */
	static Object decode(Object value, Class<?> target) {
		RawBsonDocument raw = (value instanceof byte[] bytes) ? new RawBsonDocument(bytes)
				: RawBsonDocument.parse(value.toString());
		if (target == RawBsonDocument.class) {
			return raw;
		}
		if (target == BsonDocument.class) {
			return raw.decode(new BsonDocumentCodec());
		}
		Assert.isTrue(target == Document.class, () -> "BSON cannot be read as " + target.getName());
		return raw.decode(new DocumentCodec());
	}

	@Override
	public void setValue(PreparedStatement statement, int index) throws SQLException {
		statement.setBytes(index, this.encoded);
	}

	@Override
	public void cleanup() {
	}

	/**
	 * The library's own buffer writes half a character as bytes that are not UTF-8.
	 */
	private static final class WellFormedBuffer extends BasicOutputBuffer {

		@Override
		public void writeString(String text) {
			super.writeString(WellFormedText.require(text, "A value of the BSON document"));
		}

		@Override
		public void writeCString(String name) {
			super.writeCString(WellFormedText.require(name, "A name in the BSON document"));
		}

	}

}
