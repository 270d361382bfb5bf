package io.github.s2spring.dataapi;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlScanner;

/**
 * An {@code INSERT} or {@code REPLACE} of one row, which a batch can repeat in one
 * statement.
 *
 * @param head the text before the row
 * @param row the row in its parentheses, with every placeholder
 * @param tail the text after the row
 * @param plain whether every row counts as exactly one if the statement succeeds
 */
record MultiRowInsert(String head, String row, String tail, boolean plain) {

	static @Nullable MultiRowInsert of(String sql) {
		SqlScanner scanner = new SqlScanner(sql);
		if (!scanner.next() || !(scanner.is("INSERT") || scanner.is("REPLACE"))) {
			return null;
		}
		boolean plain = scanner.is("INSERT");
		while (!(scanner.depth() == 0 && scanner.is("VALUES"))) {
			if (!scanner.next() || scanner.is("?") || scanner.is("SELECT") || scanner.is("SET")) {
				return null;
			}
			plain &= !scanner.is("IGNORE");
		}
		return (scanner.next() && scanner.is("(")) ? ofRow(sql, scanner, plain) : null;
	}

	private static @Nullable MultiRowInsert ofRow(String sql, SqlScanner scanner, boolean plain) {
		int start = scanner.start();
		while (scanner.depth() > 0) {
			// A subquery must see the rows inserted before it
			if (!scanner.next() || scanner.is("SELECT")) {
				return null;
			}
		}
		int end = scanner.end();
		boolean more = scanner.next() && !scanner.is(";");
		if (more && (!scanner.is("ON") || new SqlTemplate(sql.substring(end)).parameterCount() > 0)) {
			return null;
		}
		return new MultiRowInsert(sql.substring(0, start), sql.substring(start, end), sql.substring(end),
				plain && !more);
	}

	/**
	 * Packs the rows, in order, into as few requests as the size limit allows.
	 */
	List<BatchStep> pack(CheckedSql sql, List<List<BoundArgument>> rows, int maxSize) throws SQLException {
		SqlTemplate template = new SqlTemplate(this.row);
		// Each row brings a comma, and each argument takes the place of its ?
		long rowText = DataApiRequest.sizeOf(this.row, "The statement") + 1 - template.parameterCount();
		long room = maxSize - DataApiRequest.ENVELOPE_BYTES
				- DataApiRequest.sizeOf(this.head + this.tail, "The statement");
		List<BatchStep> steps = new ArrayList<>();
		int start = 0;
		long used = 0;
		for (int i = 0; i < rows.size(); i++) {
			long size = rowText + BoundArgument.sizeOf(rows.get(i));
			if (i > start && used + size > room) {
				steps.add(step(sql, template, rows.subList(start, i)));
				start = i;
				used = 0;
			}
			used += size;
		}
		if (start < rows.size()) {
			steps.add(step(sql, template, rows.subList(start, rows.size())));
		}
		return steps;
	}

	private BatchStep step(CheckedSql sql, SqlTemplate template, List<List<BoundArgument>> rows) {
		return new BatchStep(sql, () -> {
			DataApiRequest body = DataApiRequest.of(this.head);
			for (int i = 0; i < rows.size(); i++) {
				template.appendTo(body.append((i > 0) ? "," : ""), rows.get(i));
			}
			return body.append(this.tail);
		}, rows.size(), this.plain);
	}

}
