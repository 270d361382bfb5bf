package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

import com.mysql.cj.jdbc.JdbcConnection;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Reads the status flags that the server sends with each reply. They show a transaction
 * however it was begun, but JDBC has no call for them. Each driver has a class of its own
 * here, so that it stays optional.
 */
final class ServerStatus {

	private static final int IN_TRANSACTION = 1;

	private static final int AUTO_COMMIT = 2;

	private ServerStatus() {
	}

	/**
	 * Whether the last reply showed an open transaction or auto-commit turned off, or
	 * {@code null} if the driver does not tell.
	 */
	static @Nullable Boolean isInTransaction(Connection connection) throws SQLException {
		Integer flags = flags(connection);
		return (flags != null) ? (flags & (IN_TRANSACTION | AUTO_COMMIT)) != AUTO_COMMIT : null;
	}

	/**
	 * Whether the driver remembers an open transaction. After an error or a ping it may
	 * have forgotten one.
	 */
	static boolean remembersTransaction(Connection connection) throws SQLException {
		Integer flags = flags(connection);
		return flags != null && (flags & IN_TRANSACTION) != 0;
	}

	private static @Nullable Integer flags(Connection connection) throws SQLException {
		Integer flags = isPresent("com.mysql.cj.jdbc.JdbcConnection") ? ConnectorJ.flags(connection) : null;
		if (flags == null && isPresent("com.singlestore.jdbc.Connection")) {
			flags = VendorDriver.flags(connection);
		}
		return flags;
	}

	private static boolean isPresent(String className) {
		return ClassUtils.isPresent(className, ServerStatus.class.getClassLoader());
	}

	private static final class ConnectorJ {

		static @Nullable Integer flags(Connection connection) throws SQLException {
			return connection.isWrapperFor(JdbcConnection.class)
					? connection.unwrap(JdbcConnection.class).getSession().getServerSession().getStatusFlags() : null;
		}

	}

	private static final class VendorDriver {

		static @Nullable Integer flags(Connection connection) throws SQLException {
			Class<com.singlestore.jdbc.Connection> type = com.singlestore.jdbc.Connection.class;
			return connection.isWrapperFor(type) ? connection.unwrap(type).getContext().getServerStatus() : null;
		}

	}

}
