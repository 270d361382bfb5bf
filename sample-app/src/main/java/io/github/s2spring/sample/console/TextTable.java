package io.github.s2spring.sample.console;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jline.utils.AttributedString;

/**
 * Draws a result set as text.
 */
public final class TextTable {

	private static final Set<Integer> NUMBERS = Set.of(Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT,
			Types.REAL, Types.FLOAT, Types.DOUBLE, Types.DECIMAL, Types.NUMERIC);

	private static final Set<Integer> BYTES = Set.of(Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB);

	private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

	private final int[] types;

	private final int[] widths;

	private final List<List<List<String>>> rows = new ArrayList<>();

	private TextTable(ResultSetMetaData columns) throws SQLException {
		this.types = new int[columns.getColumnCount()];
		this.widths = new int[this.types.length];
		List<String> labels = new ArrayList<>();
		for (int i = 0; i < this.types.length; i++) {
			this.types[i] = columns.getColumnType(i + 1);
			labels.add(columns.getColumnLabel(i + 1));
		}
		add(labels);
	}

	/**
	 * Reads the remaining rows.
	 */
	public static TextTable of(ResultSet results) throws SQLException {
		TextTable table = new TextTable(results.getMetaData());
		while (results.next()) {
			List<String> cells = new ArrayList<>();
			for (int i = 0; i < table.types.length; i++) {
				cells.add(text(results, i + 1, table.types[i]));
			}
			table.add(cells);
		}
		return table;
	}

	/**
	 * Spells out control characters, so that data cannot steer the terminal.
	 */
	static String printable(String text) {
		return CONTROL.matcher(text)
			.replaceAll((match) -> Matcher.quoteReplacement(
					"\t".equals(match.group()) ? "\\t" : "\\x%02x".formatted((int) match.group().charAt(0))));
	}

	@Override
	public String toString() {
		StringBuilder text = new StringBuilder();
		drawRule(text);
		drawRow(text, this.rows.get(0));
		drawRule(text);
		if (this.rows.size() == 1) {
			return text.append("No rows").append(System.lineSeparator()).toString();
		}
		this.rows.stream().skip(1).forEach((row) -> drawRow(text, row));
		drawRule(text);
		return text.toString();
	}

	private static String text(ResultSet results, int column, int type) throws SQLException {
		if (BYTES.contains(type)) {
			byte[] bytes = results.getBytes(column);
			return (bytes != null) ? "0x" + HexFormat.of().formatHex(bytes) : "NULL";
		}
		String text = results.getString(column);
		return (text != null) ? text : "NULL";
	}

	private void add(List<String> cells) {
		List<List<String>> row = cells.stream().map((cell) -> cell.lines().map(TextTable::printable).toList()).toList();
		for (int i = 0; i < row.size(); i++) {
			for (String line : row.get(i)) {
				this.widths[i] = Math.max(this.widths[i], width(line));
			}
		}
		this.rows.add(row);
	}

	private void drawRule(StringBuilder text) {
		for (int width : this.widths) {
			text.append('+').append("-".repeat(width + 2));
		}
		text.append('+').append(System.lineSeparator());
	}

	private void drawRow(StringBuilder text, List<List<String>> row) {
		int height = row.stream().mapToInt(List::size).reduce(1, Math::max);
		for (int line = 0; line < height; line++) {
			for (int i = 0; i < row.size(); i++) {
				String cell = (line < row.get(i).size()) ? row.get(i).get(line) : "";
				String padding = " ".repeat(this.widths[i] - width(cell));
				text.append("| ").append(NUMBERS.contains(this.types[i]) ? padding + cell : cell + padding).append(' ');
			}
			text.append('|').append(System.lineSeparator());
		}
	}

	private static int width(String text) {
		return new AttributedString(text).columnLength();
	}

}
