package io.github.s2spring.ingest;

import java.nio.charset.StandardCharsets;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

import io.github.s2spring.ingest.LoadOptions.OnDuplicate;
import io.github.s2spring.internal.sql.SqlText;

/**
 * The {@code INSERT} statements of a load, for any number of rows.
 *
 * @param head the text before the rows
 * @param tail the text after them
 * @param placeholders the SQL for each value of a row
 * @param numbered whether each row starts with its position in the source
 */
record InsertStatement(String head, List<String> placeholders, String tail, boolean numbered) {

	private static final String PLAIN = "?";

	static InsertStatement of(LoadOptions options, List<TargetColumn> columns, ServerTraits server) {
		String names = columns.stream()
			.map((column) -> SqlText.identifier(column.name()))
			.collect(Collectors.joining(", ", " (", ") "));
		String verb = (options.onDuplicate != OnDuplicate.REPLACE) ? "INSERT" : "REPLACE";
		String tail = (options.onDuplicate != OnDuplicate.UPDATE) ? ""
				: " ON DUPLICATE KEY UPDATE " + options.assignments;
		List<String> placeholders = columns.stream()
			.map((column) -> server.bindsInHex() ? hexPlaceholder(column) : PLAIN)
			.toList();
		return new InsertStatement(verb + " INTO " + options.table.toSql() + names, placeholders, tail, false);
	}

	String toSql(int rows) {
		String row = (this.numbered ? "(?," : "(") + String.join(",", this.placeholders) + ")";
		return this.head + "VALUES " + row + ("," + row).repeat(rows - 1) + this.tail;
	}

	void bind(PreparedStatement statement, List<SourceRow> rows) throws SQLException {
		int index = 1;
		for (SourceRow row : rows) {
			if (this.numbered) {
				statement.setLong(index++, row.number());
			}
			for (int i = 0; i < row.values().length; i++) {
				Object value = row.values()[i];
				statement.setObject(index++,
						(value == null || this.placeholders.get(i).equals(PLAIN)) ? value : toHex(value));
			}
		}
	}

	private static String hexPlaceholder(TargetColumn column) {
		return column.kind().isBinary() ? "UNHEX(?)" : "CONVERT(UNHEX(?) USING utf8mb4)";
	}

	private static String toHex(Object value) {
		return HexFormat.of()
			.formatHex((value instanceof byte[] bytes) ? bytes
					: TextBuffer.toText(value).getBytes(StandardCharsets.UTF_8));
	}

}
