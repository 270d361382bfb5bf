package io.github.s2spring.sql.statement;

import java.sql.Connection;
import java.sql.SQLException;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * Guards what relies on state that the server keeps for a connection.
 */
public final class SessionChecks {

	private SessionChecks() {
	}

	/**
	 * The Data API keeps nothing between requests, which JDBC can only tell as having no
	 * transactions.
	 */
	public static void require(Connection connection, String feature) throws SQLException {
		if (!connection.getMetaData().supportsTransactions()) {
			throw new InvalidDataAccessApiUsageException(feature + " needs a connection that keeps its state, "
					+ "which the Data API does not; connect to the server's SQL port");
		}
	}

}
