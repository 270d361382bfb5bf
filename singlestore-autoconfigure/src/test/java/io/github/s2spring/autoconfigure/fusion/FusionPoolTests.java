package io.github.s2spring.autoconfigure.fusion;

import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;

import javax.management.ObjectName;
import javax.sql.DataSource;

import com.zaxxer.hikari.HikariConfigMXBean;
import com.zaxxer.hikari.HikariDataSource;
import io.micrometer.core.instrument.MeterRegistry;
import net.bytebuddy.ByteBuddy;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.autoconfigure.jmx.JmxAutoConfiguration;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.jdbc.DataSourceBuilder;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.boot.jdbc.autoconfigure.health.DataSourceHealthContributorAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.metrics.DataSourcePoolMetricsAutoConfiguration;
import org.springframework.boot.micrometer.metrics.autoconfigure.CompositeMeterRegistryAutoConfiguration;
import org.springframework.boot.micrometer.metrics.autoconfigure.MetricsAutoConfiguration;
import org.springframework.boot.micrometer.metrics.autoconfigure.export.simple.SimpleMetricsExportAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.cloud.autoconfigure.ConfigurationPropertiesRebinderAutoConfiguration;
import org.springframework.cloud.autoconfigure.RefreshAutoConfiguration;
import org.springframework.cloud.context.environment.EnvironmentChangeEvent;
import org.springframework.cloud.context.scope.refresh.RefreshScope;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.autoconfigure.connection.SingleStoreExceptionTranslator;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.fusion.TestHandler;
import io.github.s2spring.jdbc.FusionDataSource;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * What other code expects of the pool still holds with Fusion on.
 */
class FusionPoolTests {

	@AutoClose
	private static final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final ApplicationContextRunner runner = FusionContexts.withEcho(database.url())
		.withPropertyValues("spring.datasource.hikari.maximum-pool-size=3");

	@Test
	void beanIsTheLivePool() {
		this.runner.withConfiguration(AutoConfigurations.of(JmxAutoConfiguration.class))
			.withPropertyValues("spring.jmx.enabled=true", "spring.jmx.default-domain=fusion-pool")
			.run((context) -> {
				FusionContexts.assertRunsBoth(context);
				HikariDataSource pool = context.getBean(HikariDataSource.class);
				assertThat(pool.isRunning()).isTrue();
				assertThat(pool.getMaximumPoolSize()).isEqualTo(3);
				assertThat(pool.unwrap(HikariDataSource.class)).isSameAs(pool);
				assertThat(DataSourceUnwrapper.unwrap(pool, HikariConfigMXBean.class, HikariDataSource.class))
					.isSameAs(pool);
				assertThat(FusionDataSource.wrap(pool, context.getBean(FusionRegistry.class))).isSameAs(pool);
				assertThat(ManagementFactory.getPlatformMBeanServer()
					.queryNames(new ObjectName("*:name=dataSource,*"), null)).hasSize(1);
			});
	}

	@ParameterizedTest
	@ValueSource(strings = { "com.zaxxer.hikari.HikariDataSource", "org.apache.commons.dbcp2.BasicDataSource" })
	void survivesSpringCloudsRefresh(String type) {
		this.runner
			.withConfiguration(AutoConfigurations.of(RefreshAutoConfiguration.class,
					ConfigurationPropertiesRebinderAutoConfiguration.class))
			.withPropertyValues("spring.datasource.type=" + type, "spring.datasource.hikari.pool-name=sealed")
			.run((context) -> {
				FusionContexts.assertRunsBoth(context);
				context.publishEvent(new EnvironmentChangeEvent(Set.of("spring.datasource.hikari.pool-name")));
				FusionContexts.assertRunsBoth(context);
			});
	}

	@Test
	void metricsAndHealthSeeThePool() {
		this.runner
			.withConfiguration(AutoConfigurations.of(MetricsAutoConfiguration.class,
					SimpleMetricsExportAutoConfiguration.class, CompositeMeterRegistryAutoConfiguration.class,
					FusionPoolMetadataAutoConfiguration.class, DataSourcePoolMetricsAutoConfiguration.class,
					DataSourceHealthContributorAutoConfiguration.class))
			.run((context) -> {
				MeterRegistry meters = context.getBean(MeterRegistry.class);
				try (Connection connection = context.getBean(DataSource.class).getConnection()) {
					connection.createStatement().execute("SELECT 1");
					assertThat(meters.get("jdbc.connections.active").gauge().value()).isOne();
					assertThat(meters.get("hikaricp.connections.active").gauge().value()).isOne();
				}
				assertThat(context.getBean("dbHealthContributor", HealthIndicator.class).health().getStatus())
					.isEqualTo(Status.UP);
			});
	}

	@Test
	void closesWithTheContext() {
		AtomicReference<HikariDataSource> pool = new AtomicReference<>();
		this.runner.run((context) -> {
			FusionContexts.assertRunsBoth(context);
			pool.set(context.getBean(HikariDataSource.class));
		});
		assertThat(pool.get().isClosed()).isTrue();
		assertThatExceptionOfType(SQLException.class).isThrownBy(pool.get()::getConnection);
	}

	@Test
	void evictsAndCanBeDerivedFrom() {
		this.runner.run((context) -> {
			HikariDataSource pool = context.getBean(HikariDataSource.class);
			Connection connection = pool.getConnection();
			Connection physical = connection.unwrap(com.mysql.cj.jdbc.JdbcConnection.class);
			pool.evictConnection(connection);
			org.awaitility.Awaitility.await().until(physical::isClosed);
			try (HikariDataSource derived = (HikariDataSource) DataSourceBuilder.derivedFrom(pool).build()) {
				assertThat(new JdbcTemplate(derived).queryForObject("SELECT DATABASE()", String.class))
					.isEqualTo(database.name());
			}
		});
	}

	@ParameterizedTest
	@ValueSource(strings = { "singlestoredb.track-env=true", "singlestoredb.nan-as-null=true",
			"spring.datasource.type=org.apache.commons.dbcp2.BasicDataSource" })
	void connectionCanBePointedElsewhere(String setting) {
		this.runner.withPropertyValues(setting)
			.withBean("move", SQLHandler.class, () -> TestHandler.of("MOVE;", (params, context) -> {
				context.connectTo(null, "information_schema");
				return null;
			}))
			.run((context) -> {
				try (Connection connection = context.getBean(DataSource.class).getConnection()) {
					connection.createStatement().execute("SET time_zone = '+05:00'");
					connection.createStatement().execute("MOVE");
					assertThat(connection.getCatalog()).isEqualTo("information_schema");
				}
				assertThat(FusionContexts.query(context, "SELECT @@time_zone")).isEqualTo("SYSTEM");
			});
	}

	@ParameterizedTest
	@ValueSource(strings = { "com.zaxxer.hikari.HikariDataSource", "org.apache.commons.dbcp2.BasicDataSource" })
	void canBeProxiedByClass(String type) {
		List<String> calls = new CopyOnWriteArrayList<>();
		this.runner.withPropertyValues("spring.datasource.type=" + type)
			.withBean(BeanPostProcessor.class, () -> new BeanPostProcessor() {

				@Override
				public Object postProcessAfterInitialization(Object bean, String beanName) {
					ProxyFactory proxy = new ProxyFactory(bean);
					proxy.setProxyTargetClass(true);
					proxy.addAdvisor(onGetConnection(calls));
					return (bean instanceof DataSource) ? proxy.getProxy() : bean;
				}

			})
			.run((context) -> {
				FusionContexts.assertRunsBoth(context);
				assertThat(calls).hasSize(2);
				assertThat(context.getBeansOfType(HikariDataSource.class)).hasSize(type.contains("Hikari") ? 1 : 0);
			});
	}

	@Test
	void staysAHikariDataSourceUnderAnAdvisor() {
		List<String> calls = new CopyOnWriteArrayList<>();
		AtomicReference<HikariDataSource> pool = new AtomicReference<>();
		this.runner.withConfiguration(AutoConfigurations.of(AopAutoConfiguration.class))
			.withBean(Advisor.class, () -> onGetConnection(calls))
			.run((context) -> {
				pool.set(context.getBean(HikariDataSource.class));
				assertThat(FusionContexts.query(context, "ECHO TEXT a")).isEqualTo("a");
				assertThat(pool.get().isRunning()).isFalse();
				FusionContexts.assertRunsBoth(context);
				assertThat(calls).hasSize(3);
				assertThat(FusionDataSource.wrap(pool.get(), context.getBean(FusionRegistry.class)))
					.isSameAs(pool.get());
			});
		assertThat(pool.get().isClosed()).isTrue();
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void refreshScopeKeepsWhatTheStarterSetsUp(boolean fusion) {
		this.runner.withConfiguration(AutoConfigurations.of(RefreshAutoConfiguration.class))
			.withPropertyValues("spring.cloud.refresh.extra-refreshable=com.zaxxer.hikari.HikariDataSource",
					"singlestoredb.autocommit=false", "singlestoredb.fusion.enabled=" + fusion)
			.run((context) -> {
				assertThat(context.getBean(JdbcTemplate.class).getExceptionTranslator())
					.isInstanceOf(SingleStoreExceptionTranslator.class);
				assertThat(context.getBean("dataSource")).isInstanceOf(HikariDataSource.class);
				for (int i = 0; i < 2; i++) {
					assertThat(FusionContexts.query(context, "SELECT @@autocommit + 0")).isEqualTo("0");
					assertThat(catchThrowable(() -> FusionContexts.assertRunsBoth(context)) == null).isEqualTo(fusion);
					HikariDataSource pool = context.getBean("scopedTarget.dataSource", HikariDataSource.class);
					context.getBean(RefreshScope.class).refreshAll();
					assertThat(pool.isClosed()).isTrue();
				}
			});
	}

	@Test
	void refreshScopeBuildsThePoolFromTheNewSettings() {
		this.runner.withConfiguration(AutoConfigurations.of(RefreshAutoConfiguration.class))
			.withPropertyValues("spring.cloud.refresh.extra-refreshable=com.zaxxer.hikari.HikariDataSource")
			.run((context) -> {
				assertThat(FusionContexts.query(context, "SELECT DATABASE()")).isEqualTo(database.name());
				TestPropertyValues
					.of("singlestoredb.url=" + database.url().replace(database.name(), "information_schema"))
					.applyTo(context);
				context.getBean(RefreshScope.class).refreshAll();
				assertThat(FusionContexts.query(context, "SELECT DATABASE()")).isEqualTo("information_schema");
			});
	}

	@Test
	void refreshScopeKeepsCredentialsThatWereSetOnThePool() {
		this.runner.withConfiguration(AutoConfigurations.of(RefreshAutoConfiguration.class))
			.withPropertyValues("spring.cloud.refresh.extra-refreshable=com.zaxxer.hikari.HikariDataSource",
					"spring.datasource.hikari.username=reader")
			.run((context) -> assertThat(context.getBean("dataSource", HikariDataSource.class).getUsername())
				.isEqualTo("reader"));
	}

	@Test
	void refreshScopeWorksWithAnotherPool() {
		this.runner.withConfiguration(AutoConfigurations.of(RefreshAutoConfiguration.class))
			.withPropertyValues("spring.cloud.refresh.extra-refreshable=dataSource",
					"spring.datasource.type=org.apache.commons.dbcp2.BasicDataSource")
			.run(FusionContexts::assertRunsBoth);
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void resumesAfterACheckpoint(boolean warmed) {
		// Boot looks only for this name. The real library would change every other test.
		ClassLoader withCrac = new ByteBuddy().makeInterface()
			.name("org.crac.Resource")
			.make()
			.load(getClass().getClassLoader())
			.getLoaded()
			.getClassLoader();
		this.runner.withClassLoader(withCrac)
			.withPropertyValues("spring.datasource.hikari.allow-pool-suspension=true")
			.run((context) -> {
				HikariDataSource pool = context.getBean(HikariDataSource.class);
				assertThat(FusionContexts.query(context, "ECHO TEXT a")).isEqualTo("a");
				if (warmed) {
					pool.getConnection().close();
				}
				assertThat(pool.isRunning()).isEqualTo(warmed);
				context.stop();
				assertThat(pool.isRunning()).isFalse();
				context.start();
				FusionContexts.assertRunsBoth(context);
			});
	}

	private static Advisor onGetConnection(List<String> calls) {
		NameMatchMethodPointcutAdvisor advisor = new NameMatchMethodPointcutAdvisor((MethodInterceptor) (call) -> {
			calls.add(call.getMethod().getName());
			return call.proceed();
		});
		advisor.setMappedName("getConnection");
		advisor.setClassFilter(DataSource.class::isAssignableFrom);
		return advisor;
	}

}
