package io.github.s2spring.dataapi;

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
record MultiRowInsert(String head, SqlTemplate row, String tail, boolean plain) {

	/** Room for the JSON around the SQL, with the database's name. */
	private static final int ENVELOPE_BYTES = 2048;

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
		return new MultiRowInsert(sql.substring(0, start), new SqlTemplate(sql.substring(start, end)),
				sql.substring(end), plain && !more);
	}

	/**
	 * Packs the rows, in order, into as few requests as the size limit allows.
	 */
	List<BatchStep> pack(List<List<Argument>> rows) {
		int room = RequestBody.MAX_BYTES - ENVELOPE_BYTES - RequestBody.of(this.tail).size();
		List<BatchStep> steps = new ArrayList<>();
		RequestBody body = RequestBody.of(this.head);
		int count = 0;
		for (List<Argument> arguments : rows) {
			RequestBody next = this.row.fill(arguments);
			if (count > 0 && body.size() + next.size() > room) {
				steps.add(new BatchStep(body.append(this.tail), count, this.plain));
				body = RequestBody.of(this.head);
				count = 0;
			}
			body.append((count++ > 0) ? "," : "").append(next);
		}
		if (count > 0) {
			steps.add(new BatchStep(body.append(this.tail), count, this.plain));
		}
		return steps;
	}

}
