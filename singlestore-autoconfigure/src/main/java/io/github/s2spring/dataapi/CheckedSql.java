package io.github.s2spring.dataapi;

import java.sql.SQLException;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * A statement's text, found fit to send.
 *
 * @param text the SQL, without JDBC escapes
 * @param kind what it gives and may do
 * @param size the bytes that it takes in a request
 */
record CheckedSql(String text, StatementKind kind, long size) {

	static CheckedSql of(@Nullable String sql, DataApiSettings settings, boolean escapes) throws SQLException {
		if (sql == null || sql.isEmpty()) {
			throw SqlExceptions.misuse("The statement is empty");
		}
		// Before anything copies it
		long size = DataApiRequest.sizeOf(sql, "The statement");
		if (size > settings.maxRequestSize) {
			throw DataApiErrors.requestTooLarge(size, settings.maxRequestSize);
		}
		String text = escapes ? JdbcEscapes.rewrite(sql, settings.zone) : sql;
		SessionState.refuseUseOf(text);
		return new CheckedSql(text, StatementKind.of(text), size);
	}

}
