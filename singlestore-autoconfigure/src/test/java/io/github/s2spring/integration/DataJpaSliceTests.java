package io.github.s2spring.integration;

import java.util.List;

import jakarta.persistence.EntityManager;
import org.hibernate.exception.SQLGrammarException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.Limit;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.context.transaction.TestTransaction;

import io.github.s2spring.integration.jpa.JpaNotes;
import io.github.s2spring.integration.jpa.Note;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.tuple;

/**
 * Spring Data JPA on Connector/J, in its test slice.
 */
@DataJpaTest(showSql = false,
		properties = { "singlestoredb.fusion.enabled=true", "spring.flyway.enabled=false",
				"spring.liquibase.enabled=false", "spring.jpa.properties.hibernate.use_sql_comments=true" })
@DirtiesContext
class DataJpaSliceTests {

	private static final TestDatabase database = Notes.newDatabase();

	@Autowired
	private JpaNotes notes;

	@Autowired
	private EntityManager entityManager;

	@DynamicPropertySource
	static void properties(DynamicPropertyRegistry registry) {
		registry.add("singlestoredb.url", database::url);
	}

	@AfterAll
	static void dropDatabase() {
		database.close();
	}

	@Test
	void entitiesAreSavedAndQueried() {
		this.notes.saveAll(List.of(new Note("ab"), new Note("b"), new Note("ac"), new Note("ad")));
		assertThat(this.notes.findByTextStartingWithOrderById("a", Limit.of(2))).extracting(Note::getText)
			.containsExactly("ab", "ac");
		assertThat(this.entityManager.createNativeQuery("SELECT DATABASE()").getSingleResult())
			.isEqualTo(database.name());
	}

	@Test
	void commandTakesPositionalAndNamedParameters() {
		assertThat(this.notes.echoByPosition("it's ?1; {x}")).isEqualTo("it's ?1; {x}");
		assertThat(this.notes.echoByName(":text \\")).isEqualTo(":text \\");
	}

	@Test
	void commandsRowsMapToProjectionsAndEntities() {
		assertThat(this.notes.drafts("t%", 2))
			.extracting(JpaNotes.Draft::getId, JpaNotes.Draft::getText, JpaNotes.Draft::isDone,
					JpaNotes.Draft::getWritten)
			.containsExactly(tuple(103L, "three", true, Notes.WRITTEN), tuple(102L, "two", false, Notes.WRITTEN));
		assertThat(this.notes.draftsAsEntities()).extracting(Note::getText).containsExactly("one", "two", "three");
	}

	@Test
	void modifyingCommandJoinsTheTransaction() {
		this.notes.save(new Note("entity"));
		assertThat(this.notes.add("command")).isZero();
		this.notes.addJson("{\"a\":{\"b\":true}}");
		assertThat(this.notes.findAll()).extracting(Note::getText).containsExactly("entity", "command", "{a={b=true}}");
		TestTransaction.end();
		assertThat(Notes.in(database)).isEmpty();
	}

	@Test
	void hibernateAddsALimitThatFusionTakesButNoOffset() {
		assertThat(this.entityManager.createNativeQuery("SHOW DRAFTS").setMaxResults(2).getResultList().size())
			.isEqualTo(2);
		assertThatExceptionOfType(SQLGrammarException.class)
			.isThrownBy(() -> this.entityManager.createNativeQuery("SHOW DRAFTS")
				.setFirstResult(1)
				.setMaxResults(2)
				.getResultList());
	}

	@SpringBootConfiguration
	@AutoConfigurationPackage(basePackageClasses = Note.class)
	@Import(Notes.class)
	static class Application {

	}

}
