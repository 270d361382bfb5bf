package io.github.s2spring.test;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

import javax.sql.DataSource;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.testcontainers.service.connection.ServiceConnection;
import org.springframework.boot.testcontainers.service.connection.ServiceConnectionAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.Assert;
import org.testcontainers.containers.wait.strategy.AbstractWaitStrategy;
import org.testcontainers.containers.wait.strategy.DockerHealthcheckWaitStrategy;
import org.testcontainers.containers.wait.strategy.WaitStrategy;
import org.testcontainers.images.builder.Transferable;
import org.testcontainers.utility.DockerImageName;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

/**
 * These run without Docker: they check what the image would be told, and put the embedded
 * server in its place.
 */
class SingleStoreContainerTests {

	@AutoClose
	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final StandIn container = new StandIn(this.database);

	@Test
	void imageIsToldThePasswordAndTheDatabase() {
		this.container.withDatabaseName("a`b").withPassword("hush").configure();
		assertThat(this.container.getEnvMap()).containsEntry("ROOT_PASSWORD", "hush");
		assertThat(this.container.files)
			.containsExactly(Map.entry("/init.sql", "CREATE DATABASE IF NOT EXISTS `a``b`;\n"));
		assertThat(this.container.getExposedPorts()).containsExactly(3306, 9000);
		assertThat(this.container.getDataApiPort()).isEqualTo(19000);
	}

	@Test
	void anotherImageIsRefused() {
		assertThatIllegalStateException().isThrownBy(() -> new SingleStoreContainer(DockerImageName.parse("mysql:8")));
	}

	@Test
	void openSqlPortIsNotEnoughToBeReady() {
		assertThat(this.container.waitStrategy()).isInstanceOf(DockerHealthcheckWaitStrategy.class);
		this.container.waitingFor(healthCheck(false));
		assertThatIllegalStateException().isThrownBy(this.container::waitUntilContainerStarted)
			.withMessage("unhealthy");
	}

	@Test
	void healthIsNotEnoughUntilThePasswordWorks() {
		this.container.waitingFor(healthCheck(true)).waitUntilContainerStarted();
		this.container.withPassword("not yet").withStartupTimeoutSeconds(1).withConnectTimeoutSeconds(1);
		assertThatIllegalStateException().isThrownBy(this.container::waitUntilContainerStarted);
	}

	@Test
	void serviceConnectionReachesTheDatabase() {
		new ApplicationContextRunner().withBean(TestDatabase.class, () -> this.database)
			.withUserConfiguration(ContainerConfiguration.class)
			.withConfiguration(
					AutoConfigurations.of(ServiceConnectionAutoConfiguration.class, DataSourceAutoConfiguration.class))
			.run((context) -> assertThat(new JdbcTemplate(context.getBean(DataSource.class))
				.queryForObject("SELECT DATABASE()", String.class)).isEqualTo(this.database.name()));
	}

	private static WaitStrategy healthCheck(boolean healthy) {
		return new AbstractWaitStrategy() {

			@Override
			protected void waitUntilReady() {
				Assert.state(healthy, "unhealthy");
			}

		};
	}

	@Configuration(proxyBeanMethods = false)
	static class ContainerConfiguration {

		@Bean
		@ServiceConnection
		SingleStoreContainer container(TestDatabase database) {
			return new StandIn(database);
		}

	}

	/**
	 * Overrides everything that would ask Docker.
	 */
	static class StandIn extends SingleStoreContainer {

		private final Map<String, String> files = new HashMap<>();

		private final int port;

		StandIn(TestDatabase database) {
			this.port = database.port();
			withDatabaseName(database.name()).withPassword(database.password());
		}

		WaitStrategy waitStrategy() {
			return getWaitStrategy();
		}

		@Override
		public SingleStoreContainer withCopyToContainer(Transferable content, String path) {
			this.files.put(path, new String(content.getBytes(), StandardCharsets.UTF_8));
			return this;
		}

		@Override
		public String getDockerImageName() {
			return "stand-in";
		}

		@Override
		public String getHost() {
			return "127.0.0.1";
		}

		@Override
		public Integer getMappedPort(int port) {
			return (port != 3306) ? port + 10000 : this.port;
		}

		@Override
		public boolean isRunning() {
			return true;
		}

		@Override
		public void start() {
		}

		@Override
		public void stop() {
		}

	}

}
