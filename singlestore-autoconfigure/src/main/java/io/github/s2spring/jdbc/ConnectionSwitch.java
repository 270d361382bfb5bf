package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;
import java.sql.Statement;
import java.util.Objects;

import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Points one connection at another deployment or database. The old session is ended, not
 * returned to the pool: the caller's own clean-up, from a {@code ROLLBACK} to dropping a
 * temporary table, would go to the new one.
 */
final class ConnectionSwitch {

	private final DeferredConnection connection;

	private @Nullable String endpoint;

	private @Nullable String database;

	private boolean switched;

	ConnectionSwitch(DeferredConnection connection) {
		this.connection = connection;
	}

	/**
	 * Replaces the real connection. If the new one cannot be opened, the old one stays.
	 * @param transactionInText whether the SQL so far looks as if it left a transaction
	 * open, for when the server cannot say
	 */
	void to(@Nullable String endpoint, @Nullable String database, boolean transactionInText) throws SQLException {
		this.connection.exclusively(() -> {
			if (!this.connection.getAutoCommit()) {
				throw insideTransaction();
			}
			Connection old = this.connection.current();
			Session session = (old != null) ? Session.of(old, transactionInText) : Session.NEW;
			if (session.inTransaction()) {
				throw insideTransaction();
			}
			String newEndpoint = (endpoint != null) ? endpoint : this.endpoint;
			String present = (session.database() != null) ? session.database() : this.database;
			String newDatabase = (database != null) ? database : present;
			Connection next = this.connection.source.open(newEndpoint, newDatabase);
			session.variables().assignOrClose(next);
			end(this.connection.adopt(next), session);
			this.endpoint = newEndpoint;
			this.database = newDatabase;
			this.switched = true;
		});
	}

	private void end(@Nullable Connection old, Session session) {
		if (old == null) {
			return;
		}
		try {
			if (this.switched) {
				old.close();
			}
			else {
				discard(old, session);
			}
		}
		catch (SQLException ex) {
			// The switch has happened, so reporting a failure would mislead
			LogFactory.getLog(ConnectionSwitch.class).debug("Could not end the connection that was switched from", ex);
		}
	}

	private void discard(Connection borrowed, Session session) throws SQLException {
		try {
			// A source that shares one connection does not let its session end
			session.variables().clear(borrowed);
		}
		finally {
			this.connection.source.discard(borrowed);
		}
	}

	private static SQLException insideTransaction() {
		return new SQLNonTransientException("A connection cannot be pointed elsewhere inside a transaction. "
				+ "Run the command before the transaction begins, with auto-commit on.", "25001");
	}

	/**
	 * What the server holds for the old connection.
	 */
	private record Session(boolean inTransaction, @Nullable String database, CarriedVariables variables) {

		static final Session NEW = new Session(false, null, CarriedVariables.NONE);

		static Session of(Connection connection, boolean transactionInText) throws SQLException {
			String catalog = null;
			try {
				catalog = connection.getCatalog();
				return connection.getMetaData().supportsTransactions() ? ask(connection, transactionInText)
						: new Session(false, catalog, CarriedVariables.NONE);
			}
			catch (SQLException ex) {
				if (ex.getSQLState() == null || !ex.getSQLState().startsWith("08")) {
					throw ex;
				}
				// Leaving a deployment that has been suspended is a normal use
				return new Session(transactionInText, catalog, CarriedVariables.NONE);
			}
		}

		// getCatalog() misses a USE. The reply also refreshes the status flags, which an
		// error or a ping leaves stale.
		private static Session ask(Connection connection, boolean transactionInText) throws SQLException {
			String database = null;
			try (Statement statement = connection.createStatement();
					ResultSet rows = statement.executeQuery("SELECT DATABASE()")) {
				// To the end, where the flags are
				while (rows.next()) {
					database = rows.getString(1);
				}
			}
			boolean open = Objects.requireNonNullElse(ServerStatus.isInTransaction(connection), transactionInText);
			return new Session(open, database, open ? CarriedVariables.NONE : CarriedVariables.of(connection));
		}

	}

}
