package io.github.s2spring.sql;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ResultSetExtractor;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.namedparam.MapSqlParameterSource;
import org.springframework.jdbc.core.namedparam.SimplePropertySqlParameterSource;
import org.springframework.jdbc.core.namedparam.SqlParameterSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Spring's client, with {@code float[]} parameters and the mappers of
 * {@link ColumnMappers}. Spring has no hook for either. All else is passed on.
 */
final class TypedJdbcClient implements JdbcClient {

	private final JdbcClient client;

	private final Supplier<ColumnMappers> mappers;

	TypedJdbcClient(JdbcClient client, Supplier<ColumnMappers> mappers) {
		this.client = client;
		this.mappers = mappers;
	}

	@Override
	public StatementSpec sql(String sql) {
		return new TypedStatement(this.client.sql(sql));
	}

	@SuppressWarnings("unchecked")
	private static SqlParameterSource asSource(Object parameters) {
		if (parameters instanceof SqlParameterSource source) {
			return source;
		}
		return (parameters instanceof Map<?, ?> map) ? new MapSqlParameterSource((Map<String, ?>) map)
				: new SimplePropertySqlParameterSource(parameters);
	}

	public final class TypedStatement implements StatementSpec {

		private final StatementSpec spec;

		TypedStatement(StatementSpec spec) {
			this.spec = spec;
		}

		@Override
		public StatementSpec withFetchSize(int fetchSize) {
			this.spec.withFetchSize(fetchSize);
			return this;
		}

		@Override
		public StatementSpec withMaxRows(int maxRows) {
			this.spec.withMaxRows(maxRows);
			return this;
		}

		@Override
		public StatementSpec withQueryTimeout(int queryTimeout) {
			this.spec.withQueryTimeout(queryTimeout);
			return this;
		}

		@Override
		public StatementSpec param(@Nullable Object value) {
			this.spec.param(FloatArrays.pack(value));
			return this;
		}

		@Override
		public StatementSpec param(int jdbcIndex, @Nullable Object value) {
			this.spec.param(jdbcIndex, FloatArrays.pack(value));
			return this;
		}

		@Override
		public StatementSpec param(int jdbcIndex, @Nullable Object value, int sqlType) {
			this.spec.param(jdbcIndex, FloatArrays.pack(value), sqlType);
			return this;
		}

		@Override
		public StatementSpec param(String name, @Nullable Object value) {
			this.spec.param(name, FloatArrays.pack(value));
			return this;
		}

		@Override
		public StatementSpec param(String name, @Nullable Object value, int sqlType) {
			this.spec.param(name, FloatArrays.pack(value), sqlType);
			return this;
		}

		@Override
		public StatementSpec params(Object... values) {
			this.spec.params(Arrays.asList(FloatArrays.packEach(values)));
			return this;
		}

		@Override
		public StatementSpec params(List<?> values) {
			this.spec.params(Arrays.asList(FloatArrays.packEach(values.toArray())));
			return this;
		}

		@Override
		public StatementSpec params(Map<String, ?> values) {
			this.spec.params(FloatArrays.packEach(values));
			return this;
		}

		@Override
		public StatementSpec paramSource(Object source) {
			this.spec.paramSource(FloatArrays.packEach(asSource(source)));
			return this;
		}

		@Override
		public StatementSpec paramSource(SqlParameterSource source) {
			this.spec.paramSource(FloatArrays.packEach(source));
			return this;
		}

		@Override
		public ResultQuerySpec query() {
			return this.spec.query();
		}

		@Override
		public <T> MappedQuerySpec<@Nullable T> query(Class<T> type) {
			RowMapper<@Nullable T> mapper = TypedJdbcClient.this.mappers.get().forOneQuery(type);
			return (mapper != null) ? this.spec.query(mapper) : this.spec.query(type);
		}

		@Override
		public <T extends @Nullable Object> MappedQuerySpec<T> query(RowMapper<T> mapper) {
			return this.spec.query(mapper);
		}

		@Override
		public void query(RowCallbackHandler handler) {
			this.spec.query(handler);
		}

		@Override
		public <T extends @Nullable Object> T query(ResultSetExtractor<T> extractor) {
			return this.spec.query(extractor);
		}

		@Override
		public int update() {
			return this.spec.update();
		}

		@Override
		public int update(KeyHolder keys) {
			return this.spec.update(keys);
		}

		@Override
		public int update(KeyHolder keys, String... keyColumnNames) {
			return this.spec.update(keys, keyColumnNames);
		}

		// New in Framework 7.1, and written so that it also compiles against 7.0
		@SuppressWarnings("MissingOverride")
		public BatchSpec batch() {
			return (BatchSpec) Objects.requireNonNull(
					ReflectionUtils.invokeMethod(ClassUtils.getMethod(StatementSpec.class, "batch"), this.spec));
		}

	}

}
