package io.github.s2spring.sql;

import java.nio.ByteBuffer;
import java.sql.PreparedStatement;
import java.sql.SQLException;

import org.bson.BsonDocument;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.bson.codecs.BsonDocumentCodec;
import org.bson.codecs.DocumentCodec;
import org.bson.conversions.Bson;
import org.springframework.jdbc.support.SqlValue;
import org.springframework.util.Assert;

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
		ByteBuffer buffer = new RawBsonDocument(document.toBsonDocument(), new BsonDocumentCodec()).getByteBuffer()
			.asNIO();
		byte[] encoded = new byte[buffer.remaining()];
		buffer.get(encoded);
		return new SqlBson(encoded);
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

}
