package io.github.s2spring.dataapi;

import java.sql.SQLException;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * A statement that has passed the checks of its size and of its use of session state.
 *
 * @param text the SQL, without JDBC escapes
 * @param kind whether it returns rows, and whether it may write
 * @param size the bytes that it takes in a request
 */
record CheckedSql(String text, StatementKind kind, long size) {

	static CheckedSql of(@Nullable String sql, DataApiSettings settings, boolean escapes) throws SQLException {
		if (sql == null || sql.isEmpty()) {
			throw SqlExceptions.misuse("The statement is empty");
		}
		// Check the size first, so that a huge statement is never copied
		long size = DataApiRequest.sizeOf(sql, "The statement");
		if (size > settings.maxRequestSize) {
			throw DataApiErrors.requestTooLarge(size, settings.maxRequestSize);
		}
		String text = escapes ? JdbcEscapes.rewrite(sql, settings.zone) : sql;
		SessionState.refuseUseOf(text);
		return new CheckedSql(text, StatementKind.of(text), size);
	}

}
