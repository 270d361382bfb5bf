package io.github.s2spring.ingest.pipelines;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import javax.sql.DataSource;

import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.core.ColumnMapRowMapper;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapperResultSetExtractor;
import org.springframework.jdbc.core.StatementCallback;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.lang.CheckReturnValue;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.Assert;

import io.github.s2spring.internal.sql.SqlText;

/**
 * Starts, stops and reads the pipelines of the connection's current database. Create
 * pipelines with SQL, in a migration.
 * <p>
 * A name is one identifier, spelled as in {@code CREATE PIPELINE} but without quotes.
 * Whatever the server refuses, such as starting a pipeline that does not exist, is thrown
 * as a {@link DataAccessException}. Nothing is cached.
 * <p>
 * Instances are immutable and thread-safe: {@link #withErrorWindow} returns a copy. The
 * statements follow SingleStore's manual and have not been run against a real server.
 */
public final class Pipelines {

	private static final Duration DEFAULT_ERROR_WINDOW = Duration.ofMinutes(5);

	private final JdbcTemplate template;

	private final PipelineViews views;

	private Pipelines(JdbcTemplate template, Duration errorWindow) {
		this.template = template;
		this.views = new PipelineViews(template, errorWindow);
	}

	/**
	 * Creates an instance that runs its statements through the template, and so has its
	 * query timeout. This opens no connection.
	 */
	public static Pipelines create(JdbcTemplate template) {
		Assert.notNull(template, "'template' must not be null");
		return new Pipelines(template, DEFAULT_ERROR_WINDOW);
	}

	/**
	 * Returns a copy for which an error is recent for the given time, in whole seconds.
	 * The default is five minutes. The server forgets errors after
	 * {@code pipelines_errors_retention_minutes}, however long the window is.
	 * @throws IllegalArgumentException if the window is shorter than a second
	 */
	@CheckReturnValue
	public Pipelines withErrorWindow(Duration window) {
		Assert.isTrue(window.toSeconds() > 0, "'window' must be at least one second");
		return new Pipelines(this.template, window);
	}

	/**
	 * Returns the status of every pipeline, sorted by name. This takes four queries, so
	 * the figures may be of slightly different moments.
	 */
	public List<PipelineStatus> list() {
		return this.views.statuses();
	}

	/**
	 * Returns the status of the pipeline with exactly this name, or nothing if there is
	 * none. It costs as much as {@link #list()}.
	 */
	public Optional<PipelineStatus> find(String name) {
		Assert.notNull(name, "'name' must not be null");
		return list().stream().filter((status) -> status.name().equals(name)).findFirst();
	}

	/**
	 * Returns a pipeline's errors and warnings within the {@linkplain #withErrorWindow
	 * error window}, newest first. The list is empty if there is no such pipeline.
	 * @param limit the most to return; at least 1
	 */
	public List<PipelineError> recentErrors(String name, int limit) {
		Assert.notNull(name, "'name' must not be null");
		Assert.isTrue(limit > 0, "'limit' must be at least 1");
		return this.views.errors(name, limit);
	}

	/**
	 * Starts a pipeline in the background, unless it is running. This does not wait for
	 * data, and errors in loading show only in {@link #recentErrors}.
	 * @throws InvalidDataAccessApiUsageException inside a transaction, which the server
	 * would commit
	 */
	public void start(String name) {
		executeOutsideTransaction("START PIPELINE IF NOT RUNNING " + SqlText.identifier(name));
	}

	/**
	 * Runs a stopped pipeline until it has loaded what its source holds, and waits for
	 * that. An error in loading is thrown, and its text may quote row data; the batches
	 * before it stay loaded. A pipeline that is already running is an error too, since
	 * returning at once would suggest that its data is there.
	 * @return the number of rows that the server reports as affected
	 * @throws InvalidDataAccessApiUsageException inside a transaction, which the server
	 * would commit
	 */
	public long startInForeground(String name) {
		return executeOutsideTransaction("START PIPELINE " + SqlText.identifier(name) + " FOREGROUND");
	}

	/**
	 * Like {@link #startInForeground(String)}, but stops after a number of batches.
	 * @param maxBatches the most batches to load; at least 1
	 */
	public long startInForeground(String name, int maxBatches) {
		Assert.isTrue(maxBatches > 0, "'maxBatches' must be at least 1");
		return executeOutsideTransaction(
				"START PIPELINE " + SqlText.identifier(name) + " FOREGROUND LIMIT " + maxBatches + " BATCHES");
	}

	/**
	 * Stops a pipeline, if it is running. It keeps its place in the source.
	 * @throws InvalidDataAccessApiUsageException inside a transaction, which the server
	 * would commit
	 */
	public void stop(String name) {
		executeOutsideTransaction("STOP PIPELINE IF RUNNING " + SqlText.identifier(name));
	}

	/**
	 * Reads rows from a stopped pipeline's source without loading them, and waits for
	 * that. Each row maps column names to values. The list is empty if everything has
	 * been loaded. The server refuses to test a running pipeline.
	 * @param limit the statement's {@code LIMIT}, which bounds how much is read; at least
	 * 1
	 */
	public List<Map<String, @Nullable Object>> test(String name, int limit) {
		Assert.isTrue(limit > 0, "'limit' must be at least 1");
		String sql = "TEST PIPELINE " + SqlText.identifier(name) + " LIMIT " + limit;
		StatementCallback<List<Map<String, @Nullable Object>>> test = (statement) -> {
			// With nothing left to load, there may be no result at all
			if (!execute(statement, sql)) {
				return List.of();
			}
			try (ResultSet rows = statement.getResultSet()) {
				return new RowMapperResultSetExtractor<>(new ColumnMapRowMapper()).extractData(rows);
			}
		};
		return this.template.execute(test);
	}

	private long executeOutsideTransaction(String sql) {
		StatementCallback<Long> update = (statement) -> {
			if (TransactionSynchronizationManager.isActualTransactionActive() || sharesTransaction(statement)) {
				throw new InvalidDataAccessApiUsageException("Starting or stopping a pipeline would commit the "
						+ "current transaction. Do it outside the transaction, or with Propagation.NOT_SUPPORTED.");
			}
			return execute(statement, sql) ? 0 : Math.max(statement.getLargeUpdateCount(), 0);
		};
		return this.template.execute(update);
	}

	/**
	 * Finds a transaction that Spring does not announce. Auto-commit being off is not
	 * enough, as a connection fresh from a pool has no work to commit.
	 */
	private boolean sharesTransaction(Statement statement) throws SQLException {
		DataSource dataSource = Objects.requireNonNull(this.template.getDataSource());
		return !statement.getConnection().getAutoCommit()
				&& (dataSource instanceof SingleConnectionDataSource || isBoundToTransaction(dataSource));
	}

	private static boolean isBoundToTransaction(DataSource dataSource) {
		// Under synchronization, a connection is bound even without a transaction
		return TransactionSynchronizationManager.hasResource(dataSource)
				&& !TransactionSynchronizationManager.isSynchronizationActive();
	}

	private static boolean execute(Statement statement, String sql) throws SQLException {
		// A driver could take braces in the name for a JDBC escape
		statement.setEscapeProcessing(false);
		return statement.execute(sql);
	}

}
