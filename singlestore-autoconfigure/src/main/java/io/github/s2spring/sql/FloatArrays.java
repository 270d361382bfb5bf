package io.github.s2spring.sql;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.SqlParameter;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.jdbc.core.SqlTypeValue;
import org.springframework.jdbc.core.StatementCreatorUtils;
import org.springframework.jdbc.core.namedparam.SqlParameterSource;

/**
 * Has {@code float[]} parameters bind as their packed bytes, on SingleStore alone. That
 * is what the vendor's driver sends for them; Connector/J would send a serialized Java
 * object.
 */
final class FloatArrays {

	private FloatArrays() {
	}

	static @Nullable Object pack(@Nullable Object value) {
		if (value instanceof SqlParameterValue typed && typed.getValue() instanceof float[] elements) {
			return new SqlParameterValue(typed, new Packed(elements));
		}
		return (value instanceof float[] elements) ? new Packed(elements) : value;
	}

	static @Nullable Object[] packEach(@Nullable Object[] values) {
		@Nullable Object[] packed = new Object[values.length];
		for (int i = 0; i < values.length; i++) {
			packed[i] = pack(values[i]);
		}
		return packed;
	}

	static Map<String, ?> packEach(Map<String, ?> values) {
		Map<String, @Nullable Object> packed = new LinkedHashMap<>();
		values.forEach((name, value) -> packed.put(name, pack(value)));
		return packed;
	}

	static SqlParameterSource packEach(SqlParameterSource source) {
		return new PackingSource(source);
	}

	private static final class Packed implements SqlTypeValue {

		private final float[] elements;

		Packed(float[] elements) {
			this.elements = elements;
		}

		@Override
		public void setTypeValue(PreparedStatement statement, int index, int sqlType, @Nullable String typeName)
				throws SQLException {
			if (DatabaseProducts.isSingleStore(statement)) {
				statement.setBytes(index, SqlVector.of(this.elements).toBytes());
			}
			else {
				StatementCreatorUtils.setParameterValue(statement, index, new SqlParameter(sqlType, typeName),
						this.elements);
			}
		}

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
