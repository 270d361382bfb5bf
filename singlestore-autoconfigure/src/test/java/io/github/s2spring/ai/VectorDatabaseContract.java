package io.github.s2spring.ai;

import org.junit.jupiter.api.AfterEach;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.ai.index.VectorIndexes;

/**
 * The base of tests that run on the embedded server with each driver, and on SingleStore
 * if there is one.
 */
public abstract class VectorDatabaseContract {

	protected VectorDatabase database;

	protected VectorIndexes indexes;

	protected JdbcTemplate jdbc;

	protected void use(VectorDatabase database) {
		this.database = database;
		this.indexes = VectorIndexes.of(database);
		this.jdbc = new JdbcTemplate(database);
	}

	@AfterEach
	void dropDatabase() {
		this.database.close();
	}

}
