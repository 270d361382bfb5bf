package io.github.s2spring.testing;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.autoconfigure.connection.SingleStoreConnectionAutoConfiguration;
import io.github.s2spring.test.AutoConfigureSingleStore;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.TestServer;

import static org.assertj.core.api.Assertions.assertThat;

@DataJpaTest(showSql = false,
		properties = { "spring.jpa.hibernate.ddl-auto=create-drop", "spring.flyway.enabled=false",
				"spring.liquibase.enabled=false" })
@ImportAutoConfiguration(SingleStoreConnectionAutoConfiguration.class)
@AutoConfigureSingleStore(server = TestServer.EMBEDDED)
class TestSupportJpaSliceTests {

	@Test
	void entitiesAreStoredInTheTestDatabase(@Autowired EntityManager entities, @Autowired JdbcTemplate jdbc,
			@Autowired TestDatabase database) {
		entities.persist(new Parcel());
		entities.flush();
		assertThat(jdbc.queryForList("SELECT id FROM " + database.name() + ".parcel", Long.class)).containsExactly(7L);
	}

	@SpringBootConfiguration
	@AutoConfigurationPackage
	static class Application {

	}

	@Entity(name = "Parcel")
	static class Parcel {

		@Id
		long id = 7;

	}

}
