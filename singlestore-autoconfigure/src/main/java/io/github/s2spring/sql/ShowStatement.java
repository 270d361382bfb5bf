package io.github.s2spring.sql;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.SqlProvider;
import org.springframework.jdbc.core.StatementCallback;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.LinkedCaseInsensitiveMap;
import org.springframework.util.StringUtils;

import io.github.s2spring.sql.statement.BackslashEscapes;

/**
 * Runs a {@code SHOW} statement and reads its rows into maps with uniform keys.
 */
final class ShowStatement implements StatementCallback<List<Map<String, @Nullable Object>>>, SqlProvider {

	private static final Pattern WORD_BREAK = Pattern.compile("[\\s_]+");

	private static final Set<String> ACRONYMS = Set.of("SQL", "JSON", "XML");

	private final String sql;

	ShowStatement(String sql) {
		this.sql = sql;
	}

	@Override
	public List<Map<String, @Nullable Object>> doInStatement(Statement statement) throws SQLException {
		BackslashEscapes.require(statement.getConnection(), this.sql);
		// A statement that writes a file gives no result set
		if (!statement.execute(this.sql)) {
			return List.of();
		}
		try (ResultSet resultSet = statement.getResultSet()) {
			return read(resultSet);
		}
	}

	@Override
	public String getSql() {
		return this.sql;
	}

	private static List<Map<String, @Nullable Object>> read(ResultSet resultSet) throws SQLException {
		List<String> keys = keys(resultSet.getMetaData());
		List<Map<String, @Nullable Object>> rows = new ArrayList<>();
		while (resultSet.next()) {
			Map<String, @Nullable Object> row = new LinkedCaseInsensitiveMap<>(keys.size(), Locale.ROOT);
			for (int i = 0; i < keys.size(); i++) {
				row.put(keys.get(i), JdbcUtils.getResultSetValue(resultSet, i + 1));
			}
			rows.add(row);
		}
		return rows;
	}

	private static List<String> keys(ResultSetMetaData columns) throws SQLException {
		List<String> keys = new ArrayList<>();
		for (int column = 1; column <= columns.getColumnCount(); column++) {
			String key = (column > 1) ? camelCase(JdbcUtils.lookupColumnName(columns, column)) : "Name";
			keys.add(keys.stream().anyMatch(key::equalsIgnoreCase) ? key + column : key);
		}
		return keys;
	}

	private static String camelCase(String label) {
		return WORD_BREAK.splitAsStream(label).map(ShowStatement::capitalize).collect(Collectors.joining());
	}

	private static String capitalize(String word) {
		String upper = word.toUpperCase(Locale.ROOT);
		if (ACRONYMS.contains(upper)) {
			return upper;
		}
		return StringUtils.capitalize(word.equals(upper) ? word.toLowerCase(Locale.ROOT) : word);
	}

}
