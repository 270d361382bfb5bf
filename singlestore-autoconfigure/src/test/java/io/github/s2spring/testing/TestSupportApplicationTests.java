package io.github.s2spring.testing;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.SpringBootTest.WebEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.autoconfigure.connection.SingleStoreConnectionAutoConfiguration;
import io.github.s2spring.autoconfigure.management.ManagementClientAutoConfiguration;
import io.github.s2spring.management.Cluster;
import io.github.s2spring.management.ManagementClient;
import io.github.s2spring.management.TargetState;
import io.github.s2spring.test.AutoConfigureSingleStore;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.TestServer;
import io.github.s2spring.test.management.ManagementApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Each property here would stop the application if it had a say.
 */
@SpringBootTest(webEnvironment = WebEnvironment.NONE,
		properties = { "singlestoredb.host=ftp://elsewhere", "singlestoredb.driver=singlestore",
				"singlestoredb.ssl-ca=missing.pem", "singlestoredb.ssl-verify-identity=true",
				"singlestoredb.credential-type=jwt", "singlestoredb.management.base-url=nowhere",
				"singlestoredb.management.token=real", "spring.config.import=singlestore-secrets:API_KEY" })
@AutoConfigureSingleStore(server = TestServer.EMBEDDED, secrets = "API_KEY=a=b")
class TestSupportApplicationTests {

	@Autowired
	private TestDatabase database;

	@Test
	void starterConnectsToTheTestDatabase(@Autowired JdbcTemplate jdbc) {
		assertThat(jdbc.queryForObject("SELECT DATABASE()", String.class)).isEqualTo(this.database.name());
	}

	@Test
	void secretsAreImportedFromTheEmulator(@Autowired Environment environment) {
		assertThat(environment.getProperty("API_KEY")).isEqualTo("a=b");
	}

	@Test
	void clientWaitsBrieflyOnTheEmulatorAndIsToldTheTestServer(@Autowired ManagementClient client,
			@Autowired ManagementApiEmulator emulator, @Autowired Environment environment) {
		String id = emulator.pendingForReads(2).addCluster("orders");
		emulator.state(id, "SUSPENDED");
		client.clusters().resume(id);
		Cluster cluster = client.clusters().await(id, TargetState.RESUMED);
		assertThat(cluster.endpoint()).isEqualTo("127.0.0.1:" + this.database.port());
		assertThat(emulator.requests("GET", "/v2/clusters/*")).hasSize(3);
		assertThat(environment.getProperty("singlestoredb.management.poll-interval")).isEqualTo("20ms");
	}

	@SpringBootConfiguration
	@ImportAutoConfiguration({ SingleStoreConnectionAutoConfiguration.class, ManagementClientAutoConfiguration.class,
			DataSourceAutoConfiguration.class, JdbcTemplateAutoConfiguration.class })
	static class Application {

	}

}
