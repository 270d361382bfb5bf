package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

import io.github.s2spring.internal.sql.SqlText;

/**
 * The user-defined variables that a switch takes from the old connection to the new, so
 * that a filter on {@code @tenant} means the same after it.
 */
record CarriedVariables(List<String> references, List<@Nullable Object> values) {

	static final CarriedVariables NONE = new CarriedVariables(List.of(), List.of());

	static CarriedVariables of(Connection connection) throws SQLException {
		try (Statement statement = connection.createStatement()) {
			statement.setMaxRows(0);
			List<String> references = references(statement);
			if (references.isEmpty()) {
				return NONE;
			}
			// Selected directly: the catalog has the values only as shortened text
			try (ResultSet row = statement.executeQuery("SELECT " + String.join(", ", references))) {
				row.next();
				List<@Nullable Object> values = new ArrayList<>();
				for (int i = 1; i <= references.size(); i++) {
					values.add(row.getObject(i));
				}
				return new CarriedVariables(references, values);
			}
		}
	}

	private static List<String> references(Statement statement) throws SQLException {
		List<String> references = new ArrayList<>();
		try (ResultSet names = statement.executeQuery("SELECT VARIABLE_NAME FROM INFORMATION_SCHEMA.USER_VARIABLES")) {
			while (names.next()) {
				String name = StringUtils.trimLeadingCharacter(names.getString(1), '@');
				references.add(name.matches("\\w+") ? "@" + name : "@" + SqlText.identifier(name));
			}
			return references;
		}
		catch (SQLSyntaxErrorException ex) {
			// The server does not list them
			return List.of();
		}
	}

	void assignOrClose(Connection connection) throws SQLException {
		try {
			assign(connection, this.values);
		}
		catch (SQLException | RuntimeException ex) {
			try (connection) {
				throw ex;
			}
		}
	}

	void clear(Connection connection) throws SQLException {
		assign(connection, Collections.nCopies(this.references.size(), null));
	}

	private void assign(Connection connection, List<@Nullable Object> values) throws SQLException {
		if (values.isEmpty()) {
			return;
		}
		// Drivers write a whole double like a DECIMAL; the factor keeps it a DOUBLE
		String placeholders = values.stream()
			.map((value) -> (value instanceof Double) ? "? * 1e0" : "?")
			.collect(Collectors.joining(", "));
		try (PreparedStatement statement = connection
			.prepareStatement("SELECT " + placeholders + " INTO " + String.join(", ", this.references))) {
			for (int i = 0; i < values.size(); i++) {
				statement.setObject(i + 1, values.get(i));
			}
			statement.execute();
		}
	}

}
