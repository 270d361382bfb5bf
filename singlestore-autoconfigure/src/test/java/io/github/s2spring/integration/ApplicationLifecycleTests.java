package io.github.s2spring.integration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

import com.zaxxer.hikari.HikariDataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.cloud.autoconfigure.ConfigurationPropertiesRebinderAutoConfiguration;
import org.springframework.cloud.autoconfigure.RefreshAutoConfiguration;
import org.springframework.cloud.context.properties.ConfigurationPropertiesRebinder;
import org.springframework.cloud.context.refresh.ContextRefresher;
import org.springframework.context.ConfigurableApplicationContext;

import io.github.s2spring.autoconfigure.fusion.FusionContexts;
import io.github.s2spring.autoconfigure.fusion.FusionRefreshAutoConfiguration;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;

class ApplicationLifecycleTests {

	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	@AfterEach
	void dropDatabase() {
		this.database.close();
	}

	@Test
	void lazyInitializationKeepsHandlersMigrationsAndShutdown() {
		HikariDataSource pool;
		try (ConfigurableApplicationContext context = Applications.start(Notes.class, this.database.url(),
				"spring.main.lazy-initialization=true", "spring.flyway.enabled=true",
				"spring.flyway.locations=integration/migrations")) {
			assertThat(context.getBeanFactory().containsSingleton("jdbcClient")).isFalse();
			FusionContexts.assertRunsBoth(context);
			assertThat(FusionContexts.query(context, "SHOW FUSION COMMANDS LIKE 'SHOW DRAFTS%'")).isNotNull();
			assertThat(Notes.in(this.database)).hasSize(5);
			pool = context.getBean(HikariDataSource.class);
		}
		assertThat(pool.isClosed()).isTrue();
	}

	@ParameterizedTest
	@ValueSource(strings = { "connection-fetch=eager", "connection-fetch=lazy",
			"type=org.apache.commons.dbcp2.BasicDataSource" })
	void refreshSucceedsAndFusionStillWorks(String setting, @TempDir Path directory) throws IOException {
		Path file = Files.writeString(directory.resolve("application.properties"),
				"spring.datasource.hikari.pool-name=before");
		try (ConfigurableApplicationContext context = Applications.start(Refreshable.class, this.database.url(),
				"spring.config.location=" + file.toUri(), "spring.datasource." + setting)) {
			for (String name : new String[] { "after", "again" }) {
				FusionContexts.assertRunsBoth(context);
				Files.writeString(file, "spring.datasource.hikari.pool-name=" + name);
				assertThat(context.getBean(ContextRefresher.class).refresh())
					.containsExactly("spring.datasource.hikari.pool-name");
				assertThat(context.getBean(ConfigurationPropertiesRebinder.class).getErrors()).isEmpty();
			}
			FusionContexts.assertRunsBoth(context);
		}
	}

	@ImportAutoConfiguration({ RefreshAutoConfiguration.class, ConfigurationPropertiesRebinderAutoConfiguration.class,
			FusionRefreshAutoConfiguration.class })
	static class Refreshable {

	}

}
