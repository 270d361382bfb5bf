package io.github.s2spring.ai.index;

import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

import io.github.s2spring.sql.SqlVector;

/**
 * One entry of an index. Immutable: each {@code with} method returns a changed copy.
 *
 * @param id the record's ID, which is unique within its namespace, is case-sensitive, has
 * at most 255 characters and does not end with a space
 * @param vector the vector, which is stored as {@code F32}
 * @param content the text that hybrid search looks in, or {@code null} for none
 * @param metadata the fields that a {@link MetadataFilter} tests, which are stored as
 * JSON
 */
public record VectorRecord(String id, SqlVector vector, @Nullable String content,
		Map<String, @Nullable Object> metadata) {

	/**
	 * Create a record, with an unmodifiable copy of the metadata. Whether it suits an
	 * index is checked when it is stored.
	 */
	public VectorRecord {
		Assert.notNull(id, "'id' must not be null");
		Assert.notNull(vector, "'vector' must not be null");
		metadata = MetadataJson.copyOf(metadata);
	}

	/**
	 * Create a record without content or metadata.
	 */
	public static VectorRecord of(String id, float... vector) {
		return new VectorRecord(id, SqlVector.of(vector), null, Map.of());
	}

	/**
	 * Return a copy with this text, or with none for {@code null}. An index made by the
	 * Python package cannot store content.
	 */
	public VectorRecord withContent(@Nullable String content) {
		return new VectorRecord(this.id, this.vector, content, this.metadata);
	}

	/**
	 * Return a copy with this metadata in place of the present one. A value may be
	 * {@code null}, or anything that Jackson can write as JSON.
	 */
	public VectorRecord withMetadata(Map<String, ? extends @Nullable Object> metadata) {
		return new VectorRecord(this.id, this.vector, this.content, MetadataJson.copyOf(metadata));
	}

}
