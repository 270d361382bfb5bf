package io.github.s2spring.sample.console;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Consumer;

import javax.sql.DataSource;

import org.jspecify.annotations.Nullable;

/**
 * Runs statements on one connection, so that USE, variables and transactions hold.
 */
final class ConsoleSession implements AutoCloseable {

	private final DataSource dataSource;

	private Connection connection;

	private volatile @Nullable Statement running;

	ConsoleSession(DataSource dataSource) throws SQLException {
		this.dataSource = dataSource;
		this.connection = dataSource.getConnection();
	}

	/**
	 * Runs a statement, and passes on the text of each of its results.
	 */
	void run(String sql, Consumer<String> results) throws SQLException {
		try (Statement statement = this.connection.createStatement()) {
			statement.setEscapeProcessing(false);
			this.running = statement;
			boolean hasRows = statement.execute(sql);
			while (hasRows || statement.getUpdateCount() != -1) {
				results.accept(hasRows ? rows(statement) : count(statement.getUpdateCount()));
				hasRows = statement.getMoreResults();
			}
		}
		finally {
			this.running = null;
		}
	}

	/**
	 * Cancels the statement that another thread is running, if there is one.
	 */
	void cancel() throws SQLException {
		Statement statement = this.running;
		if (statement != null) {
			statement.cancel();
		}
	}

	/**
	 * Takes a new connection if the last has been lost, and returns whether it did.
	 */
	boolean replaceLostConnection() throws SQLException {
		if (!this.connection.isClosed()) {
			return false;
		}
		this.connection.close();
		this.connection = this.dataSource.getConnection();
		return true;
	}

	@Override
	public void close() throws SQLException {
		this.connection.close();
	}

	private static String rows(Statement statement) throws SQLException {
		try (ResultSet rows = statement.getResultSet()) {
			return TextTable.of(rows).toString();
		}
	}

	private static String count(int rows) {
		return ((rows != 0) ? "OK, rows affected: " + rows : "OK") + System.lineSeparator();
	}

}
