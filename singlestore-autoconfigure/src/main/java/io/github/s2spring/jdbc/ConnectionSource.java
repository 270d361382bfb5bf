package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Where a {@link DeferredConnection} gets its real connection.
 */
interface ConnectionSource {

	Connection borrow() throws SQLException;

	/**
	 * Whether borrowing later gives what borrowing now would: a connection with no
	 * transaction open, chosen without regard to the thread.
	 */
	boolean mayBorrowLater();

	/**
	 * Whether {@code getConnection} must throw this failure to borrow. If not, it may be
	 * an outage, during which Fusion commands still work and can resume the database.
	 */
	boolean failsAtOnce(SQLException failure);

	/**
	 * Opens a connection outside the pool, with the same credentials and options.
	 */
	Connection open(@Nullable String endpoint, @Nullable String database) throws SQLException;

	/**
	 * Ends a borrowed connection so that nobody else inherits its session.
	 */
	void discard(Connection connection) throws SQLException;

	/**
	 * Starts the pool if it has not started, as asking it for a connection would have.
	 */
	default void warmUp() {
	}

	/**
	 * What this source's connections throw once they are closed.
	 */
	default SQLException closedFailure() {
		return SqlExceptions.connectionClosed();
	}

	/**
	 * Whether the driver is known to be Connector/J.
	 */
	default boolean isConnectorJ() {
		return false;
	}

	/**
	 * The auto-commit mode of a new connection, if that is known without one.
	 */
	default @Nullable Boolean autoCommit() {
		return null;
	}

	/**
	 * The read-only mode of a new connection, if that is known without one.
	 */
	default @Nullable Boolean readOnly() {
		return null;
	}

	/**
	 * The isolation level of a new connection, if that is known without one.
	 */
	default @Nullable Integer isolation() {
		return null;
	}

}
