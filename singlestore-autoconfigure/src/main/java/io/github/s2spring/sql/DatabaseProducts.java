package io.github.s2spring.sql;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;

import io.github.s2spring.internal.rowset.RowMetaData;

/**
 * Tells SingleStore from the databases, such as H2 and PostgreSQL, that have arrays and
 * JSON of their own.
 */
final class DatabaseProducts {

	/** What SingleStore is called by the drivers that can reach it. */
	private static final Set<String> PRODUCT_NAMES = Set.of("SingleStore", "MySQL", "MariaDB");

	private DatabaseProducts() {
	}

	static boolean isSingleStore(Statement statement) throws SQLException {
		return PRODUCT_NAMES.contains(String.valueOf(statement.getConnection().getMetaData().getDatabaseProductName()));
	}

	static boolean isSingleStore(ResultSet rows) throws SQLException {
		// For a Fusion command's result, asking the connection would borrow one
		if (rows.getMetaData() instanceof RowMetaData) {
			return true;
		}
		Statement statement = rows.getStatement();
		return statement != null && isSingleStore(statement);
	}

}
