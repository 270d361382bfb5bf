package io.github.s2spring.autoconfigure.connection;

import java.sql.SQLException;
import java.util.Set;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.cloud.autoconfigure.ConfigurationPropertiesRebinderAutoConfiguration;
import org.springframework.cloud.context.environment.EnvironmentChangeEvent;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.transaction.support.TransactionTemplate;

import io.github.s2spring.ForwardedPort;
import io.github.s2spring.autoconfigure.fusion.FusionAutoConfiguration;
import io.github.s2spring.autoconfigure.fusion.FusionRefreshAutoConfiguration;
import io.github.s2spring.internal.driver.InvalidSettingException;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class RefreshTests {

	private final TestDatabase first = EmbeddedServer.shared().createDatabase();

	private final TestDatabase second = EmbeddedServer.shared().createDatabase();

	private final ApplicationContextRunner runner = Contexts.runner()
		.withConfiguration(AutoConfigurations.of(ConfigurationPropertiesRebinderAutoConfiguration.class,
				FusionAutoConfiguration.class, FusionRefreshAutoConfiguration.class))
		.withPropertyValues("singlestoredb.url=" + this.first.url());

	@AfterEach
	void close() {
		this.first.close();
		this.second.close();
	}

	@ParameterizedTest
	@ValueSource(booleans = { false, true })
	void newConnectionsFollowARefreshAndBorrowedOnesFinishTheirWork(boolean fusion) {
		Contexts.with(this.runner, "track-env=true", "fusion.enabled=" + fusion).run((context) -> {
			try (ForwardedPort elsewhere = new ForwardedPort(this.second.port())) {
				context.getBean(TransactionTemplate.class).executeWithoutResult((status) -> {
					assertThat(database(context)).isEqualTo(this.first.name());
					refresh(context, "singlestoredb.url="
							+ this.second.url().replace(":" + this.second.port(), ":" + elsewhere.port()));
					assertThat(database(context)).isEqualTo(this.first.name());
				});
				assertThat(database(context)).isEqualTo(this.second.name());
				assertThat(elsewhere.connections()).isOne();
			}
		});
	}

	@Test
	void changedPasswordIsUsed() {
		Contexts.with(this.runner, "track-env=true", "url=" + this.first.url() + "?password=wrong").run((context) -> {
			refresh(context, "singlestoredb.url=" + this.first.url());
			assertThat(database(context)).isEqualTo(this.first.name());
		});
	}

	@Test
	void unrelatedOrBadChangeKeepsTheConnections() {
		Contexts.with(this.runner, "track-env=true").run((context) -> {
			String id = Contexts.query(context, "SELECT CONNECTION_ID()");
			refresh(context, "unrelated=1");
			assertThatExceptionOfType(InvalidSettingException.class)
				.isThrownBy(() -> refresh(context, "singlestoredb.url=db:port"));
			assertThat(Contexts.query(context, "SELECT CONNECTION_ID()")).isEqualTo(id);
		});
	}

	@Test
	void nothingMovesWithoutTrackEnv() {
		this.runner.run((context) -> {
			refresh(context, "singlestoredb.url=" + this.second.url());
			assertThat(database(context)).isEqualTo(this.first.name());
		});
	}

	@Test
	void placeholderHostIsTrackedAndNeverDialled() {
		// Were the guard to fail, the missing socket factory would still keep the driver
		// from dialling
		Contexts.with(this.runner, "url=singlestore.com", "socket-options.socketFactory=absent.Factory")
			.run((context) -> {
				assertThatExceptionOfType(SQLException.class).isThrownBy(Contexts.pool(context)::getConnection)
					.withMessageContaining("is a placeholder");
				refresh(context, "singlestoredb.url=" + this.first.url(),
						"singlestoredb.socket-options.socketFactory=com.mysql.cj.protocol.StandardSocketFactory");
				assertThat(database(context)).isEqualTo(this.first.name());
			});
	}

	private static String database(ApplicationContext context) {
		return Contexts.query(context, "SELECT DATABASE()");
	}

	private static void refresh(ConfigurableApplicationContext context, String... pairs) {
		TestPropertyValues.of(pairs).applyTo(context);
		context.publishEvent(new EnvironmentChangeEvent(Set.of("singlestoredb.url")));
	}

}
