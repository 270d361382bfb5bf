package io.github.s2spring.sql.parallel;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.sql.statement.BoundQuery;

/**
 * Applies a template's timeout and exception translator to connections that it did not
 * borrow. Its row limit is left out, as it would cut each partition short.
 */
public final class StatementRunner {

	private static final int DEFAULT_FETCH_SIZE = 1000;

	private final JdbcTemplate template;

	public StatementRunner(JdbcTemplate template) {
		this.template = template;
	}

	void configure(Statement statement) throws SQLException {
		if (this.template.getQueryTimeout() >= 0) {
			statement.setQueryTimeout(this.template.getQueryTimeout());
		}
	}

	/**
	 * Return the fetch size at which the driver streams rather than reads all rows first.
	 */
	int streamingFetchSize(Connection connection) throws SQLException {
		if (connection.getMetaData().getDriverName().startsWith("MySQL Connector")) {
			return Integer.MIN_VALUE;
		}
		return (this.template.getFetchSize() > 0) ? this.template.getFetchSize() : DEFAULT_FETCH_SIZE;
	}

	void execute(Connection connection, BoundQuery query) {
		try (Statement statement = query.open(connection)) {
			configure(statement);
			query.execute(statement);
		}
		catch (SQLException ex) {
			throw translate(query.sql(), ex);
		}
	}

	DataAccessException translate(String sql, SQLException failure) {
		DataAccessException translated = this.template.getExceptionTranslator()
			.translate("Parallel read", sql, failure);
		return (translated != null) ? translated : new UncategorizedSQLException("Parallel read", sql, failure);
	}

}
