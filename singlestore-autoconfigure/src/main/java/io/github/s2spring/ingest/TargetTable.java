package io.github.s2spring.ingest;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.support.JdbcUtils;

/**
 * The columns of the table that is loaded.
 */
record TargetTable(TableName name, List<TargetColumn> columns) {

	private static final Pattern COMPUTED = Pattern.compile("(?i).*\\b(computed|(virtual|stored) generated)\\b.*");

	/**
	 * Asks with {@code SHOW COLUMNS}. The metadata of an empty query would need the
	 * SELECT privilege, and Connector/J's does not tell a vector from text.
	 */
	static TargetTable read(Connection connection, TableName name) throws SQLException {
		List<TargetColumn> columns = new ArrayList<>();
		try (Statement statement = connection.createStatement();
				ResultSet rows = statement.executeQuery("SHOW COLUMNS FROM " + name.toSql())) {
			while (rows.next()) {
				columns.add(new TargetColumn(rows.getString("Field"), rows.getString("Type"),
						COMPUTED.matcher(String.valueOf(rows.getString("Extra"))).matches()));
			}
		}
		return new TargetTable(name, columns);
	}

	/**
	 * Finds a column as {@code JdbcClient} does: by the name or else its snake case, in
	 * any case.
	 */
	@Nullable TargetColumn find(String property) {
		for (String candidate : List.of(property, JdbcUtils.convertPropertyNameToUnderscoreName(property))) {
			for (TargetColumn column : this.columns) {
				if (column.name().equalsIgnoreCase(candidate)) {
					return column;
				}
			}
		}
		return null;
	}

	/**
	 * Returns the column for each name, having checked that all can be written.
	 * @param origin what the names belong to, for messages
	 */
	List<TargetColumn> require(Collection<String> names, String origin) {
		List<TargetColumn> found = new ArrayList<>();
		for (String property : names) {
			TargetColumn column = find(property);
			String subject = "'" + property + "' of " + origin;
			if (column == null) {
				throw mismatch(subject + " matches no column. The columns are "
						+ this.columns.stream().map(TargetColumn::name).toList());
			}
			if (column.computed() || found.contains(column)) {
				throw mismatch(subject + " matches the column '" + column.name() + "', which "
						+ (column.computed() ? "is computed" : "already has a value"));
			}
			found.add(column);
		}
		if (found.isEmpty()) {
			throw mismatch(origin + " has nothing to load");
		}
		return found;
	}

	InvalidDataAccessApiUsageException mismatch(String problem) {
		return new InvalidDataAccessApiUsageException("Cannot load into " + this.name + ": " + problem
				+ ". Change the rows, or choose what to load with columns(...)");
	}

}
