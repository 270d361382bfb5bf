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

	/**
	 * List the user-defined aggregate functions.
	 */
	public List<Map<String, @Nullable Object>> aggregates() {
		return show("AGGREGATES");
	}

	/**
	 * List a table's columns, with their types and defaults.
	 */
	public List<Map<String, @Nullable Object>> columns(String table) {
		return show("COLUMNS IN " + SqlText.identifier(table));
	}

	/**
	 * Return a row with the statement that would create an aggregate function as it is
	 * now. Nothing is created.
	 */
	public List<Map<String, @Nullable Object>> createAggregate(String name) {
		return show("CREATE AGGREGATE " + SqlText.identifier(name));
	}

	/**
	 * Return a row with the statement that would create a function as it is now, under
	 * the key {@code CreateFunction}. Nothing is created.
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

	/**
	 * Return a row with the statement that would create a pipeline as it is now. Nothing
	 * is created.
	 */
	public List<Map<String, @Nullable Object>> createPipeline(String name) {
		return show("CREATE PIPELINE " + SqlText.identifier(name));
	}

	/**
	 * Like {@link #createPipeline}, with further details of the pipeline. Treat the
	 * result as sensitive, since it describes the pipeline's configuration.
	 */
	public List<Map<String, @Nullable Object>> createPipelineExtended(String name) {
		return show("CREATE PIPELINE " + SqlText.identifier(name) + " EXTENDED");
	}

	/**
	 * Return a row with the statement that would create a table as it is now. Nothing is
	 * created.
	 */
	public List<Map<String, @Nullable Object>> createTable(String name) {
		return show("CREATE TABLE " + SqlText.identifier(name));
	}

	/**
	 * Return a row with the statement that would create a view as it is now. Nothing is
	 * created.
	 */
	public List<Map<String, @Nullable Object>> createView(String name) {
		return show("CREATE VIEW " + SqlText.identifier(name));
	}

	/**
	 * List the state of each database and partition on the node.
	 */
	public List<Map<String, @Nullable Object>> databaseStatus() {
		return show("DATABASE STATUS");
	}

	/**
	 * List the databases that the user may see.
	 */
	public List<Map<String, @Nullable Object>> databases() {
		return show("DATABASES");
	}

	/**
	 * List the databases, with their state and replication details.
	 */
	public List<Map<String, @Nullable Object>> databasesExtended() {
		return show("DATABASES EXTENDED");
	}

	/**
	 * List the errors of the connection's last statement. Call it inside
	 * {@link SingleStoreOperations#inSession}, or it may run on another connection.
	 */
	public List<Map<String, @Nullable Object>> errors() {
		return show("ERRORS");
	}

	/**
	 * List a table's columns, also with their collations, privileges and comments.
	 */
	public List<Map<String, @Nullable Object>> fullColumns(String table) {
		return show("FULL COLUMNS IN " + SqlText.identifier(table));
	}

	/**
	 * List the user-defined functions.
	 */
	public List<Map<String, @Nullable Object>> functions() {
		return show("FUNCTIONS");
	}

	/**
	 * List the node's status counters, over all connections.
	 */
	public List<Map<String, @Nullable Object>> globalStatus() {
		return show("GLOBAL STATUS");
	}

	/**
	 * List a table's indexes, with a row for each column of each.
	 */
	public List<Map<String, @Nullable Object>> indexes(String table) {
		return show("INDEXES IN " + SqlText.identifier(table));
	}

	/**
	 * List the partitions of the current database, and the nodes that hold them.
	 */
	public List<Map<String, @Nullable Object>> partitions() {
		return show("PARTITIONS");
	}

	/**
	 * List the partitions of the current database, in more detail.
	 */
	public List<Map<String, @Nullable Object>> partitionsExtended() {
		return show("PARTITIONS EXTENDED");
	}

	/**
	 * List the pipelines and their states.
	 */
	public List<Map<String, @Nullable Object>> pipelines() {
		return show("PIPELINES");
	}

	/**
	 * Return the execution plan of a compiled query, as text.
	 * @param id a plan ID from {@link #plancache()}
	 */
	public List<Map<String, @Nullable Object>> plan(long id) {
		return show("PLAN " + id);
	}

	/**
	 * Return the execution plan of a compiled query, as JSON.
	 * @param id a plan ID from {@link #plancache()}
	 */
	public List<Map<String, @Nullable Object>> planJson(long id) {
		return show("PLAN JSON " + id);
	}

	/**
	 * List the query plans that the node has compiled, with their IDs.
	 */
	public List<Map<String, @Nullable Object>> plancache() {
		return show("PLANCACHE");
	}

	/**
	 * List the stored procedures.
	 */
	public List<Map<String, @Nullable Object>> procedures() {
		return show("PROCEDURES");
	}

	/**
	 * List the node's connections, and what each is running.
	 */
	public List<Map<String, @Nullable Object>> processlist() {
		return show("PROCESSLIST");
	}

	/**
	 * Return what the vendor's support needs to reproduce the connection's last profiled
	 * query. Call it inside {@link SingleStoreOperations#inSession}, after that query.
	 */
	public List<Map<String, @Nullable Object>> reproduction() {
		return show("REPRODUCTION");
	}

	/**
	 * Like {@link #reproduction()}, but write to a file and return no rows.
	 * @param serverFile a path on the server, not on this machine
	 */
	public List<Map<String, @Nullable Object>> reproductionInto(String serverFile) {
		return show("REPRODUCTION INTO OUTFILE " + SqlText.literal(serverFile));
	}

	/**
	 * List the databases that the user may see, as {@link #databases()} does.
	 */
	public List<Map<String, @Nullable Object>> schemas() {
		return show("SCHEMAS");
	}

	/**
	 * List the status counters of the connection that runs the statement.
	 */
	public List<Map<String, @Nullable Object>> sessionStatus() {
		return show("SESSION STATUS");
	}

	/**
	 * List the status counters, with no scope keyword.
	 */
	public List<Map<String, @Nullable Object>> status() {
		return show("STATUS");
	}

	/**
	 * List the status counters, with details of memory use.
	 */
	public List<Map<String, @Nullable Object>> statusExtended() {
		return show("STATUS EXTENDED");
	}

	/**
	 * List the tables, with their engines, sizes and comments.
	 */
	public List<Map<String, @Nullable Object>> tableStatus() {
		return show("TABLE STATUS");
	}

	/**
	 * List the tables and views.
	 */
	public List<Map<String, @Nullable Object>> tables() {
		return show("TABLES");
	}

	/**
	 * List the tables and views, with how each is stored and distributed.
	 */
	public List<Map<String, @Nullable Object>> tablesExtended() {
		return show("TABLES EXTENDED");
	}

	/**
	 * List the warnings of the connection's last statement. Call it inside
	 * {@link SingleStoreOperations#inSession}, or it may run on another connection.
	 */
	public List<Map<String, @Nullable Object>> warnings() {
		return show("WARNINGS");
	}

	private List<Map<String, @Nullable Object>> show(String what) {
		return this.template.execute(new ShowStatement("SHOW " + what));
	}

}
