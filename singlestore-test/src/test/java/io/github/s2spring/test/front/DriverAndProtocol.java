package io.github.s2spring.test.front;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.github.s2spring.test.TestDatabase;

/**
 * The drivers, each with the text protocol and with server-side prepared statements.
 */
enum DriverAndProtocol {

	MYSQL("mysql", false), MYSQL_PREPARED("mysql", true), VENDOR("singlestore", false),
	VENDOR_PREPARED("singlestore", true);

	private final String scheme;

	private final boolean prepares;

	DriverAndProtocol(String scheme, boolean prepares) {
		this.scheme = scheme;
		this.prepares = prepares;
	}

	Connection connect(TestDatabase database, String... options) throws SQLException {
		return DriverManager.getConnection(
				url(database) + "?useServerPrepStmts=" + this.prepares
						+ Stream.of(options).map("&"::concat).collect(Collectors.joining()),
				database.user(), database.password());
	}

	String url(TestDatabase database) {
		return "jdbc:" + this.scheme + "://" + database.host() + ":" + database.port() + "/" + database.name();
	}

	/**
	 * Run a statement.
	 * @return the rows of all its results, with bars between the values
	 */
	List<String> run(Connection connection, String sql, Object... values) throws SQLException {
		if (this.prepares || values.length > 0) {
			try (PreparedStatement statement = connection.prepareStatement(sql)) {
				for (int i = 0; i < values.length; i++) {
					statement.setObject(i + 1, values[i]);
				}
				return rows(statement, statement.execute());
			}
		}
		try (Statement statement = connection.createStatement()) {
			statement.setEscapeProcessing(false);
			return rows(statement, statement.execute(sql));
		}
	}

	static List<String> rows(Statement statement, boolean startsWithRows) throws SQLException {
		List<String> rows = new ArrayList<>();
		for (boolean hasRows = startsWithRows; hasRows
				|| statement.getUpdateCount() >= 0; hasRows = statement.getMoreResults()) {
			ResultSet result = statement.getResultSet();
			while (hasRows && result.next()) {
				rows.add(row(result));
			}
		}
		return rows;
	}

	private static String row(ResultSet result) throws SQLException {
		StringJoiner row = new StringJoiner(" | ");
		for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
			// A driver prints a binary double itself, with a decimal place
			boolean isDouble = result.getMetaData().getColumnTypeName(i).equals("DOUBLE");
			String value = String.valueOf(result.getString(i));
			row.add(isDouble ? value.replaceFirst("\\.0$", "") : value);
		}
		return row.toString().replace("|  |", "| |").replace("|  |", "| |").strip();
	}

}
