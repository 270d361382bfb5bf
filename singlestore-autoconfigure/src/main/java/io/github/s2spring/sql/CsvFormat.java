package io.github.s2spring.sql;

import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

import io.github.s2spring.internal.sql.SqlText;

/**
 * The delimiters of an {@link ExportTarget} as text. Immutable: each option returns a
 * copy.
 */
public final class CsvFormat {

	private final Map<Option, String> options;

	private CsvFormat(Map<Option, String> options) {
		this.options = options;
	}

	/**
	 * Start from the server's defaults: tabs between fields, no enclosure, a backslash to
	 * escape, and a line feed after each row.
	 */
	public static CsvFormat defaults() {
		return new CsvFormat(Map.of());
	}

	/**
	 * Put this text between fields, instead of a tab.
	 */
	public CsvFormat fieldsTerminatedBy(String terminator) {
		return with(Option.FIELDS_TERMINATED, terminator);
	}

	/**
	 * Enclose every field. SingleStore ignores {@code OPTIONALLY}, so it is not offered.
	 */
	public CsvFormat enclosedBy(char enclosure) {
		return with(Option.FIELDS_ENCLOSED, String.valueOf(enclosure));
	}

	/**
	 * Escape delimiters and mark NULL with this character, instead of a backslash.
	 */
	public CsvFormat escapedBy(char escape) {
		return with(Option.FIELDS_ESCAPED, String.valueOf(escape));
	}

	/**
	 * Write fields as they are, even if they hold a delimiter.
	 */
	public CsvFormat unescaped() {
		return with(Option.FIELDS_ESCAPED, "");
	}

	/**
	 * Begin each row with this text.
	 */
	public CsvFormat linesStartingBy(String prefix) {
		return with(Option.LINES_STARTING, prefix);
	}

	/**
	 * End each row with this text, instead of a line feed.
	 */
	public CsvFormat linesTerminatedBy(String terminator) {
		return with(Option.LINES_TERMINATED, terminator);
	}

	private CsvFormat with(Option option, String value) {
		Map<Option, String> options = new TreeMap<>(this.options);
		options.put(option, value);
		return new CsvFormat(options);
	}

	String toSql() {
		return clause("FIELDS") + clause("LINES");
	}

	private String clause(String keyword) {
		StringJoiner clause = new StringJoiner(" ", " " + keyword + " ", "").setEmptyValue("");
		this.options.forEach((option, value) -> {
			if (option.name().startsWith(keyword)) {
				clause.add(option.name().substring(keyword.length() + 1) + " BY " + SqlText.literal(value));
			}
		});
		return clause.toString();
	}

	/**
	 * Named after their keywords, in the grammar's order.
	 */
	private enum Option {

		FIELDS_TERMINATED, FIELDS_ENCLOSED, FIELDS_ESCAPED, LINES_STARTING, LINES_TERMINATED

	}

}
