package io.github.s2spring.integration;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import net.ttddyy.dsproxy.support.ProxyDataSourceBuilder;
import org.apache.commons.dbcp2.BasicDataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.jdbc.DataSourceBuilder;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.core.Ordered;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.datasource.UserCredentialsDataSourceAdapter;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

import io.github.s2spring.autoconfigure.fusion.FusionContexts;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.TestHandler;
import io.github.s2spring.jdbc.FusionDataSource;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * Fusion beside other data sources, and under or over other wrappers.
 */
class DataSourceArrangementTests {

	private static final TestDatabase first = Notes.newDatabase();

	private static final TestDatabase second = Notes.newDatabase();

	private final ApplicationContextRunner runner = Applications.on(first.url());

	@AfterAll
	static void dropDatabases() {
		first.close();
		second.close();
	}

	@Test
	void additionalDataSourceIsLeftAloneBesideBoots() {
		this.runner.withUserConfiguration(Additional.class).run((context) -> {
			FusionContexts.assertRunsBoth(context);
			assertThat(databaseOf(context.getBean(DataSource.class))).isEqualTo(first.name());
			assertIsPlain(context.getBean("reports", DataSource.class));
		});
	}

	@Test
	void applicationChoosesWhichOfItsDataSourcesHaveFusion() {
		AtomicReference<HikariDataSource> pool = new AtomicReference<>();
		this.runner.withUserConfiguration(TwoOfItsOwn.class).run((context) -> {
			FusionContexts.assertRunsBoth(context);
			assertIsPlain(context.getBean("dataSource", DataSource.class));
			pool.set(DataSourceUnwrapper.unwrap(context.getBean(DataSource.class), HikariDataSource.class));
			assertThat(pool.get().isRunning()).isTrue();
		});
		assertThat(pool.get().isClosed()).isTrue();
	}

	@ParameterizedTest
	@ValueSource(strings = { "router", "proxied router", "targets" })
	void routerPicksTheDatabaseWhenTheConnectionIsAskedFor(String wrapped) {
		this.runner.run((context) -> {
			UnaryOperator<DataSource> fusion = (target) -> FusionDataSource.wrap(target,
					context.getBean(FusionRegistry.class));
			Router router = new Router(wrapped.equals("targets") ? fusion : UnaryOperator.identity());
			DataSource dataSource = switch (wrapped) {
				case "router" -> fusion.apply(router);
				case "proxied router" -> fusion.apply(ProxyDataSourceBuilder.create(router).build());
				default -> router;
			};
			router.key = "second";
			try (Connection connection = dataSource.getConnection()) {
				router.key = "first";
				new JdbcTemplate(new SingleConnectionDataSource(connection, true)).update("ADD NOTE ?", wrapped);
			}
			assertThat(databaseOf(dataSource)).isEqualTo(first.name());
			assertThat(Notes.in(second)).contains(wrapped);
			assertThat(Notes.in(first)).doesNotContain(wrapped);
		});
	}

	@Test
	void credentialsOfTheThreadCountWhenTheConnectionIsAskedFor() throws SQLException {
		UserCredentialsDataSourceAdapter adapter = new UserCredentialsDataSourceAdapter();
		adapter.setTargetDataSource(new DriverManagerDataSource(first.jdbcUrl(), "nobody", "wrong"));
		adapter.setCredentialsForCurrentThread(first.user(), first.password());
		try (Connection connection = FusionDataSource.wrap(adapter, FusionRegistry.of(TestHandler.ECHO))
			.getConnection()) {
			adapter.removeCredentialsFromCurrentThread();
			assertThat(databaseOf(new SingleConnectionDataSource(connection, true))).isEqualTo(first.name());
		}
	}

	@Test
	void proxyOverFusionSeesCommands() {
		assertThat(statementsSeenByProxy(Ordered.LOWEST_PRECEDENCE)).containsExactly("ECHO TEXT ?",
				"SELECT CONCAT(?, '')", "ADD NOTE ?");
	}

	@Test
	void proxyUnderFusionSeesWhatReachesTheServer() {
		assertThat(statementsSeenByProxy(Ordered.HIGHEST_PRECEDENCE)).containsExactly("SELECT CONCAT(?, '')",
				"INSERT INTO note (text) VALUES (?)");
	}

	@Test
	void poolOtherThanHikariIsConfiguredFoundAndClosed() {
		AtomicReference<BasicDataSource> pool = new AtomicReference<>();
		this.runner
			.withPropertyValues("spring.datasource.type=" + BasicDataSource.class.getName(),
					"spring.datasource.dbcp2.max-total=3")
			.run((context) -> {
				pool.set(DataSourceUnwrapper.unwrap(context.getBean(DataSource.class), BasicDataSource.class));
				assertThat(FusionContexts.query(context, "ECHO TEXT a")).isEqualTo("a");
				assertThat(pool.get().getNumIdle()).isZero();
				FusionContexts.assertRunsBoth(context);
				assertThat(pool.get().getNumIdle()).isOne();
				assertThat(pool.get().getMaxTotal()).isEqualTo(3);
			});
		assertThat(pool.get().isClosed()).isTrue();
	}

	private List<String> statementsSeenByProxy(int order) {
		List<String> seen = new CopyOnWriteArrayList<>();
		AtomicReference<HikariDataSource> pool = new AtomicReference<>();
		this.runner.withBean(Proxying.class, () -> new Proxying(order, seen)).run((context) -> {
			FusionContexts.assertRunsBoth(context);
			context.getBean(JdbcTemplate.class).update("ADD NOTE ?", "proxy " + order);
			pool.set(context.getBean(DataSource.class).unwrap(HikariDataSource.class));
			assertThat(pool.get().isRunning()).isTrue();
		});
		assertThat(pool.get().isClosed()).isTrue();
		assertThat(Notes.in(first)).contains("proxy " + order);
		return seen;
	}

	private static void assertIsPlain(DataSource dataSource) {
		assertThat(databaseOf(dataSource)).isEqualTo(second.name());
		assertThatExceptionOfType(BadSqlGrammarException.class)
			.isThrownBy(() -> new JdbcTemplate(dataSource).execute("ECHO TEXT a"));
	}

	private static String databaseOf(DataSource dataSource) {
		return new JdbcTemplate(dataSource).queryForObject("SELECT DATABASE()", String.class);
	}

	private static DataSource pool(TestDatabase database) {
		return DataSourceBuilder.create()
			.url(database.jdbcUrl())
			.username(database.user())
			.password(database.password())
			.build();
	}

	@Configuration(proxyBeanMethods = false)
	static class Additional {

		@Bean(defaultCandidate = false)
		DataSource reports() {
			return pool(second);
		}

	}

	@Configuration(proxyBeanMethods = false)
	static class TwoOfItsOwn {

		@Bean
		@Primary
		DataSource singleStore(FusionRegistry registry) {
			return FusionDataSource.wrap(pool(first), registry);
		}

		@Bean
		DataSource dataSource() {
			return pool(second);
		}

	}

	static class Router extends AbstractRoutingDataSource {

		String key;

		Router(UnaryOperator<DataSource> wrapper) {
			setTargetDataSources(
					Map.of("first", wrapper.apply(first.dataSource()), "second", wrapper.apply(second.dataSource())));
			afterPropertiesSet();
		}

		@Override
		protected Object determineCurrentLookupKey() {
			return this.key;
		}

	}

	record Proxying(int order, List<String> seen) implements BeanPostProcessor, Ordered {

		@Override
		public Object postProcessAfterInitialization(Object bean, String beanName) {
			return (bean instanceof DataSource dataSource) ? ProxyDataSourceBuilder.create(dataSource)
				.afterQuery((execution, queries) -> queries.forEach((query) -> this.seen.add(query.getQuery())))
				.build() : bean;
		}

		@Override
		public int getOrder() {
			return this.order;
		}

	}

}
