package io.github.s2spring.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.SqlProvider;

/**
 * Runs {@code SELECT ... INTO}. It is a connection callback so that the template neither
 * logs the text and the server's warnings, nor sees a failure before it is redacted.
 */
final class IntoStatement implements ConnectionCallback<Long>, SqlProvider {

	private final BoundQuery query;

	private final String shownSql;

	private final Redactor redactor;

	IntoStatement(BoundQuery query) {
		this(query, query.sql(), new Redactor(List.of()));
	}

	IntoStatement(BoundQuery query, String shownSql, Redactor redactor) {
		this.query = query;
		this.shownSql = shownSql;
		this.redactor = redactor;
	}

	@Override
	public Long doInConnection(Connection connection) throws SQLException {
		try (Statement statement = this.query.open(connection)) {
			// Drivers apply the template's row limit on the server, cutting exports short
			statement.setMaxRows(0);
			this.query.execute(statement);
			return statement.getLargeUpdateCount();
		}
		catch (SQLException ex) {
			throw this.redactor.redact(ex);
		}
	}

	@Override
	public String getSql() {
		return this.shownSql;
	}

}
