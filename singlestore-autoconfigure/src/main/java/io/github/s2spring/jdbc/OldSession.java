package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;

import org.jspecify.annotations.Nullable;

/**
 * What the server holds for the connection that a switch leaves.
 *
 * @param loss why the server could not be asked, if it has gone
 */
record OldSession(boolean inTransaction, @Nullable String database, CarriedVariables variables,
		@Nullable SQLException loss) {

	static final OldSession NONE = new OldSession(false, null, CarriedVariables.NONE, null);

	static final OldSession IN_TRANSACTION = new OldSession(true, null, CarriedVariables.NONE, null);

	/**
	 * Limits the wait for the old deployment, which may have stopped answering.
	 */
	private static final int TIMEOUT_MILLIS = 5000;

	static OldSession of(Connection connection, SessionText text) throws SQLException {
		// Checked before any query: one that times out would end the transaction
		if (ServerStatus.remembersTransaction(connection)) {
			return IN_TRANSACTION;
		}
		String catalog = null;
		try {
			if (!connection.getMetaData().supportsTransactions()) {
				return new OldSession(false, connection.getCatalog(), CarriedVariables.NONE, null);
			}
			int timeout = connection.getNetworkTimeout();
			connection.setNetworkTimeout(Runnable::run, TIMEOUT_MILLIS);
			try {
				catalog = connection.getCatalog();
				return ask(connection, text);
			}
			finally {
				restoreTimeout(connection, timeout);
			}
		}
		catch (SQLException ex) {
			if (ex.getSQLState() == null || !ex.getSQLState().startsWith("08")) {
				throw ex;
			}
			// Leaving a deployment that has been suspended is a normal use
			return new OldSession(text.looksInTransaction(), catalog, CarriedVariables.NONE, ex);
		}
	}

	/**
	 * Queries the current database, since {@code getCatalog()} misses a {@code USE}
	 * statement. The reply also refreshes the driver's status flags, which an error or a
	 * ping leaves stale.
	 */
	private static OldSession ask(Connection connection, SessionText text) throws SQLException {
		String database = null;
		try (Statement statement = connection.createStatement();
				ResultSet rows = statement.executeQuery("SELECT DATABASE()")) {
			// The status flags come after the last row
			while (rows.next()) {
				database = rows.getString(1);
			}
		}
		return Objects.requireNonNullElse(ServerStatus.isInTransaction(connection), text.looksInTransaction())
				? IN_TRANSACTION : new OldSession(false, database, CarriedVariables.of(connection), null);
	}

	private static void restoreTimeout(Connection connection, int timeout) throws SQLException {
		if (!connection.isClosed()) {
			connection.setNetworkTimeout(Runnable::run, timeout);
		}
	}

}
