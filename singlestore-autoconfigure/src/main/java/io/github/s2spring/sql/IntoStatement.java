package io.github.s2spring.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.SqlProvider;

import io.github.s2spring.internal.sql.SecretMask;
import io.github.s2spring.sql.statement.BoundQuery;

/**
 * Runs {@code SELECT ... INTO}. It is a connection callback so that the template neither
 * logs the text and the server's warnings, nor sees a failure before it is redacted.
 */
final class IntoStatement implements ConnectionCallback<Long>, SqlProvider {

	private final BoundQuery query;

	private final String shownSql;

	private final SecretMask secrets;

	IntoStatement(BoundQuery query) {
		this(query, query.sql(), new SecretMask(List.of()));
	}

	IntoStatement(BoundQuery query, String shownSql, SecretMask secrets) {
		this.query = query;
		this.shownSql = shownSql;
		this.secrets = secrets;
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
			throw this.secrets.scrub(ex);
		}
	}

	@Override
	public String getSql() {
		return this.shownSql;
	}

}
