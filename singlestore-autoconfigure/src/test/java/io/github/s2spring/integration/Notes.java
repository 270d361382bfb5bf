package io.github.s2spring.integration;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.List;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.fusion.TestHandler;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

/**
 * Commands that write to a table of notes, on the caller's connection.
 */
@Configuration(proxyBeanMethods = false)
class Notes {

	static final String CREATE_TABLE = "CREATE TABLE note (id INT PRIMARY KEY AUTO_INCREMENT, text VARCHAR(200))";

	static final LocalDateTime WRITTEN = LocalDateTime.of(2026, 3, 4, 8, 15, 30);

	@Bean
	SQLHandler echo() {
		return TestHandler.ECHO;
	}

	@Bean
	SQLHandler addNote() {
		return TestHandler.of("ADD NOTE text;\ntext = '<text>'",
				(params, context) -> add(params.string("text"), context));
	}

	@Bean
	SQLHandler addJsonNote() {
		return TestHandler.of("ADD JSON NOTE body;\nbody = <json>",
				(params, context) -> add(params.json("body").toString(), context));
	}

	@Bean
	SQLHandler showDrafts() {
		List<Draft> drafts = List.of(new Draft(101, "one", true, WRITTEN), new Draft(102, "two", false, WRITTEN),
				new Draft(103, "three", true, WRITTEN));
		return TestHandler.of("SHOW DRAFTS [ <like> ] [ <order-by> ] [ <limit> ];",
				(params, context) -> FusionSQLResult.of(Draft.class, drafts).refine(params, "text"));
	}

	static TestDatabase newDatabase() {
		TestDatabase database = EmbeddedServer.shared().createDatabase();
		new JdbcTemplate(database.dataSource()).execute(CREATE_TABLE);
		return database;
	}

	/**
	 * The committed notes, read past the application.
	 */
	static List<String> in(TestDatabase database) {
		return new JdbcTemplate(database.dataSource()).queryForList("SELECT text FROM note ORDER BY id", String.class);
	}

	private static FusionSQLResult add(String text, FusionContext context) throws SQLException {
		try (PreparedStatement insert = context.connection().prepareStatement("INSERT INTO note (text) VALUES (?)")) {
			insert.setString(1, text);
			insert.executeUpdate();
			return null;
		}
	}

	record Draft(long id, String text, boolean done, LocalDateTime written) {

	}

}
