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
		return is("SingleStore", database);
	}

	static boolean isMySql(JdbcOperations database) {
		return is("MySQL", database);
	}

	private static boolean is(String product, JdbcOperations database) {
		ConnectionCallback<String> name = (connection) -> connection.getMetaData().getDatabaseProductName();
		return product.equals(database.execute(name));
	}

}
