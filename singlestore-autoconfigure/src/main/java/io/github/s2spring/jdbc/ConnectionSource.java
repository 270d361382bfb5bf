package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

import org.jspecify.annotations.Nullable;

/**
 * Where a {@link DeferredConnection} gets its real connection.
 */
interface ConnectionSource {

	Connection borrow() throws SQLException;

	/**
	 * Opens a connection outside the pool, with the same credentials and options.
	 */
	Connection open(@Nullable String endpoint, @Nullable String database) throws SQLException;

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
