package io.github.s2spring.sql;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;

class ShowTests {

	@AutoClose
	private static final TestDatabase database = EmbeddedServer.shared().createDatabase();

	static Stream<Arguments> statements() {
		return Stream.of(show("AGGREGATES", Show::aggregates), show("DATABASE STATUS", Show::databaseStatus),
				show("ERRORS", Show::errors), show("FUNCTIONS", Show::functions),
				show("GLOBAL STATUS", Show::globalStatus), show("PIPELINES", Show::pipelines),
				show("PLANCACHE", Show::plancache), show("PROCEDURES", Show::procedures),
				show("PROCESSLIST", Show::processlist), show("SCHEMAS", Show::schemas),
				show("SESSION STATUS", Show::sessionStatus), show("TABLE STATUS", Show::tableStatus),
				show("WARNINGS", Show::warnings), show("DATABASES", Show::databases),
				show("DATABASES EXTENDED", Show::databasesExtended), show("PARTITIONS", Show::partitions),
				show("PARTITIONS EXTENDED", Show::partitionsExtended), show("STATUS", Show::status),
				show("STATUS EXTENDED", Show::statusExtended), show("TABLES", Show::tables),
				show("TABLES EXTENDED", Show::tablesExtended), show("COLUMNS IN `t`", (show) -> show.columns("t")),
				show("FULL COLUMNS IN `t`", (show) -> show.fullColumns("t")),
				show("INDEXES IN `t`", (show) -> show.indexes("t")),
				show("CREATE AGGREGATE `a`", (show) -> show.createAggregate("a")),
				show("CREATE FUNCTION `f`", (show) -> show.createFunction("f")),
				show("CREATE TABLE `t`", (show) -> show.createTable("t")),
				show("CREATE VIEW `v`", (show) -> show.createView("v")),
				show("CREATE PIPELINE `p`", (show) -> show.createPipeline("p")),
				show("CREATE PIPELINE `p` EXTENDED", (show) -> show.createPipelineExtended("p")),
				show("PLAN 7", (show) -> show.plan(7)), show("PLAN JSON 7", (show) -> show.planJson(7)),
				show("REPRODUCTION", Show::reproduction),
				show("REPRODUCTION INTO OUTFILE 'it''s.sql'", (show) -> show.reproductionInto("it's.sql")));
	}

	private static Arguments show(String what, Function<Show, List<Map<String, Object>>> call) {
		return Arguments.of("SHOW " + what, call);
	}

	@ParameterizedTest(name = "{0}")
	@MethodSource("statements")
	void sends(String sql, Function<Show, List<Map<String, Object>>> call) {
		RecordingDatabase recording = new RecordingDatabase(database, (original) -> "DO 1");
		assertThat(call.apply(recording.operations().show())).isEmpty();
		assertThat(recording.received).containsExactly(sql);
	}

	@Test
	void renamesColumns() {
		RecordingDatabase recording = new RecordingDatabase(database,
				(original) -> "SELECT 'a' AS Tables_in_db, "
						+ "1 AS Table_type, 2 AS `Create View`, 3 AS sql_mode, 4 AS `plan json`, 5 AS PLAN_ID, "
						+ "6 AS QueryText, 7 AS name, NULL AS xml");
		Map<String, Object> row = recording.operations().show().tables().get(0);
		assertThat(row.keySet()).containsExactly("Name", "TableType", "CreateView", "SQLMode", "PlanJSON", "PlanId",
				"QueryText", "Name8", "XML");
		assertThat(row.get("name")).isEqualTo("a");
	}

	@ParameterizedTest
	@ValueSource(strings = { "Create Function", "Definition" })
	void aFunctionsDefinitionIsFoundByItsPlace(String label) {
		RecordingDatabase recording = new RecordingDatabase(database,
				(original) -> "SELECT 'f' AS `Function`, '' AS sql_mode, 'CREATE f' AS `" + label
						+ "`, 'utf8' AS charset");
		assertThat(recording.operations().show().createFunction("f").get(0)).containsEntry("CreateFunction", "CREATE f")
			.containsEntry(label.replace(" ", ""), "CREATE f");
	}

	@Test
	void aNameStaysAName() {
		String name = "odd`; DROP TABLE x -- ?";
		new JdbcTemplate(database.dataSource())
			.execute("CREATE TABLE `odd``; DROP TABLE x -- ?` (id INT PRIMARY KEY, note TEXT)");
		Show show = SingleStoreOperations.create(database.dataSource()).show();
		assertThat(show.tables()).containsExactly(Map.of("Name", name));
		assertThat(show.columns(name)).map((row) -> row.get("Name")).containsExactly("id", "note");
		assertThat(show.indexes(name).get(0)).containsEntry("KeyName", "PRIMARY");
		assertThat(show.createTable(name).get(0).get("CreateTable")).asString().contains("`note` text");
	}

}
