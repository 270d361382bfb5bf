package io.github.s2spring.sql;

import java.lang.reflect.Method;
import java.sql.Types;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

import javax.sql.DataSource;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.namedparam.MapSqlParameterSource;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.namedparam.SqlParameterSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.jdbc.FusionDataSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

/**
 * On a database that is not SingleStore, the client must be no different from Spring's.
 */
class TypedJdbcClientTests {

	@AutoClose
	private final SingleConnectionDataSource dataSource = new SingleConnectionDataSource("jdbc:h2:mem:", true);

	private final JdbcClient spring = JdbcClient.create(this.dataSource);

	private final JdbcClient client = SingleStoreTypes.create()
		.jdbcClient(new NamedParameterJdbcTemplate(this.dataSource));

	@Test
	void floatArraysReachTheDriverUnchanged() {
		float[] floats = { 1, 2 };
		assertThat(this.client.sql("SELECT CAST(? AS JAVA_OBJECT)").param(floats).query().singleValue())
			.isEqualTo(floats);
		assertSame((client) -> client.sql("SELECT :v").param("v", floats, Types.JAVA_OBJECT).query().singleValue());
		assertSame((client) -> client.sql("SELECT :v").paramSource(Map.of("v", floats)).query().singleValue());
	}

	@Test
	void columnsMapOrFailAsWithSpring() {
		record Floats(float[] v) {
		}
		record Mapped(Map<String, Object> v) {
		}
		for (String value : List.of("ARRAY[1.5, 2]", "'1.5,2'", "X'0102'", "'{}'", "NULL")) {
			String sql = "SELECT " + value + " AS v";
			assertSame((client) -> client.sql(sql).query(float[].class).list().get(0));
			assertSame((client) -> client.sql(sql).query(Floats.class).single().v());
			assertSame((client) -> client.sql(sql).query(Mapped.class).single());
		}
	}

	@Test
	void settingsAndKeysArePassedOn() {
		this.client.sql("CREATE TABLE t (id INT AUTO_INCREMENT PRIMARY KEY, n INT)").update();
		KeyHolder keys = new GeneratedKeyHolder();
		this.client.sql("INSERT INTO t (n) VALUES (?)").param(5).update(keys);
		assertThat(keys.getKey()).isEqualTo(1);
		this.client.sql("INSERT INTO t (n) VALUES (:n)").param("n", 6).update(keys, "N");
		assertThat(keys.getKey()).isEqualTo(6);
		assertThat(this.client.sql("SELECT n FROM t ORDER BY n").withMaxRows(1).query(int.class).list())
			.containsExactly(5);
		assertThat(this.client.sql("SELECT n FROM t")
			.withFetchSize(7)
			.withQueryTimeout(90)
			.query((rows, number) -> List.of(rows.getStatement().getFetchSize(), rows.getStatement().getQueryTimeout()))
			.set()).containsExactly(List.of(7, 90));
	}

	@Test
	void batchesAreSpringsOwn() {
		Method batch = ClassUtils.getMethodIfAvailable(JdbcClient.StatementSpec.class, "batch");
		assumeThat(batch).as("Framework 7.1 or later").isNotNull();
		assertThat(ReflectionUtils.invokeMethod(batch, this.client.sql("")))
			.hasSameClassAs(ReflectionUtils.invokeMethod(batch, this.spring.sql("")));
	}

	@Test
	void everyFluentMethodOfThisSpringVersionStaysOnTheTypedStatement() {
		JdbcClient.StatementSpec statement = this.client.sql("SELECT 1");
		Map<Class<?>, Object> samples = Map.of(int.class, 1, String.class, "a", Object.class, Map.of(), Object[].class,
				new Object[0], List.class, List.of(), Map.class, Map.of(), SqlParameterSource.class,
				new MapSqlParameterSource());
		assertThat(JdbcClient.StatementSpec.class.getMethods())
			.filteredOn((method) -> method.getReturnType() == JdbcClient.StatementSpec.class)
			.hasSizeGreaterThan(12)
			.allSatisfy((method) -> assertThat(
					method.invoke(statement, Stream.of(method.getParameterTypes()).map(samples::get).toArray()))
				.isSameAs(statement));
	}

	@Test
	void aFusionResultIsMappedWithoutADatabase() {
		record Row(Map<String, Object> settings) {
		}
		DataSource down = FusionDataSource.wrap(new DriverManagerDataSource("jdbc:none:"),
				FusionRegistry.of(new ShowSettings()));
		assertThat(SingleStoreTypes.create()
			.jdbcClient(new NamedParameterJdbcTemplate(down))
			.sql("SHOW SETTINGS")
			.query(Row.class)
			.single()).isEqualTo(new Row(Map.of("a", 1)));
	}

	private void assertSame(Function<JdbcClient, Object> query) {
		List<String> outcomes = Stream.of(this.client, this.spring).map((client) -> {
			try {
				return ObjectUtils.nullSafeToString(query.apply(client));
			}
			catch (RuntimeException ex) {
				return ex.getClass().getName();
			}
		}).toList();
		assertThat(outcomes.get(0)).isEqualTo(outcomes.get(1));
	}

	@FusionGrammar("SHOW SETTINGS;")
	static class ShowSettings implements SQLHandler {

		@Override
		public FusionSQLResult run(FusionParams params, FusionContext context) {
			record Text(String settings) {
			}
			return FusionSQLResult.of(Text.class, List.of(new Text("{\"a\": 1}")));
		}

	}

}
