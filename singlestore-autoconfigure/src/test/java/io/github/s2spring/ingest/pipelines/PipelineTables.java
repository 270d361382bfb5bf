package io.github.s2spring.ingest.pipelines;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import javax.sql.DataSource;

import net.ttddyy.dsproxy.support.ProxyDataSourceBuilder;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * Real tables in place of the pipeline views, for what the embedded server cannot
 * produce: failures, lag and errors. Every column that must stay unread holds
 * {@link #SECRET}.
 */
public final class PipelineTables {

	public static final String SECRET = "hunter2";

	private final JdbcTemplate jdbc;

	private final List<String> statements = new CopyOnWriteArrayList<>();

	private final DataSource dataSource;

	public PipelineTables(DataSource database) {
		this.jdbc = new JdbcTemplate(database);
		create("PIPELINES", "STATE TEXT, SKIPPED_BATCH_PARTITIONS BIGINT, CONFIG_JSON TEXT");
		create("PIPELINES_CURSORS", "SOURCE_TYPE TEXT, LATEST_OFFSET BIGINT UNSIGNED, CURSOR_OFFSET BIGINT UNSIGNED");
		create("PIPELINES_FILES", "FILE_STATE TEXT");
		create("PIPELINES_ERRORS", "ERROR_UNIX_TIMESTAMP DOUBLE, ERROR_TYPE TEXT, ERROR_CODE INT, ERROR_KIND TEXT, "
				+ "BATCH_ID BIGINT, ERROR_MESSAGE TEXT, LOAD_DATA_LINE TEXT");
		this.dataSource = ProxyDataSourceBuilder.create(database).queryTransformer((query) -> {
			this.statements.add(query.getQuery());
			return query.getQuery().replace("information_schema.PIPELINES", "VIEW_PIPELINES");
		}).build();
	}

	/**
	 * Returns a data source on which the views' names lead to the tables.
	 */
	public DataSource dataSource() {
		return this.dataSource;
	}

	public List<String> statements() {
		return this.statements;
	}

	public void pipeline(String name, String state, int skipped) {
		drop(name);
		this.jdbc.update("INSERT INTO VIEW_PIPELINES VALUES (DATABASE(), ?, ?, ?, ?)", name, state, skipped, SECRET);
	}

	public void drop(String name) {
		this.jdbc.update("DELETE FROM VIEW_PIPELINES WHERE PIPELINE_NAME = ?", name);
	}

	public void cursor(String name, String source, Integer latest, Integer cursor) {
		this.jdbc.update("INSERT INTO VIEW_PIPELINES_CURSORS VALUES (DATABASE(), ?, ?, ?, ?)", name, source, latest,
				cursor);
	}

	public void file(String name, String state) {
		this.jdbc.update("INSERT INTO VIEW_PIPELINES_FILES VALUES (DATABASE(), ?, ?)", name, state);
	}

	public void error(String name, String type, double secondsAgo, Long batch) {
		this.jdbc.update(
				"INSERT INTO VIEW_PIPELINES_ERRORS VALUES (DATABASE(), ?, UNIX_TIMESTAMP() - ?, ?, 1262, 'Load', ?, ?, ?)",
				name, secondsAgo, type, batch, "Bad row " + SECRET, SECRET);
	}

	public void execute(String sql) {
		this.jdbc.execute(sql);
	}

	private void create(String view, String columns) {
		this.jdbc.execute("CREATE TABLE VIEW_" + view + " (DATABASE_NAME TEXT, PIPELINE_NAME TEXT, " + columns + ")");
	}

}
