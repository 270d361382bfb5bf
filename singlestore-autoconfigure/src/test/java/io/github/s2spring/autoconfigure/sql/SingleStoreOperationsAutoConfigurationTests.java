package io.github.s2spring.autoconfigure.sql;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import net.ttddyy.dsproxy.support.ProxyDataSourceBuilder;
import org.apache.commons.dbcp2.BasicDataSource;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcClientAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.SQLExceptionTranslator;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.sql.SingleStoreOperations;
import io.github.s2spring.sql.SingleStoreTypes;
import io.github.s2spring.sql.SqlVector;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class SingleStoreOperationsAutoConfigurationTests {

	@AutoClose
	private static final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final ApplicationContextRunner runner = new ApplicationContextRunner()
		.withConfiguration(AutoConfigurations.of(DataSourceAutoConfiguration.class, JdbcTemplateAutoConfiguration.class,
				JdbcClientAutoConfiguration.class, SingleStoreOperationsAutoConfiguration.class))
		.withPropertyValues("spring.datasource.url=" + database.jdbcUrl(),
				"spring.datasource.username=" + database.user(), "spring.datasource.password=" + database.password());

	@Test
	void startsWithoutConnectingAndThenWorks() {
		this.runner.run((context) -> {
			assertThat(context.getBeanFactory().containsSingleton("singleStoreOperations")).isFalse();
			SingleStoreOperations operations = context.getBean(SingleStoreOperations.class);
			assertThat(context.getBean(HikariDataSource.class).isRunning()).isFalse();
			assertThat(operations.show().databases()).map((row) -> row.get("Name")).contains(database.name());
			assertThat(context.getBean(JdbcClient.class)
				.sql("SELECT CAST(? AS BINARY)")
				.param(new float[] { 1, 2 })
				.query(float[].class)
				.single()).containsExactly(1, 2);
		});
	}

	@Test
	void usesTheApplicationsTemplateSettingsAndTranslator() {
		this.runner.withPropertyValues("spring.jdbc.template.max-rows=1")
			.withBean(SQLExceptionTranslator.class,
					() -> (task, sql, ex) -> new PermissionDeniedDataAccessException(task, ex))
			.run((context) -> {
				SingleStoreOperations operations = context.getBean(SingleStoreOperations.class);
				assertThat(operations.show().status()).hasSize(1);
				assertThatExceptionOfType(PermissionDeniedDataAccessException.class)
					.isThrownBy(() -> operations.show().columns("missing"));
			});
	}

	@Test
	void usesTheApplicationsJsonMapperBothWays() {
		record Person(String firstName) {
		}
		record Row(Person person, String text) {
		}
		JsonMapper mapper = JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();
		this.runner.withBean(JsonMapper.class, () -> mapper)
			.run((context) -> assertThat(context.getBean(JdbcClient.class)
				.sql("SELECT :json AS person, :json AS text")
				.param("json", context.getBean(SingleStoreTypes.class).json(new Person("Ada")))
				.query(Row.class)
				.single()).isEqualTo(new Row(new Person("Ada"), "{\"first_name\":\"Ada\"}")));
	}

	@Test
	void knowsTheSizeOfOtherPools() {
		BasicDataSource pool = new BasicDataSource();
		pool.setUrl(database.jdbcUrl());
		pool.setUsername(database.user());
		pool.setPassword(database.password());
		pool.setMaxTotal(3);
		DataSource partitioned = ProxyDataSourceBuilder.create(pool)
			.queryTransformer((statement) -> "SELECT 8 FROM DUAL WHERE ? IS NOT NULL")
			.build();
		this.runner.withBean(DataSource.class, () -> partitioned)
			.run((context) -> assertThatExceptionOfType(InvalidDataAccessApiUsageException.class).isThrownBy(
					() -> context.getBean(SingleStoreOperations.class).select("SELECT 1").parallel().stream(Long.class))
				.withMessageContaining("needs 9 connections at once, but the pool can give it 3"));
	}

	@Test
	void backsOffWithoutASingleDataSource() {
		this.runner.withBean("a", DataSource.class, database::dataSource)
			.withBean("b", DataSource.class, database::dataSource)
			.run((context) -> assertThat(context).doesNotHaveBean(SingleStoreOperations.class)
				.doesNotHaveBean(JdbcClient.class));
	}

	@Test
	void backsOffForTheApplicationsOwnBeans() {
		this.runner
			.withBean("a", SingleStoreOperations.class, () -> SingleStoreOperations.create(database.dataSource()))
			.withBean("b", JdbcClient.class, () -> JdbcClient.create(database.dataSource()))
			.withBean("c", SingleStoreTypes.class, () -> SingleStoreTypes.create())
			.run((context) -> assertThat(context).hasSingleBean(SingleStoreOperations.class)
				.hasSingleBean(JdbcClient.class)
				.hasSingleBean(SingleStoreTypes.class));
	}

	@Test
	void mapsWithoutTheOptionalLibraries() throws Exception {
		List<URL> urls = new ArrayList<>();
		for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
			if (!Path.of(entry).getFileName().toString().matches("(bson|arrow|singlestore-jdbc|HikariCP)-.*")) {
				urls.add(Path.of(entry).toUri().toURL());
			}
		}
		try (URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new),
				ClassLoader.getPlatformClassLoader())) {
			assertThatExceptionOfType(ClassNotFoundException.class)
				.isThrownBy(() -> loader.loadClass("org.bson.Document"));
			Callable<?> mapping = (Callable<?>) loader.loadClass(Mapping.class.getName())
				.getConstructor()
				.newInstance();
			assertThat(mapping.call()).isEqualTo("Row[vector=VECTOR(1, F32) [1.0], json={a=1}]");
		}
	}

	@Test
	void registersHints() {
		RuntimeHints hints = new RuntimeHints();
		new SqlRuntimeHints().registerHints(hints, getClass().getClassLoader());
		assertThat(hints).matches(RuntimeHintsPredicates.proxies().forInterfaces(ResultSet.class))
			.matches(RuntimeHintsPredicates.reflection().onMethodInvocation(ResultSet.class, "findColumn"))
			.matches(RuntimeHintsPredicates.reflection()
				.onMethodInvocation(JdbcClient.StatementSpec.class, "withMaxRows"))
			.matches(RuntimeHintsPredicates.reflection()
				.onMethodInvocation(ClassUtils.getMethod(SqlVector.class, "valueOf", byte[].class)))
			.matches(RuntimeHintsPredicates.reflection().onType(HikariDataSource.class));
	}

	public static class Mapping implements Callable<String> {

		@Override
		public String call() {
			record Row(SqlVector vector, Map<String, Object> json) {
			}
			JdbcDataSource dataSource = new JdbcDataSource();
			dataSource.setURL("jdbc:h2:mem:");
			return SingleStoreTypes.create()
				.jdbcClient(new NamedParameterJdbcTemplate(dataSource))
				.sql("SELECT X'0000803f' AS \"vector\", '{\"a\":1}' AS \"json\"")
				.query(Row.class)
				.single()
				.toString();
		}

	}

}
