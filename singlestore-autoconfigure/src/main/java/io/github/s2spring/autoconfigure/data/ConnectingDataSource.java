package io.github.s2spring.autoconfigure.data;

import java.sql.Connection;
import java.sql.SQLException;

import javax.sql.DataSource;

import org.springframework.jdbc.datasource.DelegatingDataSource;

/**
 * Fails in {@code getConnection} when the database is down, for a library that retries
 * only that call. Fusion would put the failure off until the first SQL.
 */
final class ConnectingDataSource extends DelegatingDataSource {

	ConnectingDataSource(DataSource target) {
		super(target);
	}

	@Override
	public Connection getConnection() throws SQLException {
		Connection connection = super.getConnection();
		try {
			connection.getMetaData();
			return connection;
		}
		catch (SQLException | RuntimeException ex) {
			try (connection) {
				throw ex;
			}
		}
	}

}
