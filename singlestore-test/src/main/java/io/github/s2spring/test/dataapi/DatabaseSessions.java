package io.github.s2spring.test.dataapi;

import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Base64;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import com.mysql.cj.jdbc.NonRegisteringDriver;
import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.TestDatabase;

/**
 * Opens a database session for each request. The database itself checks the password.
 */
final class DatabaseSessions {

	private final Set<String> tokens = ConcurrentHashMap.newKeySet();

	private final Set<Connection> open = ConcurrentHashMap.newKeySet();

	private final TestDatabase database;

	DatabaseSessions(TestDatabase database) {
		this.database = database;
	}

	void acceptToken(String token) {
		this.tokens.add(token);
	}

	Connection open(@Nullable String authorization, String databaseName) throws ErrorReplyException, SQLException {
		String[] credentials = credentials((authorization != null) ? authorization : "");
		Properties properties = new Properties();
		properties.putAll(Map.of("user", credentials[0], "password", credentials[1], "dbname", databaseName,
				"tinyInt1isBit", "false", "yearIsDateType", "false", "useAffectedRows", "true",
				"processEscapeCodesForPrepStmts", "false", "jdbcCompliantTruncation", "false"));
		String url = this.database.jdbcUrl().replaceFirst("(//[^/]*/)[^?]*", "$1");
		Connection connection = new NonRegisteringDriver().connect(url, properties);
		this.open.add(connection);
		return connection;
	}

	private String[] credentials(String authorization) throws ErrorReplyException {
		if (authorization.startsWith("Bearer ") && this.tokens.contains(authorization.substring("Bearer ".length()))) {
			return new String[] { this.database.user(), this.database.password() };
		}
		ErrorReplyException refusal = new ErrorReplyException(401, "Unauthorized");
		try {
			if (authorization.startsWith("Basic ")) {
				byte[] decoded = Base64.getDecoder().decode(authorization.substring("Basic ".length()));
				String[] parts = new String(decoded, StandardCharsets.UTF_8).split(":", 2);
				if (parts.length == 2) {
					return parts;
				}
			}
		}
		catch (IllegalArgumentException ex) {
			refusal.initCause(ex);
		}
		throw refusal;
	}

	/**
	 * Ends a session at once; closing it would first read every row that is left.
	 */
	void abort(Connection connection) {
		this.open.remove(connection);
		try {
			connection.abort(Runnable::run);
		}
		catch (SQLException ex) {
			// It has ended already
		}
	}

	void abortAll() {
		this.open.forEach(this::abort);
	}

}
