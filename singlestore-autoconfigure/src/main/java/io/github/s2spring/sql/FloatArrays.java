package io.github.s2spring.sql;

import java.util.LinkedHashMap;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.namedparam.SqlParameterSource;

/**
 * Replaces {@code float[]} parameters with their packed bytes. That is what the vendor's
 * driver sends for them; Connector/J would send a serialized Java object.
 */
final class FloatArrays {

	private FloatArrays() {
	}

	static @Nullable Object pack(@Nullable Object value) {
		return (value instanceof float[] elements) ? SqlVector.of(elements).toBytes() : value;
	}

	static @Nullable Object[] packEach(@Nullable Object[] values) {
		@Nullable Object[] packed = new Object[values.length];
		for (int i = 0; i < values.length; i++) {
			packed[i] = pack(values[i]);
		}
		return packed;
	}

	static Map<Object, @Nullable Object> packEach(Map<?, ?> values) {
		Map<Object, @Nullable Object> packed = new LinkedHashMap<>();
		values.forEach((name, value) -> packed.put(name, pack(value)));
		return packed;
	}

	static SqlParameterSource packEach(SqlParameterSource source) {
		return new PackingSource(source);
	}

	private record PackingSource(SqlParameterSource source) implements SqlParameterSource {

		@Override
		public boolean hasValue(String name) {
			return this.source.hasValue(name);
		}

		@Override
		public @Nullable Object getValue(String name) {
			return pack(this.source.getValue(name));
		}

		@Override
		public int getSqlType(String name) {
			return this.source.getSqlType(name);
		}

		@Override
		public @Nullable String getTypeName(String name) {
			return this.source.getTypeName(name);
		}

		@Override
		public String @Nullable [] getParameterNames() {
			return this.source.getParameterNames();
		}

	}

}
