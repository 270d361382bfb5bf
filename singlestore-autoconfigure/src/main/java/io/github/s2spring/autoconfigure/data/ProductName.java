package io.github.s2spring.autoconfigure.data;

import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcOperations;

/**
 * The name by which libraries tell databases apart. Connector/J always says MySQL.
 */
final class ProductName {

	private ProductName() {
	}

	static boolean isSingleStore(JdbcOperations database) {
		ConnectionCallback<String> name = (connection) -> connection.getMetaData().getDatabaseProductName();
		return "SingleStore".equals(database.execute(name));
	}

}
