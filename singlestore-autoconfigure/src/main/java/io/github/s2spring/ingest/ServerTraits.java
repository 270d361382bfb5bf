package io.github.s2spring.ingest;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;

/**
 * What a load has to know of the server and its session.
 *
 * @param maxInsertBytes the room for values in one {@code INSERT}
 * @param backslashEscapes false if the SQL mode takes away the default escape character
 * @param bindsInHex whether the driver would escape parameters wrongly for the SQL mode,
 * so that text could end its quotes
 * @param mariaDb whether it is MariaDB itself, such as the embedded server's engine
 */
record ServerTraits(int maxInsertBytes, boolean backslashEscapes, boolean bindsInHex, boolean mariaDb) {

	/** Larger statements are no faster, and cost memory on both sides. */
	private static final int PREFERRED_INSERT_BYTES = 1 << 20;

	static ServerTraits read(Connection connection, DriverAccess driver) throws SQLException {
		DatabaseMetaData metaData = connection.getMetaData();
		if (!metaData.supportsTransactions()) {
			// The Data API, whose driver knows the limit of a request
			return new ServerTraits(Math.min(metaData.getMaxStatementLength(), PREFERRED_INSERT_BYTES), true, false,
					false);
		}
		try (Statement statement = connection.createStatement();
				ResultSet row = statement.executeQuery("SELECT @@max_allowed_packet, @@sql_mode, @@version_comment")) {
			row.next();
			boolean backslashEscapes = !row.getString(2).contains("NO_BACKSLASH_ESCAPES");
			// Half, because in that SQL mode text may be written in hexadecimal
			return new ServerTraits((int) Math.min(row.getLong(1) / 2, PREFERRED_INSERT_BYTES), backslashEscapes,
					!backslashEscapes && driver.alwaysEscapesWithBackslashes(),
					row.getString(3).toLowerCase(Locale.ROOT).contains("mariadb"));
		}
	}

}
