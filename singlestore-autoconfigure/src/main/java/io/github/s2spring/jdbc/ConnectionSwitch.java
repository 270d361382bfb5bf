package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;

import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Points one connection at another deployment or database. The old session is ended, not
 * returned to the pool: the caller's own clean-up, such as dropping a temporary table,
 * now goes to the new connection, so the next borrower would inherit the old one's state.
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
	 */
	void to(@Nullable String endpoint, @Nullable String database, SessionText text) throws SQLException {
		this.connection.exclusively(() -> {
			OldSession session = this.connection.getAutoCommit() ? readSession(text) : OldSession.IN_TRANSACTION;
			if (session.inTransaction()) {
				throw new SQLNonTransientException("A connection cannot be pointed elsewhere inside a transaction. "
						+ "Run the command before the transaction begins, with auto-commit on.", "25001");
			}
			this.database = (session.database() != null) ? session.database() : this.database;
			if (session.loss() != null) {
				end(this.connection.current(), session);
				this.connection.abandon(session.loss());
			}
			if (database == null && text.databaseChanged() && this.connection.current() == null) {
				throw new SQLNonTransientException(
						"The connection was lost after a USE statement, so its database is not "
								+ "known. Name the database in the command.",
						"3D000");
			}
			String newEndpoint = (endpoint != null) ? endpoint : this.endpoint;
			String newDatabase = (database != null) ? database : this.database;
			Connection next = this.connection.source.open(newEndpoint, newDatabase);
			session.variables().assignOrClose(next);
			end(this.connection.adopt(next), session);
			this.endpoint = newEndpoint;
			this.database = newDatabase;
			this.switched = true;
		});
	}

	private OldSession readSession(SessionText text) throws SQLException {
		Connection old = this.connection.current();
		return (old != null) ? OldSession.of(old, text) : OldSession.NONE;
	}

	private void end(@Nullable Connection old, OldSession session) {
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

	private void discard(Connection borrowed, OldSession session) throws SQLException {
		try {
			// A source that shares one connection keeps it open, so clear them
			session.variables().clear(borrowed);
		}
		finally {
			this.connection.source.discard(borrowed);
		}
	}

}
