package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;

import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * What the caller has set on a connection, kept for a real connection that comes later:
 * the first one, or the one that a switch opens.
 */
final class CallerSettings {

	@Nullable Boolean autoCommit;

	@Nullable Boolean readOnly;

	@Nullable Integer isolation;

	private @Nullable Map<String, Setter> others;

	/**
	 * Keeps a call, in place of an earlier one of the same name.
	 */
	void keep(String name, Setter setter) {
		if (this.others == null) {
			this.others = new LinkedHashMap<>();
		}
		// Removed first, so that the calls stay in the caller's order
		this.others.remove(name);
		this.others.put(name, setter);
	}

	void applyTo(Connection connection) throws SQLException {
		if (this.readOnly != null) {
			hintReadOnly(connection, this.readOnly);
		}
		if (this.isolation != null) {
			connection.setTransactionIsolation(this.isolation);
		}
		if (this.autoCommit != null) {
			connection.setAutoCommit(this.autoCommit);
		}
		if (this.others != null) {
			for (Setter setter : this.others.values()) {
				setter.applyTo(connection);
			}
		}
	}

	/**
	 * JDBC calls read-only a hint, and Spring carries on if a server refuses it. Failing
	 * here would blame a statement that has nothing wrong with it.
	 */
	private static void hintReadOnly(Connection connection, boolean readOnly) throws SQLException {
		try {
			connection.setReadOnly(readOnly);
		}
		catch (SQLException ex) {
			if (connection.isClosed()) {
				throw ex;
			}
			LogFactory.getLog(CallerSettings.class).debug("Could not set the connection's read-only mode", ex);
		}
	}

	interface Setter {

		void applyTo(Connection connection) throws SQLException;

	}

}
