package io.github.s2spring.integration;

import java.util.List;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.data.jdbc.test.autoconfigure.DataJdbcTest;
import org.springframework.context.annotation.Import;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.context.transaction.TestTransaction;

import io.github.s2spring.integration.datajdbc.Memo;
import io.github.s2spring.integration.datajdbc.Memos;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Spring Data JDBC on Connector/J, in its test slice.
 */
@DataJdbcTest(properties = { "singlestoredb.fusion.enabled=true", "spring.flyway.enabled=false",
		"spring.liquibase.enabled=false" })
@DirtiesContext
class DataJdbcSliceTests {

	private static final TestDatabase database = Notes.newDatabase();

	@Autowired
	private Memos memos;

	@DynamicPropertySource
	static void properties(DynamicPropertyRegistry registry) {
		registry.add("singlestoredb.host", database::url);
	}

	@AfterAll
	static void dropDatabase() {
		database.close();
	}

	@Test
	void aggregatesAreSavedAndQueried() {
		List<Memo> saved = this.memos.saveAll(List.of(new Memo(null, "ab"), new Memo(null, "b"), new Memo(null, "ac")));
		assertThat(this.memos.findTop2ByTextStartingWithOrderById("a")).containsExactly(saved.get(0), saved.get(2));
	}

	@Test
	void commandsAreQueries() {
		assertThat(this.memos.echo("it's :text")).isEqualTo("it's :text");
		assertThat(this.memos.drafts("t%")).containsExactly(new Memo(102, "two"), new Memo(103, "three"));
	}

	@Test
	void modifyingCommandJoinsTheTransaction() {
		this.memos.add("command");
		assertThat(this.memos.findAll()).extracting(Memo::text).containsExactly("command");
		TestTransaction.end();
		assertThat(Notes.in(database)).isEmpty();
	}

	@SpringBootConfiguration
	@AutoConfigurationPackage(basePackageClasses = Memo.class)
	@Import(Notes.class)
	static class Application {

	}

}
