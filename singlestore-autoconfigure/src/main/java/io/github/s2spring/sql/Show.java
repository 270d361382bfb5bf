package io.github.s2spring.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.internal.sql.SqlText;

/**
 * The {@code SHOW} statements, each under its own name: {@code tableStatus()} runs
 * {@code SHOW TABLE STATUS}. Names of tables and other objects are quoted, and refer to
 * the current database.
 * <p>
 * Each row is a map whose keys ignore case. The first column is always {@code Name}, and
 * the others are in upper camel case, so {@code Table_type} is {@code TableType}.
 */
public final class Show {

	private static final int DEFINITION_COLUMN = 2;

	private final JdbcTemplate template;

	Show(JdbcTemplate template) {
		this.template = template;
	}

	public List<Map<String, @Nullable Object>> aggregates() {
		return show("AGGREGATES");
	}

	public List<Map<String, @Nullable Object>> columns(String table) {
		return show("COLUMNS IN " + SqlText.identifier(table));
	}

	public List<Map<String, @Nullable Object>> createAggregate(String name) {
		return show("CREATE AGGREGATE " + SqlText.identifier(name));
	}

	/**
	 * The definition is under {@code CreateFunction}, whatever the server calls it.
	 */
	public List<Map<String, @Nullable Object>> createFunction(String name) {
		List<Map<String, @Nullable Object>> rows = show("CREATE FUNCTION " + SqlText.identifier(name));
		for (Map<String, @Nullable Object> row : rows) {
			// The vendor's Python client relies on its place, and not on its label
			List<@Nullable Object> columns = new ArrayList<>(row.values());
			if (columns.size() > DEFINITION_COLUMN) {
				row.putIfAbsent("CreateFunction", columns.get(DEFINITION_COLUMN));
			}
		}
		return rows;
	}

	public List<Map<String, @Nullable Object>> createPipeline(String name) {
		return show("CREATE PIPELINE " + SqlText.identifier(name));
	}

	public List<Map<String, @Nullable Object>> createPipelineExtended(String name) {
		return show("CREATE PIPELINE " + SqlText.identifier(name) + " EXTENDED");
	}

	public List<Map<String, @Nullable Object>> createTable(String name) {
		return show("CREATE TABLE " + SqlText.identifier(name));
	}

	public List<Map<String, @Nullable Object>> createView(String name) {
		return show("CREATE VIEW " + SqlText.identifier(name));
	}

	public List<Map<String, @Nullable Object>> databaseStatus() {
		return show("DATABASE STATUS");
	}

	public List<Map<String, @Nullable Object>> databases() {
		return show("DATABASES");
	}

	public List<Map<String, @Nullable Object>> databasesExtended() {
		return show("DATABASES EXTENDED");
	}

	public List<Map<String, @Nullable Object>> errors() {
		return show("ERRORS");
	}

	public List<Map<String, @Nullable Object>> fullColumns(String table) {
		return show("FULL COLUMNS IN " + SqlText.identifier(table));
	}

	public List<Map<String, @Nullable Object>> functions() {
		return show("FUNCTIONS");
	}

	public List<Map<String, @Nullable Object>> globalStatus() {
		return show("GLOBAL STATUS");
	}

	public List<Map<String, @Nullable Object>> indexes(String table) {
		return show("INDEXES IN " + SqlText.identifier(table));
	}

	public List<Map<String, @Nullable Object>> partitions() {
		return show("PARTITIONS");
	}

	public List<Map<String, @Nullable Object>> partitionsExtended() {
		return show("PARTITIONS EXTENDED");
	}

	public List<Map<String, @Nullable Object>> pipelines() {
		return show("PIPELINES");
	}

	public List<Map<String, @Nullable Object>> plan(long id) {
		return show("PLAN " + id);
	}

	public List<Map<String, @Nullable Object>> planJson(long id) {
		return show("PLAN JSON " + id);
	}

	public List<Map<String, @Nullable Object>> plancache() {
		return show("PLANCACHE");
	}

	public List<Map<String, @Nullable Object>> procedures() {
		return show("PROCEDURES");
	}

	public List<Map<String, @Nullable Object>> processlist() {
		return show("PROCESSLIST");
	}

	public List<Map<String, @Nullable Object>> reproduction() {
		return show("REPRODUCTION");
	}

	public List<Map<String, @Nullable Object>> reproductionInto(String serverFile) {
		return show("REPRODUCTION INTO OUTFILE " + SqlText.literal(serverFile));
	}

	public List<Map<String, @Nullable Object>> schemas() {
		return show("SCHEMAS");
	}

	public List<Map<String, @Nullable Object>> sessionStatus() {
		return show("SESSION STATUS");
	}

	public List<Map<String, @Nullable Object>> status() {
		return show("STATUS");
	}

	public List<Map<String, @Nullable Object>> statusExtended() {
		return show("STATUS EXTENDED");
	}

	public List<Map<String, @Nullable Object>> tableStatus() {
		return show("TABLE STATUS");
	}

	public List<Map<String, @Nullable Object>> tables() {
		return show("TABLES");
	}

	public List<Map<String, @Nullable Object>> tablesExtended() {
		return show("TABLES EXTENDED");
	}

	public List<Map<String, @Nullable Object>> warnings() {
		return show("WARNINGS");
	}

	private List<Map<String, @Nullable Object>> show(String what) {
		return this.template.execute(new ShowStatement("SHOW " + what));
	}

}
