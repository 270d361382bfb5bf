package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.http.HostAndPort;
import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * A JDBC URL with another host or database, and everything else as it was.
 */
final class SwitchedUrl {

	private static final Pattern JDBC_URL = Pattern
		.compile("(jdbc:[\\w:+-]++//(?:[^/?@]*+@)?)([^/?]++)(/[^?]*+)?(\\?.*+)?");

	// Drivers differ on decoding, so only a name that needs no encoding goes in the URL.
	private static final Pattern PLAIN_NAME = Pattern.compile("[\\w$-]++");

	private static final int SHARED_TIER_PORT = 3333;

	private final String url;

	private final @Nullable String databaseToSelect;

	SwitchedUrl(@Nullable String originalUrl, @Nullable String endpoint, @Nullable String database)
			throws SQLException {
		Matcher original = JDBC_URL.matcher(String.valueOf(originalUrl));
		HostAndPort address = original.matches() ? HostAndPort.parseOrNull(original.group(2)) : null;
		if (address == null) {
			throw SqlExceptions.failed("Pointing a connection elsewhere needs a data source that is configured"
					+ " by a JDBC URL with a single host.", null);
		}
		boolean inUrl = database != null && PLAIN_NAME.matcher(database).matches();
		String path = (database != null) ? "/" + (inUrl ? database : "") : orEmpty(original.group(3));
		this.url = original.group(1) + address(address, endpoint) + path + orEmpty(original.group(4));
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

	private static HostAndPort address(HostAndPort original, @Nullable String endpoint) throws SQLException {
		if (endpoint == null) {
			return original;
		}
		HostAndPort address = HostAndPort.parseOrNull(endpoint);
		if (address == null) {
			throw SqlExceptions.invalidValue("'" + endpoint + "' is not an endpoint. Give a host or host:port.", null);
		}
		// Only the shared tier listens on its port; a workspace has the driver's default.
		return (address.port() != null || Objects.equals(original.port(), SHARED_TIER_PORT)) ? address
				: new HostAndPort(address.host(), original.port());
	}

	private static String orEmpty(@Nullable String text) {
		return (text != null) ? text : "";
	}

}
