package io.github.s2spring.test;

import java.util.Map;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.springframework.jdbc.core.JdbcTemplate;

import static org.assertj.core.api.Assertions.assertThat;

class RequiresSingleStoreTests {

	@Test
	void isSkippedWithAReasonOnTheEmbeddedServer() {
		EngineExecutionResults results = run(Map.of("singlestoredb.test.server", "embedded"));
		assertThat(results.testEvents().started().count()).isZero();
		assertThat(results.containerEvents().skipped().list()).singleElement()
			.satisfies((event) -> assertThat(event.getRequiredPayload(String.class)).contains("SINGLESTOREDB_URL",
					"Docker"));
	}

	@Test
	void eachTestGetsItsOwnDatabaseWhichIsDropped() {
		try (TestDatabase server = EmbeddedServer.shared().createDatabase()) {
			JdbcTemplate jdbc = new JdbcTemplate(server.dataSource());
			run(Map.of("singlestoredb.test.server", "auto", "SINGLESTOREDB_URL", server.url())).testEvents()
				.assertStatistics((tests) -> tests.succeeded(2));
			assertThat(jdbc.queryForList("SELECT * FROM information_schema.TABLES WHERE table_name = 'left_by_sample'"))
				.isEmpty();
		}
	}

	private static EngineExecutionResults run(Map<String, String> settings) {
		return EngineTestKit.engine("junit-jupiter")
			.configurationParameters(settings)
			.selectors(DiscoverySelectors.selectClass(Sample.class))
			.execute();
	}

	@RequiresSingleStore
	static class Sample {

		@BeforeEach
		void createTable(TestDatabase database) {
			new JdbcTemplate(database.dataSource()).execute("CREATE TABLE left_by_sample (id INT)");
		}

		@Test
		void sharesTheDatabaseWithItsSetUp(TestDatabase database) {
			assertThat(new JdbcTemplate(database.dataSource()).queryForList("SHOW TABLES", String.class))
				.containsExactly("left_by_sample");
		}

		@Test
		void isTagged(TestInfo test) {
			assertThat(test.getTags()).containsExactly("singlestore");
		}

	}

}
