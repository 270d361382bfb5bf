package io.github.s2spring.sample.tour;

import java.io.PrintWriter;
import java.util.List;

import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.sample.console.TextTable;

/**
 * Runs the tour's statements, and prints each with its outcome.
 */
final class TourGuide {

	private final JdbcTemplate jdbc;

	private final PrintWriter out;

	TourGuide(JdbcTemplate jdbc, PrintWriter out) {
		this.jdbc = jdbc;
		this.out = out;
	}

	void heading(String title) {
		this.out.printf("%n%s%n%s%n", title, "=".repeat(title.length()));
	}

	void say(String text) {
		this.out.println(text);
	}

	void execute(String sql) {
		echo(sql);
		this.jdbc.execute(sql);
	}

	void query(String sql, Object... values) {
		echo(sql, values);
		this.out.print(this.jdbc.query(sql, TextTable::of, values));
		this.out.flush();
	}

	void expectFailure(Class<? extends DataAccessException> type, String sql) {
		try {
			execute(sql);
		}
		catch (DataAccessException ex) {
			if (!type.isInstance(ex)) {
				throw ex;
			}
			say(type.getSimpleName() + ": " + ex.getMostSpecificCause().getMessage());
			return;
		}
		throw new IllegalStateException("The last statement should have failed");
	}

	private void echo(String sql, Object... values) {
		say("sql> " + sql + ((values.length != 0) ? "  -- with " + List.of(values) : ""));
	}

}
