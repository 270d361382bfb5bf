package io.github.s2spring.ingest;

import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

import org.springframework.util.ClassUtils;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * What a load needs of a driver and JDBC has no call for. The default methods describe a
 * driver that we do not know. Each known one has a class of its own, so that it stays
 * optional.
 */
interface DriverAccess {

	static DriverAccess of(Connection connection) throws SQLException {
		ClassLoader loader = DriverAccess.class.getClassLoader();
		DriverAccess access = ClassUtils.isPresent("com.mysql.cj.jdbc.JdbcConnection", loader)
				? ConnectorJAccess.of(connection) : null;
		if (access == null && ClassUtils.isPresent("com.singlestore.jdbc.Connection", loader)) {
			access = VendorDriverAccess.of(connection);
		}
		return (access != null) ? access : new DriverAccess() {
		};
	}

	/**
	 * Whether the connection told the server at sign-in that it can send local data.
	 */
	default boolean canSendLocalData() {
		return false;
	}

	/**
	 * Runs a {@code LOAD DATA LOCAL} statement on the data, and returns its update count.
	 */
	default long loadData(Statement statement, String sql, InputStream data) throws SQLException {
		throw SqlExceptions.unsupported("This driver cannot be given a stream to load");
	}

	/**
	 * Whether the server's last successful reply showed an open transaction.
	 */
	default boolean isInTransaction() {
		return false;
	}

	/**
	 * Whether the driver pays no heed to {@code NO_BACKSLASH_ESCAPES}.
	 */
	default boolean alwaysEscapesWithBackslashes() {
		return false;
	}

	default TemporalRules temporalRules() {
		return TemporalRules.LEFT_TO_DRIVER;
	}

}
