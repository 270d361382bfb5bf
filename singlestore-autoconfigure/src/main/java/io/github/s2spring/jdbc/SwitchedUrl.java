package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * A JDBC URL with another host or database, and everything else as it was.
 */
final class SwitchedUrl {

	private static final String HOST_AND_PORT = "([\\w.-]++|\\[[\\p{XDigit}:.]++\\])(:\\d{1,5})?";

	private static final Pattern ENDPOINT = Pattern.compile(HOST_AND_PORT);

	private static final Pattern JDBC_URL = Pattern
		.compile("(jdbc:[\\w:+-]++//(?:[^/?@]*+@)?)" + HOST_AND_PORT + "(/[^?]*+)?(\\?.*+)?");

	// Drivers differ on decoding, so only a name that needs no encoding goes in the URL.
	private static final Pattern PLAIN_NAME = Pattern.compile("[\\w$-]++");

	private static final String SHARED_TIER_PORT = ":3333";

	private final String url;

	private final @Nullable String databaseToSelect;

	SwitchedUrl(@Nullable String originalUrl, @Nullable String endpoint, @Nullable String database)
			throws SQLException {
		Matcher original = JDBC_URL.matcher(String.valueOf(originalUrl));
		if (!original.matches()) {
			throw new SQLNonTransientException("Pointing a connection elsewhere needs a data source that is configured"
					+ " by a JDBC URL with a single host.", "HY000");
		}
		boolean inUrl = database != null && PLAIN_NAME.matcher(database).matches();
		String path = (database != null) ? "/" + (inUrl ? database : "") : orEmpty(original.group(4));
		this.url = original.group(1) + address(original, endpoint) + path + orEmpty(original.group(5));
		this.databaseToSelect = inUrl ? null : database;
	}

	String url() {
		return this.url;
	}

	/**
	 * Selects the database on a new connection and sets it up, or closes it.
	 */
	Connection prepare(Connection connection, CallerSettings.Setter setUp) throws SQLException {
		try {
			if (this.databaseToSelect != null) {
				connection.setCatalog(this.databaseToSelect);
			}
			setUp.applyTo(connection);
			return connection;
		}
		catch (SQLException | RuntimeException ex) {
			try (connection) {
				throw ex;
			}
		}
	}

	private static String address(Matcher original, @Nullable String endpoint) throws SQLException {
		String port = orEmpty(original.group(3));
		if (endpoint == null) {
			return original.group(2) + port;
		}
		Matcher address = ENDPOINT.matcher(endpoint);
		if (!address.matches()) {
			throw new SQLDataException("'" + endpoint + "' is not an endpoint. Give a host or host:port.", "22023");
		}
		// Only the shared tier listens on its port; a workspace has the driver's default.
		return (address.group(2) != null || port.equals(SHARED_TIER_PORT)) ? endpoint : endpoint + port;
	}

	private static String orEmpty(@Nullable String text) {
		return (text != null) ? text : "";
	}

}
