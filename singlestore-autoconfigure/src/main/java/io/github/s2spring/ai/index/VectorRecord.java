package io.github.s2spring.ai.index;

import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

import io.github.s2spring.sql.SqlVector;

/**
 * One entry of an index.
 *
 * @param id unique within its namespace, case-sensitive, and at most 255 characters
 * @param vector stored as {@code F32}
 * @param content the text that hybrid search looks in
 * @param metadata stored as JSON
 */
public record VectorRecord(String id, SqlVector vector, @Nullable String content,
		Map<String, @Nullable Object> metadata) {

	public VectorRecord {
		Assert.notNull(id, "'id' must not be null");
		Assert.notNull(vector, "'vector' must not be null");
		metadata = MetadataJson.copyOf(metadata);
	}

	public static VectorRecord of(String id, float... vector) {
		return new VectorRecord(id, SqlVector.of(vector), null, Map.of());
	}

	public VectorRecord withContent(@Nullable String content) {
		return new VectorRecord(this.id, this.vector, content, this.metadata);
	}

	public VectorRecord withMetadata(Map<String, ? extends @Nullable Object> metadata) {
		return new VectorRecord(this.id, this.vector, this.content, MetadataJson.copyOf(metadata));
	}

}
