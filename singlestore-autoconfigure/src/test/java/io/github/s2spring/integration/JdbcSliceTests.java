package io.github.s2spring.integration;

import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.List;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.boot.jdbc.test.autoconfigure.AutoConfigureJdbc;
import org.springframework.boot.jdbc.test.autoconfigure.AutoConfigureTestDatabase;
import org.springframework.boot.jdbc.test.autoconfigure.AutoConfigureTestDatabase.Replace;
import org.springframework.boot.jdbc.test.autoconfigure.JdbcTest;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.jdbc.support.MetaDataAccessException;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.TestPropertySource;

import io.github.s2spring.autoconfigure.fusion.FusionContexts;
import io.github.s2spring.sql.SingleStoreOperations;
import io.github.s2spring.test.AutoConfigureSingleStore;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.TestServer;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Which database a slice runs on. Nothing listens at the addresses named here.
 */
class JdbcSliceTests {

	private static final String APPLICATION = "spring.config.import=classpath:integration/application-";

	private static final String TEST_URL = "singlestoredb.url=root@127.0.0.1:1/test";

	@Test
	void slicesLoadEveryAutoConfigurationThatServesJdbc() {
		List<String> leftOut = new ArrayList<>(ImportCandidates.load(AutoConfiguration.class, null).getCandidates());
		leftOut.removeIf((name) -> !name.startsWith("io.github.s2spring."));
		leftOut.removeAll(ImportCandidates.load(AutoConfigureJdbc.class, null).getCandidates());
		leftOut.removeAll(ImportCandidates.load(AutoConfigureTestDatabase.class, null).getCandidates());
		assertThat(leftOut).map((name) -> name.substring(name.lastIndexOf('.') + 1))
			.containsExactlyInAnyOrder("HostedModelsAutoConfiguration", "SingleStoreVectorStoreAutoConfiguration",
					"ExternalFunctionAutoConfiguration", "FusionRefreshAutoConfiguration",
					"FusionPoolMetadataAutoConfiguration", "PipelineMonitoringAutoConfiguration");
	}

	@JdbcTest(properties = { "singlestoredb.fusion.enabled=true", "spring.flyway.enabled=false",
			"spring.liquibase.enabled=false" })
	@ContextConfiguration(classes = Notes.class)
	@DirtiesContext
	abstract static class Slice {

		@Autowired
		ApplicationContext context;

		void assertKeeps(String database) {
			assertThat(this.context.getBean(HikariDataSource.class).getJdbcUrl())
				.startsWith("jdbc:mysql://127.0.0.1:1/" + database);
			assertThat(FusionContexts.query(this.context, "ECHO TEXT a")).isEqualTo("a");
		}

	}

	abstract static class Replaced extends Slice {

		@Test
		void isReplacedAndStillHasFusion() throws MetaDataAccessException {
			assertThat(JdbcUtils.<String>extractDatabaseMetaData(this.context.getBean(DataSource.class),
					DatabaseMetaData::getDatabaseProductName))
				.isEqualTo("H2");
			FusionContexts.assertRunsBoth(this.context);
		}

	}

	@Nested
	@AutoConfigureSingleStore(server = TestServer.EMBEDDED)
	@TestPropertySource(properties = APPLICATION + "host.properties")
	class DatabaseOfTheAnnotation extends Slice {

		@Test
		void runsSqlImportedHandlersAndBuiltInCommands(@Autowired TestDatabase database) {
			FusionContexts.assertRunsBoth(this.context);
			assertThat(FusionContexts.query(this.context, "SELECT DATABASE()")).isEqualTo(database.name());
			assertThat(FusionContexts.query(this.context, "SHOW FUSION COMMANDS LIKE 'SHOW WORKSPACES%'")).isNotNull();
			assertThat(this.context.getBeanNamesForType(SingleStoreOperations.class)).hasSize(1);
		}

	}

	@Nested
	@TestPropertySource(properties = { APPLICATION + "url.properties", TEST_URL })
	class DatabaseOfTheTest extends Slice {

		@Test
		void isKept() {
			assertKeeps("test");
		}

	}

	@Nested
	@TestPropertySource(properties = APPLICATION + "url.properties")
	@AutoConfigureTestDatabase(replace = Replace.NONE)
	class DatabaseOfTheApplicationWhenAskedFor extends Slice {

		@Test
		void isKept() {
			assertKeeps("production");
		}

	}

	@Nested
	@TestPropertySource(properties = APPLICATION + "url.properties")
	class DatabaseOfTheApplication extends Replaced {

	}

	@Nested
	@TestPropertySource(properties = { APPLICATION + "host.properties", TEST_URL })
	class HostOfTheApplicationThatOutranksTheTestsUrl extends Replaced {

	}

	@Nested
	@TestPropertySource(properties = { APPLICATION + "spring.properties", TEST_URL })
	class SpringUrlOfTheApplicationThatOutranksTheTestsUrl extends Replaced {

	}

	@Nested
	@TestPropertySource(properties = TEST_URL)
	@AutoConfigureTestDatabase(replace = Replace.ANY)
	class DatabaseOfATestThatReplacesAny extends Replaced {

	}

}
